import { exportTree } from "../export/export";
import { importFile } from "../import";
import { dedent } from "./files";

export const nothing = { created: 0, moved: 0, updated: 0, removed: 0 };

/** Imports into a planted tree, or into anything with its `context` and `slug`. */
export const load = ({ context, slug }, file, options = {}) =>
  importFile(context, { slug, bytes: Buffer.from(dedent(file)), options });

export async function save({ context, slug }, format, options = {}) {
  const { body } = await exportTree(context, slug, { format, ...options });
  return Buffer.from(await new Response(body).arrayBuffer());
}
