// Powering up from a patch in Storage, AN332 section 7.2.
import { failure } from "../errors.js";
import { Command, type Core, type Step } from "./core.js";

const enum PowerUp {
  Patch = 0x20,
}

const ROW_BYTES = 8;

/**
 * Sends `powerUp` with the PATCH bit and calls `started`, then streams the file row by row.
 * `then` gets the reply to GET_REV.
 */
export function _bootWithPatch(
  core: Core,
  file: string,
  powerUp: number[],
  started: () => void,
  then: Step,
): void {
  const patch = require("Storage").read(file);
  if (!patch || patch.length % ROW_BYTES) {
    throw failure("PATCH", "No patch in Storage file " + file + ": flash it with --patch");
  }
  let at = 0;
  function sendRow(): void {
    if (at < patch!.length) {
      core._send(E.toUint8Array(patch!.substr(at, ROW_BYTES)), 1, sendRow);
      at += ROW_BYTES;
      return;
    }
    core._send([Command.GetRevision], 9, (reply) => {
      if (reply[4] !== patch!.charCodeAt(at - 2) || reply[5] !== patch!.charCodeAt(at - 1)) {
        throw failure(
          "PATCH",
          "The chip reports another patch ID: check that the patch is for this part",
        );
      }
      then(reply);
    });
  }
  core._send([powerUp[0], powerUp[1] | PowerUp.Patch, powerUp[2]], 1, sendRow);
  started();
}
