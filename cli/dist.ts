/** `make build`: writes every driver module, and the three usual radios for every board, into dist/. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { BOARDS } from "../boards/index.js";
import { writeDeclarations } from "../bundler/declarations.js";
import { buildFirmware, buildModules } from "../bundler/index.js";
import { packagePath } from "../bundler/paths.js";
import { loadConfig } from "./config/index.js";

const USUAL_PARTS = ["si4735", "si4707", "si4713"];

const files = new Map<string, string>();
for (const [name, code] of Object.entries(await buildModules()))
  files.set(`modules/${name}.js`, code);
for (const { name: board } of Object.values(BOARDS)) {
  for (const part of USUAL_PARTS) {
    files.set(
      `firmware/${board}-${part}.js`,
      await buildFirmware(loadConfig(undefined, { board, part })),
    );
  }
}

rmSync(packagePath("dist"), { recursive: true, force: true });
for (const folder of ["modules", "firmware"])
  mkdirSync(packagePath(`dist/${folder}`), { recursive: true });
for (const [name, code] of files) writeFileSync(packagePath(`dist/${name}`), code, "latin1");
writeDeclarations(packagePath("dist/modules"));
