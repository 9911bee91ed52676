import assert from "node:assert/strict";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { TORNADO, headerWith } from "../same/support.js";
import { describeOnBoth } from "../support/rig.js";
import { CHOSEN, CITY, COAST, DAY, MINUTE, QUIET, SECOND, SIREN } from "./support.js";
import {
  beeps,
  begin,
  broadcast,
  eventsOf,
  outputs,
  outputsDuring,
  toneAlone,
  weatherRadios,
} from "./support.js";

const NO_SIGNAL = "No weather signal";
const NO_TEST = "No weekly test for 10 days";
describeOnBoth("The weather radio", (espruino) => {
  const start = weatherRadios(espruino);

  it("waits muted on the strongest channel, or on the one configured", async () => {
    for (const choices of [{}, CHOSEN]) {
      const rig = await start({ ...choices, wait: false });
      const mutedAtTunes = new Set();
      rig.air.on("tuned", () => mutedAtTunes.add(rig.chip.state.muted));
      rig.run(5 * SECOND);
      assert.deepEqual([...mutedAtTunes], [true]);
      assert.equal(rig.chip.state.frequency, choices.weather?.channel ?? CITY);
      assert.deepEqual(outputs(rig), QUIET);
    }
  });

  it("sounds a warning until the end of the message", async () => {
    const rig = await start(CHOSEN);
    rig.eval('radio.removeAllListeners("alert")');
    assert.deepEqual(outputsDuring(rig, TORNADO), { ...SIREN, audio: 55 });
    assert.deepEqual([outputs(rig), rig.chip.state.volume], [QUIET, 30]);
    assert.deepEqual(rig.values("alarm"), ["Tornado Warning", ""]);
  });

  it("chooses the sound by severity, and records all that match", async () => {
    const rig = await start(CHOSEN);
    const expected = {
      TOA: QUIET,
      CAE: { ...QUIET, audio: 55 },
      SVS: QUIET,
      RWT: QUIET,
      SVR: QUIET,
    };
    for (const [event, sound] of Object.entries(expected)) {
      assert.deepEqual(outputsDuring(rig, headerWith({ event })), sound, event);
    }
    assert.deepEqual(outputsDuring(rig, headerWith({ locations: ["037001"] })), QUIET);
    assert.deepEqual(eventsOf(rig.values("alert")), Object.keys(expected));
    assert.deepEqual(eventsOf(rig.eval("radio.alerts()")), ["SVR", "CAE", "TOA", "SVS", "RWT"]);
    assert.deepEqual(beeps(rig), []);
  });

  it("by default opens the audio for a watch, but not for a statement", async () => {
    const rig = await start();
    assert.deepEqual(outputsDuring(rig, headerWith({ event: "TOA" })), { ...QUIET, audio: 63 });
    assert.deepEqual(outputsDuring(rig, headerWith({ event: "SVS" })), QUIET);
  });

  it("does not sound again for a relay", async () => {
    const rig = await start();
    broadcast(rig, TORNADO);
    assert.deepEqual(outputsDuring(rig, headerWith({ sender: "WXYZ/FM " })), QUIET);
  });

  it("lasts ten seconds at least and alertSeconds at most, but for EAN", async () => {
    const rig = await start(CHOSEN);
    const seconds = (event, body) => {
      broadcast(rig, sameMessage(headerWith({ event }), { ...body, pause: MINUTE }));
      const [from, to] = rig.events.filter((each) => each.event === "alarm").slice(-2);
      return Math.round((to.t - from.t) / SECOND);
    };
    assert.equal(seconds("TOR", { tone: 0, voice: 0 }), 10);
    assert.equal(seconds("FFW", { endMarkers: 0 }), 60);
    assert.ok(seconds("EAN", { voice: 2 * MINUTE }) > 120);
  });

  it("lets no watch cut a warning short", async () => {
    const rig = await start();
    broadcast(rig, sameMessage(TORNADO, { endMarkers: 0 }));
    assert.deepEqual(outputsDuring(rig, headerWith({ event: "TOA" })), SIREN);
    assert.equal(rig.values("alarm").at(-2), "Tornado Warning");
  });

  it("can be silenced, and sounds for the next warning all the same", async () => {
    const rig = await start();
    const seeOut = begin(rig, TORNADO);
    rig.until("alarm");
    assert.deepEqual([rig.eval("radio.silence()"), rig.eval("radio.silence()")], [true, false]);
    rig.run(12 * SECOND);
    assert.deepEqual(outputs(rig), QUIET);
    seeOut();
    rig.eval("radio.volume(0)");
    assert.deepEqual(outputsDuring(rig, headerWith({ event: "SVR" })), SIREN);
  });

  it("lets the user listen, in an alarm too, and goes back to that after the next", async () => {
    const rig = await start();
    const listening = { ...QUIET, audio: 40 };
    const seeOut = begin(rig, TORNADO);
    rig.until("alarm");
    rig.eval("radio.listen()");
    rig.run(2 * SECOND);
    assert.deepEqual(outputs(rig), listening);
    seeOut();
    assert.deepEqual(outputsDuring(rig, headerWith({ event: "SVR" })), SIREN);
    assert.deepEqual(outputs(rig), listening);
    rig.eval("radio.listen(false)");
    assert.deepEqual(outputs(rig), QUIET);
  });

  it("tests the alarm for ten seconds", async () => {
    const rig = await start();
    rig.eval("radio.testAlarm()");
    rig.run(9 * SECOND);
    assert.deepEqual(outputs(rig), SIREN);
    rig.run(3 * SECOND);
    assert.deepEqual(outputs(rig), QUIET);
  });

  it("keeps sounding through a chip fault", async () => {
    const rig = await start();
    begin(rig, TORNADO);
    rig.until("alarm");
    rig.inject("unplug");
    rig.run(2500);
    assert.ok(outputs(rig).buzzer && outputs(rig).alarm);
    rig.run(6 * SECOND);
    assert.deepEqual(outputs(rig), SIREN);
  });

  it("expires an alert on time, whatever is done to the clock", async () => {
    const rig = await start();
    rig.eval(`setTime(${Date.parse("2025-05-03T20:43Z") / 1000})`);
    broadcast(rig, TORNADO);
    rig.eval("setTime(2e9)");
    rig.run(4 * MINUTE);
    rig.eval("setTime(0)");
    rig.run(5 * MINUTE);
    assert.equal(rig.eval("radio.status()").alerts[0].minutes, 1);
    assert.equal(rig.until("expired", MINUTE).event, "TOR");
    assert.deepEqual(rig.eval("radio.alerts()"), []);
  });

  it("keeps the last five alerts through a power cut, even one in mid-write", async () => {
    const rig = await start();
    const sent = ["RWT", "SVA", "SVR", "TOA", "TOR", "SVS"];
    broadcast(rig, ...sent.map((event) => headerWith({ event })));
    rig.cutPowerAfter(100);
    broadcast(rig, sameMessage(headerWith({ event: "FLS" }), { tone: 0 }));
    assert.deepEqual(rig.starts, ["power", "power"]);
    const history = rig.eval("radio.history()");
    assert.deepEqual(eventsOf(history), sent.slice(1).reverse());
    const tornado = { event: "TOR", name: "Tornado Warning", issued: "1232023", damaged: false };
    assert.deepEqual(history[1], tornado);
  });

  it("sounds although Storage is full", async () => {
    const rig = await start();
    rig.inject({ kind: "storage-full", duration: MINUTE });
    assert.deepEqual(outputsDuring(rig, TORNADO), SIREN);
    assert.ok(rig.values("unsaved").length > 0);
  });

  it("on a part with FM, stands by on the weather band and only there", async () => {
    const rig = await start({ part: "si4739" });
    rig.eval("radio.listen(false)");
    assert.deepEqual([rig.chip.state.frequency, outputs(rig)], [CITY, QUIET]);
    rig.run(15 * SECOND);
    rig.restart();
    rig.until("ready");
    assert.deepEqual(outputsDuring(rig, TORNADO), SIREN);
    rig.eval("radio.tune(101.1)");
    rig.run(3 * MINUTE);
    assert.deepEqual([rig.chip.state.frequency, outputs(rig)], [101100, { ...QUIET, audio: 40 }]);
    assert.deepEqual(rig.values("trouble"), []);
  });
});

describeOnBoth("A weather radio that cannot protect", (espruino) => {
  const start = weatherRadios(espruino);

  it("says nothing of a short fade", async () => {
    const rig = await start();
    rig.air.fade(rig.air.stationAt(CITY), 0);
    rig.run(40 * SECOND);
    rig.air.fade(rig.air.stationAt(CITY), 45);
    rig.run(2 * MINUTE);
    assert.deepEqual([rig.values("trouble"), rig.values("tuned").length], [[], 1]);
  });

  it("warns of a loss, alerts from another channel, and returns to its own", async () => {
    const rig = await start();
    rig.air.fade(rig.air.stationAt(CITY), 0);
    assert.equal(rig.until("trouble", 70 * SECOND), NO_SIGNAL);
    assert.equal(rig.until("trouble", 15 * SECOND), "");
    assert.deepEqual([rig.chip.state.frequency, beeps(rig).length], [COAST, 1]);
    assert.deepEqual(outputsDuring(rig, TORNADO), SIREN);
    rig.air.fade(rig.air.stationAt(CITY), 25);
    rig.run(11 * MINUTE);
    assert.equal(rig.chip.state.frequency, CITY);
  });

  it("chirps with no station at all until silenced, and stays lit until one comes", async () => {
    const rig = await start({ stations: [] });
    rig.eval("global.LED1 = A1; 0");
    const isLit = () => rig.board.pins.get("A1").drive === "high";
    rig.until("trouble", 70 * SECOND);
    rig.run(100 * SECOND);
    assert.equal(beeps(rig).length, 4);
    assert.equal(rig.eval("radio.silence()"), true);
    rig.run(100 * SECOND);
    assert.deepEqual(
      [beeps(rig).length, rig.eval("radio.trouble()"), isLit()],
      [4, NO_SIGNAL, true],
    );
    rig.air.add({ name: "New", band: "wb", frequency: 162450, rssi: 40 });
    assert.equal(rig.until("trouble", 140 * SECOND), "");
    assert.deepEqual([rig.chip.state.frequency, isLit()], [162450, false]);
  });

  it("warns when the chip is gone", async () => {
    const rig = await start();
    rig.inject({ kind: "unplug", duration: 2 * MINUTE });
    assert.equal(rig.until("trouble", 70 * SECOND), NO_SIGNAL);
    assert.equal(rig.until("trouble", 3 * MINUTE), "");
    assert.deepEqual(rig.starts, ["power"]);
  });
});

describe("A weather radio that hears no weekly test", () => {
  const start = weatherRadios();

  it("warns after ten days, across a power cut, until an alert for its county comes", async () => {
    const rig = await start(CHOSEN);
    // The soak test lives through all ten; here the first eight are on record.
    const log = ` 1 0 ${JSON.stringify({ days: 8, alerts: [] })}`;
    rig.storage.install("si47xx.wx.0", rig.eval(`E.CRC32('${log}')`) + log);
    rig.restart();
    rig.run(DAY + MINUTE);
    rig.restart();
    rig.until("ready");
    broadcast(rig, headerWith({ event: "RWT", locations: ["037001"] }));
    rig.run(DAY - 5 * MINUTE);
    assert.deepEqual(rig.values("trouble"), []);
    assert.equal(rig.until("trouble", 10 * MINUTE), NO_TEST);
    rig.run(SECOND);
    assert.equal(beeps(rig).length, 1);
    broadcast(rig, toneAlone(9 * SECOND));
    assert.equal(rig.eval("radio.trouble()"), NO_TEST);
    broadcast(rig, headerWith({ event: "FLS" }));
    assert.equal(rig.eval("radio.trouble()"), "");
    rig.restart();
    rig.run(MINUTE);
    assert.deepEqual(rig.values("trouble"), [NO_TEST, ""]);
  });
});
