import assert from "node:assert/strict";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { BUSES } from "../support/driver.js";
import { describeOnBoth, startRig } from "../support/rig.js";

const RECOVERY_MS = 4000;
const DISRUPTIVE = ["brownout", "nack", "hang", "garbage", "unplug"];
const KINDS = [
  ...DISRUPTIVE,
  "no-clock",
  "lost-int",
  "noisy-int",
  "unplug-display",
  "storage-full",
  "power-cut",
];
const TORNADO = "ZCZC-WXR-TOR-099001+0030-1001200-KXYZ/NWS-";

let rig;
function closeRig() {
  rig.close();
  rig.assertClean();
}

/** Runs through a fault, and on until the radio must be back. */
function suffer(kind, duration = 2500) {
  rig.run(rig.inject({ kind, duration }) - rig.now + RECOVERY_MS);
}

for (const bus of BUSES) {
  describe(`Within 4 s of a fault's end, over ${bus}`, () => {
    afterEach(closeRig);

    it("the receiver is back on its station, with its volume", async () => {
      rig = await startRig({ bus, board: "mdbt42q" });
      rig.eval("radio.tune(92.5); radio.volume(23)");
      rig.run(11_000);
      for (const kind of KINDS) {
        const before = rig.events.length;
        // Random bytes often look like a good reply, so it takes many to be sure of one that does not.
        suffer(kind, kind === "garbage" ? 10_000 : undefined);
        const { power, frequency, volume } = rig.chip.state;
        assert.deepEqual([kind, power, frequency, volume], [kind, "up", 92500, 23]);
        const reports = rig.events
          .slice(before)
          .map(({ event }) => event)
          .filter((name) => /^(fault|recovered)$/.test(name));
        // Off I2C nothing is acknowledged, so `nack` is whatever the floating line reads as.
        if (DISRUPTIVE.includes(kind))
          assert.deepEqual([kind, reports[0], reports.at(-1)], [kind, "fault", "recovered"]);
      }
    });

    it("the weather radio hears a warning", async () => {
      for (const kind of KINDS) {
        rig = await startRig({ bus, board: "mdbt42q", part: "si4707" });
        rig.run(11_000);
        suffer(kind);
        rig.air.broadcastSame([sameMessage(TORNADO)]);
        assert.equal(rig.until("alert", 15_000).header, TORNADO, kind);
        rig.assertClean();
      }
    });

    it("the transmitter is back on the air, with its text", async () => {
      rig = await startRig({ bus, board: "mdbt42q", part: "si4713" });
      rig.eval('radio.transmit({frequency: 90.5, power: 100, ps: "SHED"})');
      rig.run(11_000);
      let name = [];
      rig.chip.on(
        "group",
        ([, b, , d]) => b < 0x1000 && (name[b & 3] = String.fromCharCode(d >> 8, d & 0xff)),
      );
      for (const kind of KINDS) {
        suffer(kind);
        const { transmitting, frequency, transmitPower } = rig.chip.state;
        assert.deepEqual([kind, transmitting, frequency, transmitPower], [kind, true, 90500, 100]);
        name = [];
        rig.run(1500);
        assert.equal(name.join("").trim(), "SHED", kind);
      }
    });
  });
}

describeOnBoth("A radio whose chip fails", (espruino) => {
  afterEach(closeRig);

  it("reports once, backs off, and takes the station asked for meanwhile", async () => {
    rig = await startRig({ espruino, board: "esp32" });
    const end = rig.inject({ kind: "no-clock", duration: 30_000 });
    assert.throws(() => rig.eval("radio.tune(810)"), { code: "TIMEOUT" });
    rig.run(end - rig.now);
    const tries = rig.pinHistory.reset.filter(({ drive }) => drive === "high").map(({ t }) => t);
    assert.ok(tries.at(-1) - tries.at(-2) >= tries[2] - tries[1] + 1000, `${tries}`);
    assert.equal(rig.values("fault").length, 1);
    assert.match(rig.eval("radio.status().fault"), /crystal/);
    rig.until("recovered", RECOVERY_MS);
    assert.equal(rig.chip.state.frequency, 810);
  });

  it("starts playing when the chip is plugged in late, even on STM32", async () => {
    rig = await startRig({ espruino, wait: false, frequency: 92.5 });
    const end = rig.inject({ kind: "unplug", duration: 40_000 });
    rig.run(end - rig.now + RECOVERY_MS);
    assert.deepEqual([rig.chip.state.frequency, rig.chip.state.volume], [92500, rig.config.volume]);
    assert.deepEqual(rig.starts, ["power"]);
  });

  it("reads RDS by polling while pulses are lost", async () => {
    rig = await startRig({ espruino, board: "esp32" });
    rig.inject({ kind: "lost-int", duration: Infinity });
    rig.eval("radio.tune(101.1)", 110);
    assert.equal(rig.until("ps", 2000), "SOLDER  ");
  });
});

describe("The watchdog", () => {
  afterEach(closeRig);
  const start = async () => (rig = await startRig({ frequency: 92.5, display: false }));

  for (const [what, stall] of [
    ["a transfer that never returns", () => rig.inject("stall")],
    ["a radio loop whose timers are gone", () => rig.eval("clearInterval()")],
  ]) {
    it(`restarts the board after ${what}`, async () => {
      await start();
      stall();
      rig.until("ready", 25_000);
      assert.deepEqual([rig.starts, rig.chip.state.frequency], [["power", "watchdog"], 92500]);
    });
  }

  for (const code of [
    "reset()",
    "radio.watchdog(false); clearInterval()",
    "radio.chip.powerDown()",
  ]) {
    it(`leaves the board alone after ${code}`, async () => {
      await start();
      rig.begin(code);
      rig.run(120_000);
      assert.ok(!rig.starts.includes("watchdog"));
    });
  }
});
