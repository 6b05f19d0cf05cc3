import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findUp(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("Espalier's package.json is missing");
  return findUp(dirname(folder));
}

/** The checkout or the installed package, whether this runs from source or from a bundle in dist/. */
export const packageRoot = findUp(dirname(fileURLToPath(import.meta.url)));
