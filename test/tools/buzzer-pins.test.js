import assert from "node:assert/strict";
import { BOARDS } from "../../build/host/boards/index.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { useBareBoards } from "../board/bench.js";

/** From the pin tables of Espruino 2v29, and each processor's `jshPinAnalogOutput`. */
const SILENT = {
  pico: { A4: /no timer/ },
  wifi: { A4: /no timer/ },
  mdbt42q: {},
  pixl: {},
  esp32: { D25: /DAC/, D26: /DAC/, D34: /input/, D35: /input/, D36: /input/, D39: /input/ },
};

describe("a buzzer's pin", () => {
  const start = useBareBoards();

  for (const { name: board, usablePins } of BOARDS) {
    const silent = SILENT[board];

    it(`is refused on ${board} where it makes no tone, with the cause and pins that do`, () => {
      const pins = board === "esp32" ? { reset: "D4" } : {};
      const wire = (buzzer) => resolveConfig({ board, pins: { ...pins, buzzer } });
      const taken = Object.values(wire(null).pins);
      const working = usablePins.filter((pin) => !taken.includes(pin) && !silent[pin]);
      for (const pin of working) assert.equal(wire(pin).pins.buzzer, pin);
      for (const [pin, cause] of Object.entries(silent)) {
        assert.throws(() => wire(pin), cause);
        assert.throws(() => wire(pin), new RegExp(`Free: ${working.join(", ")}\\.$`));
      }
    });

    it(`is silent on the simulated ${board} just there, and throws nothing`, async () => {
      const rig = await start({ board });
      for (const pin of usablePins) {
        rig.eval(`analogWrite(${pin}, 0.5, { freq: 3000 })`);
        assert.equal(rig.board.pins.get(pin).pwm?.frequency, silent[pin] ? undefined : 3000, pin);
        assert.match(rig.violations.pop()?.message ?? "none", silent[pin] ?? /^none$/);
      }
    });
  }

  it("pulses in software without a timer, but not on a DAC", async () => {
    for (const [board, pin, frequency] of [
      ["pico", "A4", 100],
      ["esp32", "D26", undefined],
    ]) {
      const rig = await start({ board });
      rig.eval(`analogWrite(${pin}, 0.5, { freq: 100, soft: true })`);
      assert.equal(rig.board.pins.get(pin).pwm?.frequency, frequency);
    }
  });

  it("may be set to a voltage by the DAC", async () => {
    const rig = await start({ board: "esp32" });
    rig.eval("analogWrite(D26, 0.9)");
    const { pwm, drive } = rig.board.pins.get("D26");
    assert.deepEqual([pwm, drive, rig.violations], [undefined, "high", []]);
  });
});
