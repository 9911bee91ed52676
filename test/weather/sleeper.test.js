/** A warning goes on until somebody answers it, whatever happens to the power. */
import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { TORNADO, burstOf, headerWith } from "../same/support.js";
import { describeOnBoth } from "../support/rig.js";
import { CHOSEN, MINUTE, QUIET, SECOND, SIREN } from "./support.js";
import { beeps, begin, broadcast, eventsOf, outputs, outputsDuring } from "./support.js";
import { toneAlone, weatherRadios } from "./support.js";

const SHORT = headerWith({ purge: "0015" });

/** The times at which the alarm output went high. */
const shakes = (rig, since) =>
  rig.pinHistory.alarm
    .filter(
      ({ t, drive }, at, all) => t >= since && drive === "high" && all[at - 1].drive !== drive,
    )
    .map(({ t }) => t);

function afterRestart(rig) {
  rig.restart();
  rig.until("ready");
  rig.run(2 * SECOND);
  return outputs(rig);
}

/** A message of which only these bursts arrive. */
const inBursts = (...bursts) => ({
  ...sameMessage(TORNADO),
  bursts: [0, 1, 2].map((at) => {
    const { text, levels } = bursts[at] ?? {};
    return text ? { bytes: [...Buffer.from(text, "latin1")], confidence: levels, junk: 0 } : null;
  }),
});

describeOnBoth("A weather radio beside a sleeper", (espruino) => {
  const start = weatherRadios(espruino);

  it("reminds each minute with the buzzer and the alarm pin, until the warning expires", async () => {
    const rig = await start();
    broadcast(rig, SHORT);
    const since = rig.now;
    assert.equal(rig.eval("radio.status().reminding"), true);
    rig.until(() => outputs(rig).alarm, MINUTE);
    assert.deepEqual(outputs(rig), { ...SIREN, audio: "muted" });
    rig.until("expired", 15 * MINUTE);
    assert.ok(shakes(rig, since).length >= 14, `${shakes(rig, since)}`);
    const expired = rig.now;
    rig.run(3 * MINUTE);
    assert.deepEqual([shakes(rig, expired), beeps(rig, expired + 11 * SECOND)], [[], []]);
    assert.deepEqual(afterRestart(rig), QUIET);
  });

  it("reminds of a long warning after a short one has expired, and of no watch", async () => {
    const rig = await start();
    broadcast(rig, headerWith({ event: "TOA" }));
    rig.run(2 * MINUTE);
    assert.deepEqual(beeps(rig), []);
    broadcast(rig, headerWith({ event: "FLW", purge: "0100" }), SHORT);
    assert.equal(rig.until("expired", 16 * MINUTE).event, "TOR");
    rig.run(15 * SECOND);
    assert.deepEqual([afterRestart(rig), eventsOf(rig.eval("radio.alerts()"))], [SIREN, ["FLW"]]);
  });

  it("does not remind once silenced, or with the key remind off", async () => {
    const silenced = await start();
    broadcast(silenced, TORNADO);
    assert.equal(silenced.eval("radio.silence()"), true);
    const quiet = await start(CHOSEN);
    broadcast(quiet, TORNADO);
    for (const rig of [silenced, quiet]) {
      const since = rig.now;
      rig.run(3 * MINUTE);
      assert.deepEqual([beeps(rig, since), shakes(rig, since)], [[], []]);
    }
    assert.deepEqual(afterRestart(silenced), QUIET);
  });

  it("leaves the voice nine tenths of the time", async () => {
    const rig = await start();
    const seeOut = begin(rig, sameMessage(TORNADO, { voice: MINUTE }));
    rig.run(20 * SECOND);
    const since = rig.now;
    rig.run(30 * SECOND);
    const edges = rig.pinHistory.buzzer.filter(({ t }) => t >= since);
    const on = edges
      .slice(1)
      .reduce((sum, { t }, at) => sum + (edges[at].pwm ? t - edges[at].t : 0), 0);
    assert.ok(on > 2 * SECOND && on < 3.5 * SECOND, `${on} ms`);
    seeOut();
  });

  it("sounds again after a power cut or the watchdog, with every warning", async () => {
    const rig = await start();
    broadcast(rig, headerWith({ event: "FLW" }), headerWith({ event: "SVS" }));
    begin(rig, TORNADO);
    rig.until("alarm");
    rig.run(SECOND);
    assert.deepEqual(afterRestart(rig), SIREN);
    assert.deepEqual(eventsOf(rig.eval("radio.alerts()")), ["TOR", "FLW"]);
    rig.eval("clearInterval(); clearTimeout()");
    rig.until("ready", MINUTE);
    rig.run(2 * SECOND);
    assert.deepEqual([rig.starts.at(-1), outputs(rig)], ["watchdog", SIREN]);
    broadcast(rig, TORNADO);
    assert.deepEqual(eventsOf(rig.eval("radio.alerts()")), ["TOR", "FLW"]);
    rig.run(32 * MINUTE);
    assert.deepEqual([rig.eval("radio.alerts()"), afterRestart(rig)], [[], QUIET]);
  });

  it("brings back no warning whose time had run out", async () => {
    const record = ` 1 0 ${JSON.stringify({ minutes: 0, warnings: { "Tornado Warning": ["TOR", 30, 6] } })}`;
    const rig = await start({ files: { "si47xx.due.0": crc32(record) + record } });
    assert.deepEqual([rig.eval("radio.alerts()"), outputs(rig)], [[], QUIET]);
    broadcast(rig, headerWith({ event: "FLW" }));
    assert.deepEqual([afterRestart(rig), eventsOf(rig.eval("radio.alerts()"))], [SIREN, ["FLW"]]);
  });

  it("does the same for a tone, on a part with FM", async () => {
    const rig = await start({ part: "si4739" });
    rig.eval("radio.listen(false)");
    broadcast(rig, toneAlone(9 * SECOND));
    assert.deepEqual(afterRestart(rig), SIREN);
    rig.run(6 * MINUTE);
    rig.until(() => outputs(rig).alarm, MINUTE);
    rig.run(25 * MINUTE);
    assert.deepEqual(afterRestart(rig), QUIET);
  });

  it("lets no lesser warning rename the alarm, or cut the national emergency short", async () => {
    const rig = await start(CHOSEN);
    const unended = (event) => sameMessage(headerWith({ event }), { endMarkers: 0 });
    broadcast(rig, unended("EAN"), unended("FLW"), toneAlone(9 * SECOND));
    rig.run(10 * MINUTE);
    assert.deepEqual([...new Set(rig.values("alarm"))], ["National Emergency Message"]);
    assert.equal(outputs(rig).audio, 55);
  });

  it("mutes an event whose letters are sure, whatever else is lost, and no other", async () => {
    const rig = await start(CHOSEN);
    const storm = (fields) => headerWith({ event: "SVR", ...fields });
    assert.deepEqual(outputsDuring(rig, storm({ sender: "KRAH/N?S", issued: "12320?4" })), QUIET);
    assert.deepEqual(outputsDuring(rig, inBursts(burstOf(storm({ issued: "1232025" })))), QUIET);
    const unsure = storm({ event: "??R", issued: "1232026" });
    assert.deepEqual(outputsDuring(rig, unsure), { ...SIREN, audio: 55 });
  });

  it("heeds the tone after a lone statement that is one bit from a warning", async () => {
    const rig = await start();
    const statement = (issued) => inBursts(burstOf(headerWith({ event: "SVS", issued })));
    assert.deepEqual(outputsDuring(rig, { ...statement("1232023"), tone: 0 }), QUIET);
    assert.deepEqual(outputsDuring(rig, statement("1232024")), SIREN);
  });

  it("keeps each kind of warning in its history, before any that is none", async () => {
    const rig = await start();
    const quick = (event, minute) =>
      sameMessage(headerWith({ event, issued: `123203${minute}` }), { tone: 0, voice: 0 });
    broadcast(rig, ...["TOR", "EAN", "EVI", "CEM", "SVS", "CAE", "TOA", "ADR", "RWT"].map(quick));
    assert.deepEqual(eventsOf(rig.eval("radio.history()")), ["RWT", "CEM", "EVI", "EAN", "TOR"]);
  });
});
