// RDS through the built firmware, the simulated chip and the air.

import assert from "node:assert/strict";
import { AIR_EPOCH, programmeSource } from "../../build/host/sim/air/programme.js";
import { GROUP_MS } from "../../build/host/sim/air/station.js";
import { describeOnBoth, startRig } from "../support/rig.js";
import { clock, name, PI, repeat, text } from "./groups.js";

const HOME = 90100;
const station = (frequency, rssi, rds) => ({
  name: String(frequency),
  band: "fm",
  frequency,
  rssi,
  rds,
});
const programme = (fields) =>
  programmeSource({ pi: PI, names: ["HOME FM"], texts: ["At home"], ...fields });
const looping = (groups) => (slot) => groups[slot % groups.length].slice(0, 4);

/** The real interpreter is slow, so it gets one test of each feature. */
const onlyIn = (here) => (title, test) => here && it(title, test);

function rigs(espruino) {
  let rig;
  afterEach(() => {
    rig?.close();
    rig?.assertClean();
  });
  return async (stations, options) =>
    (rig = await startRig({ espruino, region: "eu", frequency: "90.1 MHz", stations, ...options }));
}

describeOnBoth("The radio's RDS", (espruino) => {
  const start = rigs(espruino);
  const inNode = onlyIn(!espruino);

  it("reports a station, and forgets it on a retune", async () => {
    const texts = [{ artist: "The Tides", title: "Slack Water" }];
    const rig = await start([station(HOME, 50, programme({ texts, pty: 11 })), station(95100, 50)]);
    const tunedAt = rig.now;
    assert.equal(rig.until("ps"), "HOME FM ");
    assert.ok(rig.now - tunedAt < 2000);
    assert.deepEqual(rig.until("rtplus"), { running: true, ...texts[0] });
    assert.deepEqual(rig.values("pty"), [{ code: 11, name: "Rock music" }]);
    assert.equal(rig.eval("radio.status()").rt, "The Tides - Slack Water");
    rig.eval("radio.tune(95100)");
    assert.equal(rig.eval("radio.status()").ps, undefined);
    rig.eval(`radio.tune(${HOME})`);
    assert.equal(rig.until("ps"), "HOME FM ");
  });

  for (const [wiring, options] of Object.entries({
    "with INT": {},
    "without INT": { pins: { int: null } },
    "on SPI": { bus: "spi" },
  })) {
    inNode(`reads every group, up to the last before RDS stops, ${wiring}`, async () => {
      const rig = await start([station(HOME, 50)], options);
      const groups = [...repeat(9, name("FIRST   ")), ...text("The very last\r")];
      rig.eval("radio.driver.rds.raw(true)");
      rig.air.replayRds(groups.map((blocks) => blocks.slice(0, 4)));
      rig.eval(`radio.tune(${HOME})`);
      rig.run(groups.length * GROUP_MS + 500);
      assert.deepEqual(rig.values("group"), groups);
      assert.deepEqual(rig.values("rt"), ["The very last"]);
    });
  }

  inNode("counts an overrun, and joins no names across it", async () => {
    // Every group differs from the one in its place a pass before, so any join would show.
    const scroll = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].flatMap((letter) => name(letter.repeat(8)));
    const rig = await start([station(HOME, 50, looping(scroll))]);
    rig.run(3000);
    // With the RDS interrupt off, the FIFO overflows. Each time it does so at another segment.
    for (let i = 0; i < 12; i++) {
      rig.eval(`radio.chip.setProperty(0x0001, 1)`);
      rig.run(2500 + i * GROUP_MS);
      rig.eval(`radio.chip.setProperty(0x0001, 5)`);
      rig.run(3000);
    }
    assert.equal(rig.eval("radio.driver.rds.lost"), 12);
    assert.ok(rig.values("ps").length > 26);
    for (const ps of rig.values("ps")) assert.equal(ps, ps[0].repeat(8));
  });

  inNode("joins no names across a loss of sync", async () => {
    const source = (slot) => (slot % 24 < 18 && slot % 24 > 13 ? undefined : scroll(slot));
    const scroll = looping([..."ABCDEFG"].flatMap((letter) => name(letter.repeat(8))));
    const rig = await start([station(HOME, 50, source)]);
    rig.run(20000);
    assert.ok(rig.values("ps").length > 20);
    for (const ps of rig.values("ps")) assert.equal(ps, ps[0].repeat(8));
  });

  inNode(
    "reports nothing on a station without RDS, though a C40 claims to be in sync",
    async () => {
      const rig = await start([station(HOME, 50, programme())], { part: "si4735-c40" });
      rig.until("ps");
      const heard = rig.events.length;
      for (let i = 0; i < 10; i++) {
        rig.air.update(rig.air.stationAt(HOME), { rds: i % 2 ? undefined : () => undefined });
        rig.run(1000);
      }
      const claims = Array.from(
        { length: 20 },
        () => rig.eval("radio.chip.command([0x24, 1], 13)")[2] & 1,
      );
      assert.ok(claims.includes(1));
      const later = rig.events.slice(heard).map(({ event }) => event);
      assert.deepEqual(
        later.filter((event) => event === "pi" || event === "ps"),
        [],
      );
    },
  );

  inNode("shows only what was sent on a weak signal", async () => {
    const fields = {
      names: ["WEAK ONE", "WEAK TWO"],
      texts: ["First of two texts", "And the second"],
    };
    const rig = await start([station(HOME, 22, programme(fields))]);
    rig.run(120000);
    assert.ok(rig.eval("radio.driver.rds.lost") > 0);
    assert.deepEqual(rig.values("pi"), [PI]);
    assert.deepEqual(new Set(rig.values("ps")), new Set(fields.names));
    assert.deepEqual(new Set(rig.values("rt")), new Set(fields.texts));
  });

  it("collects names in a scan, if asked", async () => {
    const nameless = () => [0x1234, 0x8000, 0, 0];
    const rig = await start([
      station(HOME, 50, programme()),
      station(95100, 50),
      station(99100, 50, nameless),
      station(104100, 40, programme({ pi: 0x4321, names: ["TOP END"] })),
    ]);
    const names = (options) =>
      rig.eval(`radio.scan(${options})`).map(({ frequency, ps }) => [frequency, ps]);
    assert.deepEqual(names("{names: true}"), [
      [HOME, "HOME FM "],
      [95100, undefined],
      [99100, undefined],
      [104100, "TOP END "],
    ]);
    assert.deepEqual(
      names("").flatMap(([, ps]) => ps ?? []),
      [],
    );
    assert.equal(rig.chip.state.frequency, HOME);
  });
});

describeOnBoth("The board's clock", (espruino) => {
  const start = rigs(espruino);
  const inNode = onlyIn(!espruino);
  const MINUTE_SLOTS = 685;
  /** Sends one of these times each minute, the first after 2 s. */
  const sending = (...times) => {
    const filler = looping(name("CLOCK   "));
    return (slot) => {
      const time = slot % MINUTE_SLOTS === 25 && times[Math.floor(slot / MINUTE_SLOTS)];
      return time ? clock(time).slice(0, 4) : filler(slot);
    };
  };

  it("is set, with its zone, by the second time that agrees, even if it runs 10% slow", async () => {
    const rig = await start([station(HOME, 50, programme({ utcOffset: -210 }))], {
      clockRate: 0.9,
    });
    const error = () => Math.abs(rig.eval("getTime()") - (AIR_EPOCH + rig.now) / 1000);
    rig.until("ct");
    rig.run(100);
    assert.ok(error() > 86400);
    assert.equal(rig.until("ct"), "2025-06-14T08:31:00-03:30");
    rig.run(100);
    assert.ok(error() < 1.5, `${error()} s out`);
    assert.equal(rig.eval("new Date().getHours() * 100 + new Date().getMinutes()"), 831);
  });

  inNode("is left alone by times that disagree, or that count on from 1977", async () => {
    const times = [
      "2024-05-01T12:00Z",
      "2024-05-01T12:02Z",
      "2024-05-01T12:01Z",
      "1977-06-08T20:04Z",
      "1977-06-08T20:05Z",
    ];
    const rig = await start([station(HOME, 50, sending(...times))]);
    const before = rig.eval("getTime()");
    rig.run(250000);
    assert.equal(rig.values("ct").length, 5);
    assert.ok(Math.abs(rig.eval("getTime()") - before - 250) < 1);
  });
});

describeOnBoth("Traffic volume", (espruino) => {
  const start = rigs(espruino);
  const inNode = onlyIn(!espruino);
  const announcing = (time) => time > 5000 && time < 15000;
  const air = () => [station(HOME, 50, programme({ announcing })), station(95100, 50)];
  const options = { volume: 20, rds: { trafficVolume: 50 } };
  const volumeAt = (rig, time) => (rig.run(time - rig.now), rig.chip.state.volume);

  inNode("is off by default", async () => {
    assert.equal(volumeAt(await start(air()), 10000), 40);
  });

  it("is raised for the announcement only, and is not the user's setting", async () => {
    const rig = await start(air(), options);
    assert.deepEqual([volumeAt(rig, 4900), volumeAt(rig, 8000)], [20, 50]);
    assert.equal(rig.eval("radio.status().volume"), 20);
    assert.equal(volumeAt(rig, 16500), 20);
  });

  inNode("gives way to the user's volume, mute and tuning", async () => {
    const rig = await start(air(), options);
    rig.eval("radio.mute()");
    assert.deepEqual([volumeAt(rig, 8000), rig.chip.state.muted], [50, true]);
    rig.eval("radio.tune(95100)");
    assert.equal(volumeAt(rig, 8500), 20);
    rig.eval(`radio.tune(${HOME})`);
    assert.equal(volumeAt(rig, 12000), 50);
    rig.eval("radio.volume(30)");
    assert.deepEqual([volumeAt(rig, 14000), volumeAt(rig, 17000)], [30, 30]);
  });

  inNode("ignores a flag that is wrong for a moment, and never lowers the volume", async () => {
    const blip = (time) => time % 5000 < 250;
    const rig = await start([station(HOME, 50, programme({ announcing: blip }))], options);
    for (let time = 1000; time < 30000; time += 100) assert.equal(volumeAt(rig, time), 20);
    assert.ok(rig.values("ta").includes(true));
    rig.eval("radio.volume(60)");
    rig.air.update(rig.air.stationAt(HOME), { rds: programme({ announcing: () => true }) });
    assert.equal(volumeAt(rig, 35000), 60);
  });

  inNode("comes down after ten minutes if RDS goes in the middle", async () => {
    const rig = await start(air(), options);
    rig.run(8000);
    rig.air.update(rig.air.stationAt(HOME), { rds: undefined });
    assert.deepEqual([volumeAt(rig, 600000), volumeAt(rig, 610000)], [50, 20]);
  });
});

describeOnBoth("Following alternative frequencies", (espruino) => {
  const start = rigs(espruino);
  const inNode = onlyIn(!espruino);
  const options = { rds: { followAF: true } };
  const network = programme({ alternatives: [HOME, 93100, 97100, 101100] });
  const stranger = programme({ pi: 0x4321, names: ["STRANGER"] });

  /** Starts at HOME, learns the list, and lets HOME fade. */
  async function faded(others, more = options) {
    const rig = await start([station(HOME, 50, network), ...others], more);
    rig.run(4000);
    rig.air.fade(rig.air.stationAt(HOME), 18, 1000);
    return rig;
  }

  /** Runs on, and returns the length of each silence in ms. Fails if another programme is heard. */
  function silences(rig, ms) {
    const lengths = [0];
    for (const end = rig.now + ms; rig.now < end; rig.run(2)) {
      const { muted, frequency } = rig.chip.state;
      if (muted) lengths[0] += 2;
      else {
        assert.equal(rig.air.stationAt(frequency).rds, network);
        if (lengths[0]) lengths.unshift(0);
      }
    }
    return lengths.filter(Boolean).reverse();
  }

  inNode("is off by default", async () => {
    const rig = await faded([station(93100, 50, network)], {});
    assert.deepEqual(silences(rig, 10000), []);
    assert.equal(rig.chip.state.frequency, HOME);
  });

  inNode("stays on a good signal, however strong the others are", async () => {
    const rig = await start([station(HOME, 35, network), station(93100, 70, network)], options);
    assert.deepEqual(silences(rig, 15000), []);
  });

  it("passes over a stranger and a weak transmitter, moves to a good one, and can come back", async () => {
    const rig = await faded([
      station(93100, 60, stranger),
      station(97100, 20, network),
      station(101100, 45, network),
    ]);
    const gaps = silences(rig, 10000);
    assert.equal(gaps.length, 3);
    assert.ok(gaps[1] <= 160 && Math.max(...gaps) <= 400, `gaps of ${gaps} ms`);
    assert.equal(rig.eval("radio.status().frequency"), 101100);
    assert.deepEqual(
      rig.values("tuned").map(({ frequency }) => frequency),
      [HOME, 101100],
    );
    assert.deepEqual(new Set(rig.values("ps")), new Set(["HOME FM "]));
    rig.air.fade(rig.air.stationAt(HOME), 50);
    rig.air.fade(rig.air.stationAt(101100), 10);
    silences(rig, 10000);
    assert.equal(rig.chip.state.frequency, HOME);
  });

  inNode("goes back from a signal with no PI, keeps the name, and then rests", async () => {
    const rig = await faded([station(93100, 60)]);
    const gaps = silences(rig, 25000);
    assert.equal(gaps.length, 3);
    assert.ok(Math.max(...gaps) <= 700, `gaps of ${gaps} ms`);
    assert.deepEqual([rig.chip.state.frequency, rig.values("ps")], [HOME, ["HOME FM "]]);
    assert.equal(silences(rig, 20000).length, 2);
  });

  inNode(
    "uses only its own transmitter's list of method B, without regional variants",
    async () => {
      const pairs = [0xe51a, 0x381a, 0x1a60, 0xe388, 0x3888];
      const basic = name("METHOD B");
      const methodB = (slot) => basic[slot % 4].with(2, pairs[slot % 5]).slice(0, 4);
      const rig = await start(
        [HOME, 93100, 97100, 101100].map((kHz) => station(kHz, 50, methodB)),
        options,
      );
      rig.run(4000);
      rig.air.fade(rig.air.stationAt(HOME), 18);
      assert.equal(rig.until("tuned", 10000).frequency, 97100);
    },
  );

  inNode("rests, as traffic volume does, while the radio transmits", async () => {
    const rig = await faded([], { part: "si4721", rds: { followAF: true, trafficVolume: 50 } });
    rig.eval('radio.transmit({ frequency: "99.9 MHz", ps: "MINE" })');
    rig.run(5000);
    assert.deepEqual([rig.eval("radio.status().band"), rig.chip.state.frequency], ["tx", 99900]);
  });

  inNode("leaves a muted radio muted", async () => {
    const rig = await faded([station(93100, 50, network)]);
    rig.eval("radio.mute()");
    rig.until("tuned", 10000);
    rig.run(100);
    assert.deepEqual([rig.chip.state.frequency, rig.chip.state.muted], [93100, true]);
  });

  for (const delay of [0, 30, 100, 150]) {
    inNode(`yields to a tune ${delay} ms into a look elsewhere`, async () => {
      const rig = await faded([station(93100, 50, network), station(105100, 50, stranger)]);
      rig.until(() => rig.chip.state.muted, 10000);
      rig.run(delay);
      rig.eval("radio.tune(105100)");
      assert.equal(rig.until("ps", 3000), "STRANGER");
      rig.run(5000);
      const { frequency, muted } = rig.chip.state;
      assert.deepEqual(
        [frequency, muted, rig.eval("radio.status().frequency")],
        [105100, false, 105100],
      );
    });
  }

  inNode("is not left muted or astray by a brownout during a look", async () => {
    const rig = await faded([station(93100, 60)]);
    rig.until(() => rig.chip.state.frequency === 93100, 10000);
    rig.inject("brownout");
    rig.air.fade(rig.air.stationAt(HOME), 50);
    assert.equal(rig.until("ps", 10000), "HOME FM ");
    assert.deepEqual([rig.chip.state.frequency, rig.chip.state.muted], [HOME, false]);
  });
});
