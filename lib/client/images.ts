import type { Image } from "@/lib/model/answers";
import { type CallOptions, type ClientOptions, data, treePath } from "./connection";

export const treeImages = (client: ClientOptions, slug: string) => ({
  /** Stores an image. Put its `url` in an image field. */
  uploadImage: (body: Blob | BufferSource, { signal }: CallOptions = {}) =>
    data<Image>(client, `${treePath(slug)}/images`, { method: "POST", body, signal }),
});
