// Bytes as they are stored: the files that `si47xx flash` writes, without Storage's own headers
// or the padding.
import { BOARDS } from "../build/host/boards/index.js";
import { firmwareBudget } from "../build/host/bundler/index.js";
import { resolveConfig } from "../build/host/cli/config/index.js";
import { PADDING_FILE } from "../build/host/cli/flash/padding.js";
import { firmwareFiles, fmModuleFiles } from "./emulated.js";
import { sum } from "./figures.js";

const USUAL_PARTS = ["si4735", "si4707", "si4713"];
/** The parts with the most in them: FM, AM and weather band; and a transceiver. */
const FULLEST_PARTS = ["si4743", "si4721"];
const SSB_PATCH_BYTES = 8840;

const bytesOf = (files) =>
  sum(files.filter(({ name }) => name !== PADDING_FILE).map(({ bytes }) => bytes.length));

/** A firmware may take its Storage less 8 KB, or less its patch and 4 KB. */
async function largest(what, board, parts, { patchBytes = 0, ...choices } = {}) {
  const sizes = [];
  let limit;
  for (const part of parts) {
    const config = { ...resolveConfig({ board, part, ...choices }), patchBytes };
    sizes.push(bytesOf(await firmwareFiles(config)));
    limit = firmwareBudget(config);
  }
  return { what: `${what}, ${board}`, value: Math.max(...sizes), limit, unit: "bytes" };
}

export async function measureSizes() {
  const rows = [];
  for (const { name } of Object.values(BOARDS)) {
    rows.push(await largest("Largest of si4735, si4707, si4713", name, USUAL_PARTS));
  }
  for (const board of ["pico", "mdbt42q", "pixl"]) {
    rows.push(
      await largest("Larger of si4743, si4721 on 3-wire", board, FULLEST_PARTS, { bus: "3wire" }),
    );
  }
  for (const board of ["pico", "wifi", "esp32"]) {
    rows.push(
      await largest("SSB beside an 8,840-byte patch", board, ["si4735"], {
        patchBytes: SSB_PATCH_BYTES,
      }),
    );
  }
  return rows;
}

export async function measureModules() {
  const value = bytesOf(await fmModuleFiles(resolveConfig({})));
  return [{ what: "Modules for FM with PS and RadioText", value, limit: 12 * 1024, unit: "bytes" }];
}
