import type { Image } from "@/lib/model/answers";
import { digestOf } from "@/lib/model/image-url";
import { type CallOptions, type ClientOptions, data, send, treePath } from "./connection";

export const treeImages = (client: ClientOptions, slug: string) => ({
  /** Stores an image. Put its `url` in an image field. */
  uploadImage: (body: Blob | BufferSource, { signal }: CallOptions = {}) =>
    data<Image>(client, `${treePath(slug)}/images`, { method: "POST", body, signal }),
  /** The file at an image's `url` is the response's body. A page needs this only for a private tree's images. */
  image: (url: string, { signal, width }: CallOptions & { width?: number } = {}) =>
    send(client, `/images/${encodeURIComponent(digestOf(url) ?? url)}`, { query: { width }, signal }),
});
