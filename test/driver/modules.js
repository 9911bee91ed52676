/** The driver's modules on a simulated board, as a user would require them. */
import assert from "node:assert/strict";
import { startRig } from "../support/rig.js";

/**
 * For use within `describe`. The function returned starts a rig with `chip` connected; `connect` is
 * code for more of its options, or false. After each test the rigs must have seen no violation.
 */
export function useModules(espruino) {
  const rigs = [];
  afterEach(function () {
    const used = rigs.splice(0);
    for (const rig of used) rig.close();
    try {
      for (const rig of used) rig.assertClean();
    } catch (error) {
      // Throwing from a hook would skip the tests that follow.
      this.test.error(error);
    }
  });
  return async ({ connect, ...options } = {}) => {
    const rig = await startRig({ load: "modules", board: "esp32", espruino, ...options });
    rigs.push(rig);
    if (options.load !== "firmware" && connect !== false) rig.connect(connect);
    return rig;
  };
}

/** Attaches a mode, such as "FM", as the global of that name in lower case, and records its events. */
export function attach(rig, mode, options = {}) {
  const name = mode.toLowerCase();
  rig.eval(
    `void (global.${name} = require("Si47xx${mode}").attach(chip, ${JSON.stringify(options)}))`,
  );
  rig.listen(name);
}

/** The commands that `code` sends, without the polling. */
export function sentBy(rig, code) {
  const before = rig.writes.length;
  rig.eval(code);
  return rig.writes.slice(before).filter((write) => write !== "14");
}

/** Asserts that `code` fails so, having sent nothing. */
export function assertRefused(rig, code, errorCode, message = /./) {
  const before = rig.writes.length;
  assert.throws(() => rig.eval(code), { code: errorCode, message }, code);
  assert.deepEqual(
    rig.writes.slice(before).filter((write) => write !== "14"),
    [],
    code,
  );
}

export function assertProperties(rig, expected, message) {
  const actual = Object.keys(expected).map((id) => [id, rig.chip.state.properties.get(Number(id))]);
  assert.deepEqual(Object.fromEntries(actual), expected, message);
}

/** Rows that only the simulator would take for a patch. */
export function inventPatch(rows, id = 0x5a17) {
  const bytes = Uint8Array.from({ length: rows * 8 }, (_, at) =>
    at % 8 ? at * 37 + (at >> 8) : 0x16,
  );
  bytes[0] = bytes[bytes.length - 8] = 0x15;
  bytes.set([id >> 8, id & 0xff], bytes.length - 2);
  return bytes;
}
