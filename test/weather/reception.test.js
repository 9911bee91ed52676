import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { sameMessage } from "../../build/host/sim/air/same.js";
import { parseSameFile } from "../../build/host/sim/air/same-file.js";
import { CASES_FILE, TORNADO, hasNoWrongCharacter } from "../same/support.js";
import { headerWith, readCases, texas } from "../same/support.js";
import { describeOnBoth } from "../support/rig.js";
import { CITY, COAST, MINUTE, SECOND } from "./support.js";
import { begin, broadcast, toneAlone, weatherRadios } from "./support.js";

const LONGEST = headerWith({ event: "HUW", locations: texas(31) });
const HOME = { counties: ["037063"] };
const ELSEWHERE = headerWith({ locations: ["048001"] });
const BARE = { tone: 0, voice: 0, endMarkers: 0, pause: 0 };
const headers = (rig) => rig.values("alert").map(({ header }) => header);
const timeOf = (rig, name, index = 0) => rig.events.filter(({ event }) => event === name)[index].t;

describeOnBoth("SAME reception", (espruino) => {
  const start = weatherRadios(espruino);

  it("raises one alert at the second burst, and one eom for three end markers", async () => {
    const rig = await start();
    broadcast(rig, TORNADO);
    assert.deepEqual(headers(rig), [TORNADO]);
    assert.ok(timeOf(rig, "alert") < timeOf(rig, "burst", 1) + 200);
    assert.equal(rig.values("eom").length, 1);
    assert.equal(rig.writes.filter((write) => write === "54 02 00").length, 3);
  });

  it("reads each confidence with its own byte", async () => {
    const rig = await start();
    const message = sameMessage(TORNADO, { lost: [1, 2] });
    const doubted = [9, 14, 19, 28];
    doubted.forEach((at) => (message.bursts[0].confidence[at] = 1));
    broadcast(rig, message);
    const expected = [...TORNADO].map((c, at) => (doubted.includes(at - 4) ? "?" : c));
    assert.deepEqual(headers(rig), [expected.join("")]);
  });

  const wirings = {
    "3-wire": { bus: "3wire" },
    SPI: { bus: "spi" },
    "no INT wire": { pins: { alarm: "A0", int: null } },
  };
  for (const [name, wiring] of Object.entries(wirings)) {
    it(`takes 31 locations over ${name}`, async () => {
      const rig = await start({ ...wiring, counties: ["048061"] });
      broadcast(rig, sameMessage(LONGEST, { eighthBit: true }));
      assert.deepEqual(headers(rig), [LONGEST]);
      assert.equal(rig.values("burst").length, 3);
    });
  }

  it("votes across a lost second burst, however long", async () => {
    const rig = await start();
    const message = sameMessage(LONGEST, { lost: [1] });
    message.bursts[0].confidence[20] = message.bursts[2].confidence[30] = 0;
    broadcast(rig, message);
    assert.deepEqual(headers(rig), [LONGEST]);
  });

  it("closes a lone burst at the tone, at the end marker, or after six seconds", async () => {
    const rig = await start();
    const delays = [{ tone: 8000 }, { endMarkers: 1 }, {}].map((body, index) => {
      const header = headerWith({ issued: `123202${index}` });
      broadcast(rig, sameMessage(header, { lost: [0, 1], ...BARE, ...body, pause: 9000 }));
      return Math.round((timeOf(rig, "alert", index) - timeOf(rig, "burst", index)) / SECOND);
    });
    assert.deepEqual(delays, [3, 1, 6]);
    assert.ok(timeOf(rig, "alert", 1) < timeOf(rig, "eom"));
  });

  it("keeps apart messages that follow at once, with bursts lost and no end marker", async () => {
    const rig = await start();
    const sent = ["TOR", "SVR", "FFW", "TOA"].map((event, index) =>
      headerWith({ event, locations: texas(index + 1), issued: `123202${index}` }),
    );
    const losses = [[], [2], [0], [1, 2]];
    broadcast(rig, ...sent.map((each, at) => sameMessage(each, { ...BARE, lost: losses[at] })));
    rig.run(7 * SECOND);
    assert.deepEqual(headers(rig), sent);
  });

  it("misses no warning in the simulator's own noise and dropouts", async () => {
    const rig = await start(HOME);
    for (let seed = 10; seed < (espruino ? 16 : 60); seed++) {
      const sent = headerWith({ issued: `12320${seed}` });
      const noise = { seed, errorRate: 0.05, dropoutRate: 0.3, cutRate: 0.1, voice: 0 };
      broadcast(rig, sameMessage(sent, noise));
      const alerts = rig.values("alert").slice(seed - 10);
      assert.deepEqual([alerts.length, alerts[0].severity], [1, "warning"]);
      assert.ok(alerts[0].damaged || alerts[0].header === sent);
    }
  });

  const faults = ["brownout", "nack", "hang", "lost-int", "noisy-int", "garbage", "unplug"];
  for (const kind of [...faults, "power-cut"]) {
    it(`sounds the alarm through a ${kind} at any moment of the headers`, async () => {
      const rig = await start(HOME);
      for (let delay = 0; delay < 6000; delay += espruino ? 2100 : 350) {
        const since = rig.events.length;
        const seeOut = begin(rig, headerWith({ issued: String(1230000 + delay) }));
        rig.inject({ kind, at: rig.now + delay });
        seeOut();
        const sounded = rig.events
          .slice(since)
          .some(({ event, value }) => event === "alarm" && value);
        assert.ok(sounded, `missed with the fault ${delay} ms in`);
      }
    });
  }

  it("finds its channel when the chip comes only after the start", async () => {
    const rig = await start({ wait: false });
    rig.inject({ kind: "unplug", duration: 5 * SECOND });
    rig.run(20 * SECOND);
    assert.deepEqual([rig.chip.state.frequency, rig.chip.state.muted], [CITY, true]);
    broadcast(rig, TORNADO);
    assert.deepEqual(headers(rig), [TORNADO]);
  });
});

describeOnBoth("The alert tone", (espruino) => {
  const start = weatherRadios(espruino);
  const names = (rig) => rig.values("alert").map(({ name }) => name);

  for (const part of ["si4707", "si4739"]) {
    it(`alerts once on an ${part}, and only when it lasts`, async () => {
      const rig = await start({ part });
      rig.eval("radio.listen(false)");
      broadcast(rig, toneAlone(300), toneAlone(3000));
      assert.deepEqual(rig.values("tone"), [true, false, true, false]);
      assert.deepEqual(names(rig), []);
      broadcast(rig, toneAlone(25_000), toneAlone(8000));
      assert.deepEqual(names(rig), ["Weather Alert Tone", "Weather Alert Tone"]);
      assert.equal(rig.pinHistory.alarm.at(-1).drive, "high");
    });
  }

  it("counts a tone that a weak signal breaks up", async () => {
    const rig = await start();
    for (let piece = 0; piece < 4; piece++) {
      rig.air.update(rig.air.stationAt(CITY), { tone: true });
      rig.run(1800);
      rig.air.update(rig.air.stationAt(CITY), { tone: false });
      rig.run(300);
    }
    assert.deepEqual(names(rig), ["Weather Alert Tone"]);
  });

  it("sleeps through an unpatched Si4707's false tones", async () => {
    const rig = await start({ chip: { falseToneInterval: 3 * SECOND } });
    rig.run(5 * MINUTE);
    assert.ok(rig.values("tone").length > 100);
    assert.deepEqual(names(rig), []);
  });

  it("lets a header for another county account for its own tone only", async () => {
    const rig = await start(HOME);
    broadcast(rig, sameMessage(ELSEWHERE, { voice: 0, endMarkers: 0, pause: 4000 }));
    assert.deepEqual(names(rig), []);
    broadcast(rig, sameMessage(TORNADO, { lost: [0, 1, 2] }));
    assert.deepEqual(names(rig), ["Weather Alert Tone"]);
  });

  it("falls back on the tone when the header is nothing but noise", async () => {
    const rig = await start(HOME);
    broadcast(rig, sameMessage(ELSEWHERE, { errorRate: 1 }));
    assert.deepEqual(names(rig), ["Weather Alert Tone"]);
  });
});

describeOnBoth("Si47xxWB as a module", (espruino) => {
  const start = weatherRadios(espruino);

  async function attach(part, load, options = "{}") {
    const rig = await start({ part, load: ["Si47xx", "Si47xxReceiver", "Si47xxWB", ...load] });
    rig.connect(options);
    rig.eval('global.wb = require("Si47xxWB").attach(chip, {counties: ["037063"]}); 0');
    rig.listen("wb");
    return rig;
  }

  it("scans, finds the best channel, and raises alerts", async () => {
    const rig = await attach("si4707", ["Si47xxSAME"]);
    rig.eval(`wb.tune(${COAST})`);
    const found = rig.eval("wb.scan()").map(({ frequency }) => frequency);
    assert.deepEqual([found, rig.chip.state.frequency], [[162400, CITY, COAST], COAST]);
    assert.equal(rig.eval("wb.findBest(162400)").frequency, 162400);
    assert.equal(rig.eval("wb.findBest(162425)").frequency, CITY);
    const seeOut = begin(rig, TORNADO);
    assert.equal(rig.until("alert").header, TORNADO);
    seeOut();
    assert.equal(rig.eval("wb.alerts()")[0].event, "TOR");
  });

  it("asks no SAME of a part that turns out to have none", async () => {
    const rig = await attach("si4737", ["Si47xxSAME"]);
    rig.eval("wb.findBest()");
    broadcast(rig, TORNADO);
    assert.deepEqual(headers(rig), [""]);
  });

  it("needs no Si47xxSAME for a part named as having none", async () => {
    const rig = await attach("si4737", [], '{part: "si4737"}');
    assert.equal(rig.eval("wb.findBest()").frequency, CITY);
  });
});

describeOnBoth("The corpus of SAME messages, through the firmware", (espruino) => {
  const start = weatherRadios(espruino);
  const cases = readCases();
  if (!cases) return it("is skipped: no same/cases.json in SI47XX_CORPUS");

  const messages = parseSameFile(readFileSync(CASES_FILE, "utf8"), CASES_FILE);
  cases.forEach(({ id, expect, header }, index) => {
    it(`${id}: ${expect}`, async () => {
      const rig = await start();
      broadcast(rig, messages[index]);
      const alerts = rig.values("alert");
      assert.equal(alerts.length, expect === "silent" ? 0 : 1);
      for (const alert of alerts) {
        assert.equal(alert.damaged, expect === "damaged");
        if (expect === "alert") assert.equal(alert.header, header);
        assert.ok(alert.header && hasNoWrongCharacter(alert.header, header), alert.header);
      }
    });
  });
});
