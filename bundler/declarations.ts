import { cpSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MODULES } from "./modules.js";
import { packagePath } from "./paths.js";

/** Writes NAME.d.ts for each module into `folder`, and the types that they refer to below it. */
export function writeDeclarations(folder: string): void {
  cpSync(packagePath("build/board/src"), join(folder, "types"), {
    recursive: true,
    filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory(),
  });
  for (const [name, [entry]] of Object.entries(MODULES)) {
    const text = `/// <reference types="espruino" />\nexport * from "./types/${entry}.js";\n`;
    writeFileSync(join(folder, `${name}.d.ts`), text);
  }
}
