/** An alert as it is seen and touched, on the smallest board. */
import assert from "node:assert/strict";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { benches, FREQUENCY, NAME, STATUS, TEXT } from "../panel/bench.js";
import { TORNADO, headerWith } from "../same/support.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";
import { CITY, MINUTE, SECOND, beeps, begin, broadcast, toneAlone } from "./support.js";

const quick = (event, fields) =>
  sameMessage(headerWith({ event, ...fields }), { tone: 0, voice: 0 });

function assertHeadline(bench, upper, lower) {
  bench.waitFor(FREQUENCY, upper, { inverted: true, within: 2 * SECOND });
  bench.waitFor(NAME, lower, { inverted: true, within: SECOND });
}

/** Over the next two seconds. */
function heard({ rig }) {
  const since = rig.now;
  rig.run(2 * SECOND);
  return { voice: !rig.chip.state.muted, buzzer: beeps(rig, since).length > 0 };
}

describeInNodeAndOnBoards("A weather radio's screen and knob", ["pixl", "pico"], (board) => {
  const startBench = benches(board.espruino);
  const start = () => startBench({ ...board, part: "si4707" });

  it("give the gravest alert the large rows and its time, whatever else comes or is open", async () => {
    const bench = await start();
    bench.openMenu();
    begin(bench.rig, quick("SVR"));
    bench.rig.until("alarm");
    assertHeadline(bench, "Severe Thunder-", "storm Warning");
    bench.waitFor(TEXT, "Menu: Listen", { within: SECOND });
    bench.rig.run(15 * SECOND);
    broadcast(bench.rig, quick("TOR"), quick("FLW", { purge: "0100" }));
    assertHeadline(bench, "Tornado", "Warning");
    bench.waitFor(STATUS, "28 min left", { within: 3 * MINUTE });

    bench.press();
    const texts = ["Severe Thunderstorm Warning 2", "Flood Warning 5", "Past 1: Flood Warning"];
    for (const text of texts) {
      bench.turn(1);
      bench.assertShows(TEXT, text);
      assertHeadline(bench, "Tornado", "Warning");
    }
  });

  it("stop the buzzer at the first touch, and the voice at the second", async () => {
    const bench = await start();
    for (const [index, touch] of [() => bench.press(), () => bench.turn(3)].entries()) {
      const seeOut = begin(
        bench.rig,
        sameMessage(headerWith({ issued: `123203${index}` }), { voice: 10 * SECOND }),
      );
      bench.rig.until("alarm");
      assert.deepEqual(heard(bench), { voice: true, buzzer: true });
      touch();
      assert.deepEqual(heard(bench), { voice: true, buzzer: false });
      touch();
      assert.deepEqual(
        [heard(bench).buzzer, bench.chip.muted, bench.chip.volume],
        [false, true, 40],
      );
      seeOut();
    }
    assert.equal(bench.rig.eval("radio.status().reminding"), false);
  });

  it("take no turn that was under way for a touch", async () => {
    const bench = await start();
    begin(bench.rig, TORNADO);
    while (bench.rig.values("alarm").length === 0) bench.turn(-1);
    for (let more = 0; more < 4; more++) bench.turn(-1);
    assert.deepEqual([heard(bench).buzzer, bench.chip.muted, bench.chip.volume], [true, false, 63]);
  });

  it("say that a warning came before the restart, until it comes again", async () => {
    const bench = await start();
    broadcast(bench.rig, quick("TOR"));
    bench.rig.restart();
    bench.rig.until("alarm");
    assertHeadline(bench, "Tornado", "Warning");
    bench.waitFor(STATUS, "Before restart 30 min left", { within: SECOND });
    broadcast(bench.rig, quick("TOR"));
    assert.deepEqual(
      [bench.shows(STATUS, "Before"), bench.shows(STATUS, "min left")],
      [false, true],
    );
  });

  it("show a bare tone until a touch", async () => {
    const bench = await start();
    broadcast(bench.rig, { ...toneAlone(9 * SECOND), endMarkers: 3 });
    bench.rig.run(board.espruino ? 20 * SECOND : 32 * MINUTE);
    assertHeadline(bench, "Weather Alert", "Tone");
    assert.ok(!bench.shows(TEXT, "Listening"));
    bench.press();
    bench.waitFor(TEXT, "Listening for alerts", { within: SECOND });
  });

  it("never say that a weak or dead channel is listened to", async () => {
    const bench = await start();
    const station = bench.rig.air.stationAt(CITY);
    bench.rig.run(25 * SECOND);
    for (const [level, text] of [
      [15, "Poor signal"],
      [45, "Listening for alerts"],
      [0, "Poor signal"],
    ]) {
      bench.rig.air.fade(station, level);
      bench.waitFor(TEXT, text, { within: 11 * SECOND });
    }
  });

  it("show the counties and the history from the menu", async () => {
    const bench = await start();
    bench.rig.eval('radio.set({ counties: ["037183", "016045"] })');
    bench.choose("Counties");
    bench.assertShows(TEXT, "037183 016045");
    bench.choose("Alerts");
    bench.turn(1);
    bench.assertShows(TEXT, "No alerts");
  });
});
