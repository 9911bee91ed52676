import { fileURLToPath } from "node:url";

/** The absolute path of a file of this package, wherever it is installed. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
}
