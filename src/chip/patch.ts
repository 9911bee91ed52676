// Module Si47xxPatch: powering up from a patch in Storage, AN332 section 7.2.
import { failure, type RadioError } from "../errors.js";
import type { Core, Mode, Step } from "./core.js";
import { Command, PowerUp } from "./protocol.js";
import type { Patch } from "./types.js";

const enum Bytes {
  Row = 8,
  /** A patch of the whole memory. */
  Most = 15856,
}

/** Owners report silence after rows sent any faster, whatever CTS says. */
const enum Ms {
  Row = 0.3,
}

function isRow(command: number): boolean {
  return command === Command.PatchArguments || command === Command.PatchData;
}

function patchFailure(cause?: string): RadioError {
  return failure(
    "PATCH",
    (cause || "A row was refused") + ": check that the patch is whole, and for this part",
  );
}

/** The patch's bytes, which stay in flash. Throws PATCH unless the file looks like a patch. */
function readPatch(patch: Patch): string {
  const file = (patch as { file?: string }).file || "" + patch;
  const rows = require("Storage").read(file) || "";
  if (!isRow(rows.charCodeAt(0)) || rows.length % Bytes.Row || rows.length > Bytes.Most) {
    throw failure("PATCH", "No patch in Storage file " + file + ": flash one with --patch");
  }
  return rows;
}

/**
 * Checks the library, sends `powerUp` with the PATCH bit and calls `started`, then streams the
 * file row by row. `then` gets the reply to GET_REV.
 */
function bootWithPatch(
  core: Core,
  patch: Patch,
  powerUp: number[],
  started: () => void,
  then: Step,
): void {
  const rows = readPatch(patch);
  let at = 0;

  function sendRow(): void {
    if (at < rows.length) {
      const row = E.toUint8Array(rows.substr(at, Bytes.Row));
      if (!isRow(row[0])) throw patchFailure();
      const sent = getTime();
      at += Bytes.Row;
      core._refusal = patchFailure;
      core._send(row, 1, () => core._sleep(Ms.Row - Math.abs(getTime() - sent) * 1000, sendRow));
      return;
    }
    core._refusal = undefined;
    core._send([Command.GetRevision], 9, (reply) => {
      // A patch ends with its ID.
      if (reply[4] !== rows.charCodeAt(at - 2) || reply[5] !== rows.charCodeAt(at - 1)) {
        throw patchFailure("The chip reports another patch ID");
      }
      then(reply);
    });
  }

  core._send([Command.PowerUp, PowerUp.QueryLibrary, powerUp[2]], 8, (reply) => {
    const library = (patch as { library?: number }).library;
    if (library !== undefined && library !== reply[7]) {
      throw patchFailure("The chip has library " + reply[7] + ", not " + library);
    }
    powerUp[1] |= PowerUp.Patch;
    core._send(powerUp, 1, sendRow);
    started();
  });
}

/**
 * Has the mode load this patch at each power-up.
 * @factory
 */
export function _usePatch(core: Core, mode: Mode, patch: Patch): void {
  mode._checkBoot = () => readPatch(patch);
  mode._boot = (powerUp, started, then) => bootWithPatch(core, patch, powerUp, started, then);
}
