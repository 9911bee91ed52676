/** The radio keeps to its channel and its counties, and says when it cannot. */
import assert from "node:assert/strict";
import { TORNADO, headerWith } from "../same/support.js";
import { describeOnBoth } from "../support/rig.js";
import { CHOSEN, CITY, COAST, MINUTE, QUIET, SECOND, SIREN } from "./support.js";
import { broadcast, outputs, outputsDuring, weatherRadios } from "./support.js";

const AWAY = "Away from 162.550 MHz";
const CHOSEN_SIREN = { ...SIREN, audio: 55 };

function cutPower(rig) {
  rig.run(15 * SECOND);
  rig.restart();
  rig.until("ready");
}

/** The stored settings, on a board that has been flashed with other choices. */
const settingsOf = (rig) =>
  Object.fromEntries([...rig.storage.files].filter(([name]) => /^si47xx\.\d/.test(name)));

describeOnBoth("A weather radio on guard", (espruino) => {
  const start = weatherRadios(espruino);

  it("shows trouble on a stand-in, and is back within 20 s of its transmitter", async () => {
    const rig = await start(CHOSEN);
    const station = rig.air.stationAt(COAST);
    for (const offset of [0, 3, 6, 9]) {
      rig.air.fade(station, 0);
      rig.run((75 + offset) * SECOND);
      assert.equal(rig.eval("radio.trouble()"), AWAY);
      assert.equal(rig.eval("radio.status().frequency"), CITY);
      rig.air.fade(station, 45);
      assert.equal(rig.until("trouble", 20 * SECOND), "");
      assert.equal(rig.chip.state.frequency, COAST);
    }
    assert.deepEqual(outputsDuring(rig, TORNADO), CHOSEN_SIREN);
  });

  it("hears a warning on the stand-in, and does not look away during it", async () => {
    const rig = await start(CHOSEN);
    rig.air.fade(rig.air.stationAt(COAST), 0);
    rig.run(75 * SECOND);
    rig.until(() => rig.chip.state.frequency === CITY);
    const tunes = [];
    rig.air.on("tuned", () => tunes.push(outputs(rig).audio));
    assert.deepEqual(outputsDuring(rig, TORNADO), CHOSEN_SIREN);
    rig.run(30 * SECOND);
    assert.deepEqual([...new Set(tunes)], ["muted"]);
  });

  it("stays on a weak channel that still decodes, and says that it is weak", async () => {
    const rig = await start(CHOSEN);
    rig.air.fade(rig.air.stationAt(COAST), 14);
    assert.equal(rig.until("trouble", 70 * SECOND), "Weak weather signal");
    rig.run(5 * MINUTE);
    assert.equal(rig.values("tuned").length, 1);
    assert.deepEqual(outputsDuring(rig, TORNADO), CHOSEN_SIREN);
  });

  const ways = {
    tune: "radio.tune(162.55)",
    step: "radio.step(3)",
    "a preset": "radio.presets([{frequency:162.55}]).then(function(){return radio.preset(1)})",
    "the driver": "radio.driver.tune(162550)",
  };
  for (const [way, code] of Object.entries(ways)) {
    it(`keeps a channel chosen by ${way} through doctor(), an outage and a power cut`, async () => {
      const rig = await start();
      rig.eval(code);
      rig.eval("radio.doctor()");
      assert.equal(rig.chip.state.frequency, COAST);
      rig.air.fade(rig.air.stationAt(COAST), 0);
      rig.run(75 * SECOND);
      assert.equal(rig.eval("radio.trouble()"), AWAY);
      cutPower(rig);
      assert.deepEqual([rig.chip.state.frequency, outputs(rig)], [COAST, QUIET]);
    });
  }

  it("keeps the channel of the key frequency through a power cut", async () => {
    const rig = await start({ frequency: 162_400 });
    cutPower(rig);
    assert.equal(rig.chip.state.frequency, 162_400);
  });

  it("keeps a chosen channel on a part with FM too, and across a visit there", async () => {
    const rig = await start({ part: "si4739" });
    ["tune(162.55)", "tune(101.1)", "listen(false)"].forEach((call) => rig.eval(`radio.${call}`));
    assert.equal(rig.chip.state.frequency, COAST);
    cutPower(rig);
    assert.equal(rig.chip.state.frequency, COAST);
  });

  it("takes other counties at once and for good, until a flash with other choices", async () => {
    const texan = (issued) => headerWith({ locations: ["048001"], issued });
    const rig = await start(CHOSEN);
    assert.deepEqual(rig.eval("radio.get()"), { counties: ["037183"] });
    rig.eval('radio.tune(162.475); radio.set({ counties: ["016045", "048001"] })');
    assert.deepEqual(outputsDuring(rig, TORNADO), QUIET);
    assert.deepEqual(outputsDuring(rig, texan("1232023")), CHOSEN_SIREN);
    rig.eval("radio.silence()");
    cutPower(rig);
    assert.deepEqual(rig.eval("radio.get()"), { counties: ["016045", "048001"] });
    assert.equal(rig.chip.state.frequency, CITY);
    assert.deepEqual(outputsDuring(rig, texan("1232024")), CHOSEN_SIREN);

    const flashed = await start({ frequency: 162_400, files: settingsOf(rig) });
    assert.deepEqual(flashed.eval("radio.get()"), { counties: [] });
    assert.equal(flashed.chip.state.frequency, 162_400);
    flashed.run(15 * SECOND);
    const again = await start({ ...CHOSEN, files: settingsOf(flashed) });
    assert.deepEqual(
      [again.eval("radio.get().counties"), again.chip.state.frequency],
      [["037183"], COAST],
    );
  });

  it("refuses what is no list of codes, and keeps its counties", async () => {
    const rig = await start(CHOSEN);
    const lists = ['["27601"]', "[37183]", '"037183"', '["Wake, NC"]', "[null]", "undefined"];
    for (const choices of [...lists.map((list) => `{counties:${list}}`), "{county:[]}", "", "5"])
      assert.throws(() => rig.eval(`radio.set(${choices})`), /Give \{counties/, choices);
    broadcast(rig, TORNADO);
    assert.equal(rig.values("alert").length, 1);
  });
});
