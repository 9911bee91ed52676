// Off-air logs in the RDS Spy format, with their expected values.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const LOG_FOLDER = join(process.env.SI47XX_CORPUS ?? "../shared", "rds/logs");

/** Groups as [a, b, c, d, errors]. A lost block is 0, at error level 3. */
function parseLog(text) {
  return [...text.matchAll(/^(?:[\dA-F-]{4} ){3}[\dA-F-]{4}/gm)].map(([line]) => {
    const blocks = line.split(" ");
    const errors = blocks.reduce((byte, block) => (byte << 2) | (block === "----" ? 3 : 0), 0);
    return [...blocks.map((block) => parseInt(block, 16) || 0), errors];
  });
}

/** Every log of the corpus; none where it is absent. */
export function readLogs() {
  if (!existsSync(LOG_FOLDER)) return [];
  return readdirSync(LOG_FOLDER)
    .filter((file) => file.endsWith(".spy"))
    .map((file) => {
      const name = file.slice(0, -4);
      const path = join(LOG_FOLDER, file);
      const expected = JSON.parse(readFileSync(join(LOG_FOLDER, `${name}.json`), "utf8"));
      return { name, path, expected, groups: parseLog(readFileSync(path, "latin1")) };
    });
}
