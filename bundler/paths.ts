import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** The absolute path of a file of this package, wherever it is installed. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
}

/** Every JavaScript file below a folder of this package, in a fixed order. */
export function compiledFiles(folder: string): string[] {
  const root = packagePath(folder);
  const names = readdirSync(root, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".js"))
    .sort()
    .map((name) => join(root, name));
}

/** A compiled file of the board's code, such as "src/limits", to run on the host. */
export function importBoardCode<Exports>(file: string): Promise<Exports> {
  return import(pathToFileURL(packagePath(`build/board/${file}.js`)).href) as Promise<Exports>;
}
