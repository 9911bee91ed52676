import assert from "node:assert/strict";
import fc from "fast-check";
import { create } from "../../build/board/src/same/decoder.js";
import {
  TORNADO,
  burstOf,
  hasNoWrongCharacter,
  headerWith,
  listen,
  readCases,
  texas,
} from "./support.js";

const COUNTY_DIGIT = TORNADO.indexOf("037183") + 5;
const lost = (...places) => Object.fromEntries(places.map((at) => [at, ["\0", 3]]));
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

function alertsFor(bursts, options) {
  const radio = listen(options);
  radio.message(...bursts);
  return radio.alerts;
}

function only(bursts, options) {
  const alerts = alertsFor(bursts, options);
  assert.equal(alerts.length, 1);
  return alerts[0];
}

const thrice = (burst) => [burst, burst, burst];

describe("SAME headers", () => {
  it("gives every field", () => {
    assert.deepEqual(only(thrice(TORNADO)), {
      header: TORNADO,
      originator: "WXR",
      event: "TOR",
      name: "Tornado Warning",
      severity: "warning",
      locations: ["037183", "037063"],
      issued: "1232023",
      purge: 30,
      sender: "KRAH/NWS",
      damaged: false,
    });
  });

  const odd = {
    "31 locations": { locations: texas(31), purge: "9930" },
    "an issue time of six digits": { issued: "832300" },
    "a sender of seven characters": { sender: "WXYZ/TV" },
    "a padded sender": { sender: "AB      " },
    "times out of range": { purge: "0000", issued: "0009999" },
  };
  for (const [what, fields] of Object.entries(odd)) {
    it(`accepts ${what}, with junk after it`, () => {
      const header = headerWith(fields);
      const alert = only(["\0\0\0\xf6-", "-1+", ""].map((junk) => header + junk));
      assert.deepEqual([alert.header, alert.damaged], [header, false]);
    });
  }

  it("ignores the eighth bit", () => {
    const high = { text: TORNADO.slice(4).replace(/./g, (c) => withHighBit(c)) };
    const withHighBitOnly = only([high, high]);
    assert.deepEqual([withHighBitOnly.header, withHighBitOnly.damaged], [TORNADO, false]);
    assert.equal(only([high, TORNADO]).damaged, false);
  });

  function withHighBit(character) {
    return String.fromCharCode(character.charCodeAt(0) | 128);
  }

  it("shows any one or two lost characters as lost, and still alerts", () => {
    for (const first of range(4, TORNADO.length)) {
      for (const second of range(first, TORNADO.length)) {
        const alert = only(thrice(burstOf(TORNADO, lost(first, second))), { counties: ["037063"] });
        const expected = [...TORNADO].map((c, at) => (at === first || at === second ? "?" : c));
        assert.equal(alert.header, expected.join(""));
        assert.deepEqual([alert.damaged, alert.severity], [true, "warning"]);
      }
    }
  });

  it("alerts on a header cut anywhere after its event, inventing nothing", () => {
    for (const length of range(12, TORNADO.length)) {
      const alert = only([TORNADO.slice(0, length)], { counties: ["037063"] });
      assert.ok(alert.damaged && hasNoWrongCharacter(alert.header, TORNADO), alert.header);
    }
  });

  it("does not end the list at a dash misread as a plus", () => {
    const burst = burstOf(TORNADO, { [COUNTY_DIGIT + 1]: ["+", 3] });
    const header = headerWith({ locations: ["037001", "037003", "037063"] });
    assert.equal(only([burst], { counties: ["037063"] }).damaged, true);
    only([burstOf(header, { [COUNTY_DIGIT + 1]: ["+", 3] })], { counties: ["037063"] });
  });

  it("raises nothing for noise", () => {
    assert.deepEqual(alertsFor([{ text: "" }]), []);
    assert.deepEqual(alertsFor(thrice({ text: "\xab\x13z~\0\xff".repeat(9) })), []);
  });

  it("ends, and keeps to the form of a header, whatever it is given", () => {
    const text = fc.string({
      unit: fc.constantFrom(..."-+07AT\0\xff"),
      maxLength: 300,
      size: "max",
    });
    const property = fc.property(fc.array(text, { maxLength: 7 }), (texts) => {
      for (const alert of alertsFor(texts.map((text) => ({ text })))) {
        assert.match(alert.header, /^ZCZC([-?][A-Z?]{3}){2}([-?][\d?]{6}){1,31}[+?][\d?]{4}/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("SAME voting", () => {
  const digit = (character, level) => burstOf(TORNADO, { [COUNTY_DIGIT]: [character, level] });
  const votes = [
    ["two against one", [digit("9", 3), digit("3", 2), digit("3", 2)], "3", false],
    ["three doubtful that agree", thrice(digit("3", 0)), "3", false],
    ["two doubtful that agree", [digit("3", 1), digit("3", 1)], "3", true],
    ["confidence against doubt", [digit("9", 0), digit("3", 3)], "3", true],
    ["confidence against two doubts", [digit("9", 0), digit("9", 0), digit("3", 3)], "3", true],
    ["two confident that differ", [digit("9", 3), digit("3", 2)], "?", true],
    ["three that differ", [digit("1", 3), digit("2", 3), digit("3", 3)], "?", true],
    ["one doubtful", [digit("3", 1)], "?", true],
    ["one confident", [digit("3", 2)], "3", false],
    ["a letter for a digit", thrice(digit("S", 3)), "?", true],
    ["a whole burst and a short one", [TORNADO.slice(0, 15), TORNADO], "3", false],
  ];
  for (const [what, bursts, shown, damaged] of votes) {
    it(`${what}: ${shown}${damaged ? ", damaged" : ""}`, () => {
      const alert = only(bursts);
      assert.deepEqual([alert.locations[0], alert.damaged], [`03718${shown}`, damaged]);
    });
  }

  it("raises the alert at the second burst that agrees, and not again at the third", () => {
    const { send, alerts, heard } = listen();
    send(TORNADO);
    assert.equal(alerts.length, 0);
    send(TORNADO);
    assert.equal(alerts.length, 1);
    send(TORNADO);
    assert.equal(heard.length, 1);
  });

  it("waits for the third burst while anything is in doubt", () => {
    const { send, alerts } = listen();
    send(TORNADO, digit("9", 1));
    assert.equal(alerts.length, 0);
    send(TORNADO);
    assert.equal(alerts[0].damaged, false);
  });

  const flood = headerWith({ event: "FFW", locations: ["037001"], issued: "1232024" });
  for (const first of [1, 2, 3]) {
    for (const second of [1, 2, 3]) {
      if (first + second === 2) continue;
      it(`parts ${first} bursts from ${second} of another message that follows at once`, () => {
        const bursts = [...Array(first).fill(TORNADO), ...Array(second).fill(flood)];
        const headers = alertsFor(bursts).map(({ header }) => header);
        assert.deepEqual(headers.sort(), [flood, TORNADO]);
      });
    }
  }

  it("blends no two lone bursts into a third message", () => {
    const alert = only([TORNADO, headerWith({ event: "SVA", locations: ["037001", "037063"] })]);
    assert.deepEqual([alert.event, alert.locations[0]], ["???", "037???"]);
    assert.equal(alert.severity, "warning");
  });

  it("makes no message of an outvoted burst that has flaws", () => {
    const noisy = { 9: ["F", 3], 16: ["9", 3], 17: ["9", 3], 18: ["9", 3], 30: ["x", 3] };
    assert.equal(only([burstOf(TORNADO, noisy), TORNADO, TORNADO]).header, TORNADO);
    assert.equal(only([TORNADO, TORNADO, burstOf(TORNADO, noisy)]).header, TORNADO);
  });

  it("loses no message when the caller neglects the work", () => {
    const issued = [];
    const decoder = create((alert) => issued.push(alert.issued));
    for (const minute of range(10, 20)) {
      decoder.burst(headerWith({ issued: `12320${minute}` }).slice(4));
      decoder.close();
    }
    assert.ok(issued.length >= 6);
    while (decoder.work());
    assert.deepEqual(
      issued,
      range(1232010, 1232020).map((time) => String(time)),
    );
  });
});

describe("SAME events", () => {
  const events = [
    ["EAN", "National Emergency Message", "warning"],
    ["EVI", "Evacuation Immediate", "warning"],
    ["CEM", "Civil Emergency Message", "warning"],
    ["SVR", "Severe Thunderstorm Warning", "warning"],
    ["FLW", "Flood Warning", "warning"],
    ["FRW", "Fire Warning", "warning"],
    ["SQW", "Snow Squall Warning", "warning"],
    ["TOE", "911 Telephone Outage Emergency", "emergency"],
    ["MEP", "Missing and Endangered Persons", "emergency"],
    ["FFA", "Flash Flood Watch", "watch"],
    ["HLS", "Hurricane Statement", "statement"],
    ["ADR", "Administrative Message", "statement"],
    ["NPT", "Nationwide Test of the Emergency Alert System", "test"],
    ["DMO", "Practice/Demo Warning", "test"],
    ["QQW", "Unrecognized Warning", "warning"],
    ["QQE", "Unrecognized Emergency", "emergency"],
    ["QQA", "Unrecognized Watch", "watch"],
    ["QQS", "Unrecognized Statement", "statement"],
    ["QQT", "Unrecognized Test", "test"],
    ["QQQ", "Unrecognized Warning", "warning"],
    ["TOS", "Unrecognized Statement", "statement"],
    ["?W?", "Unrecognized Warning", "warning"],
    ["???", "Unrecognized Warning", "warning"],
  ];
  for (const [event, name, severity] of events) {
    it(`${event} is ${name}`, () => {
      const alert = only(thrice(headerWith({ event })));
      assert.deepEqual([alert.event, alert.name, alert.severity], [event, name, severity]);
    });
  }

  const fits = [
    ["T?R", "TOR", "Tornado Warning", "warning"],
    ["SV?", "SVR", "Severe Thunderstorm Warning", "warning"],
    ["FL?", "FLW", "Flood Warning", "warning"],
    ["?OA", "TOA", "Tornado Watch", "watch"],
    ["RW?", "RWT", "Required Weekly Test", "test"],
  ];
  for (const [heard, ...expected] of fits) {
    it(`${heard} is taken for ${expected[0]}, and stays as it was in the header`, () => {
      const sent = headerWith({ event: heard });
      const { event, name, severity, damaged, header } = only(thrice(sent));
      assert.deepEqual([event, name, severity, damaged, header], [...expected, true, sent]);
    });
  }

  it("sounds for a lone burst with any one wrong bit in its event or its county", () => {
    for (const at of [...range(9, 12), ...range(13, 19)]) {
      for (const bit of range(0, 7)) {
        const wrong = String.fromCharCode(TORNADO.charCodeAt(at) ^ (1 << bit));
        const alert = only([burstOf(TORNADO, { [at]: [wrong, 3] })], { counties: ["037183"] });
        // Any part of the county is right for this listener.
        assert.deepEqual([alert.name, alert.damaged || at === 13], ["Tornado Warning", true]);
      }
    }
  });

  it("keeps a statement that two bursts agree on a statement, though one doubts a letter", () => {
    for (const event of ["SVS", "FFS", "FLS"]) {
      const header = headerWith({ event });
      for (const at of range(9, 12)) {
        const { message, alerts, isToneHeeded } = listen();
        message(header, burstOf(header, { [at]: [header[at], 1] }));
        assert.deepEqual([alerts[0].severity, isToneHeeded()], ["statement", false]);
      }
    }
  });

  it("takes a watch that one doubtful letter parts from a warning as a warning", () => {
    const alert = only([headerWith({ event: "TOA" }), burstOf(TORNADO, { 11: ["R", 0] })]);
    assert.deepEqual([alert.name, alert.severity], ["Tornado Watch", "warning"]);
  });

  it("keeps a clean weekly test a test beside a burst of noise", () => {
    const header = headerWith({ event: "RWT" });
    assert.equal(only([header, burstOf(header, lost(...range(4, 49)))]).severity, "test");
  });

  it("keeps transmitter control silent", () => {
    for (const event of ["TXB", "TXF", "TXO", "TXP"]) {
      assert.deepEqual(alertsFor(thrice(headerWith({ event, locations: ["KEC84!"] }))), []);
    }
  });
});

describe("SAME locations", () => {
  const cases = [
    [[], "048001", true],
    [["037183"], "037183", true],
    [["037183"], "037181", false],
    [["037183"], "038183", false],
    [["037183"], "537183", true],
    [["137183"], "137183", true],
    [["137183"], "037183", true],
    [["137183"], "237183", false],
    [["137183"], "037000", true],
    [["037183"], "038000", false],
    [["037183"], "000000", true],
    [["037000"], "337001", true],
    [["037000"], "038001", false],
    [["000000"], "038001", true],
    [["037183", "073350"], "073350", true],
    [["073350"], "073351", false],
    [["073350"], "073000", true],
    [["037183"], "0371?3", true],
    [["037183"], "0370?3", false],
    [["037183"], "03700?", true],
  ];
  for (const [counties, location, matches] of cases) {
    it(`${location} is ${matches ? "" : "not "}for [${counties}]`, () => {
      const header = headerWith({ locations: ["012001", location] });
      assert.equal(alertsFor(thrice(header), { counties }).length, Number(matches));
    });
  }

  it("finds the last of 31", () => {
    only(thrice(headerWith({ locations: texas(31) })), { counties: ["037183", "048061"] });
  });

  it("allows for one digit that is not sure, but not for two", () => {
    const bursts = [TORNADO, burstOf(TORNADO, lost(...range(13, 19)))];
    assert.equal(alertsFor(bursts, { counties: ["037181"] }).length, 1);
    assert.equal(alertsFor(bursts, { counties: ["037171"] }).length, 0);
  });

  it("allows for one bit that two bursts have wrong alike, if the third has it right", () => {
    const wrong = burstOf(TORNADO, { [COUNTY_DIGIT]: ["1", 3] });
    assert.ok(only([wrong, TORNADO, wrong], { counties: ["037183"] }).damaged);
    assert.equal(alertsFor(thrice(wrong), { counties: ["037183"] }).length, 0);
  });

  it("refuses counties that could never match", () => {
    for (const counties of [["37183"], [37183], ["03718x"], "037183", texas(32)]) {
      assert.throws(() => listen({ counties }), { code: "RANGE" });
    }
  });
});

describe("SAME active alerts", () => {
  it("raises a repeat or a relay once, and anything else again", () => {
    const { broadcast, alerts, heard } = listen();
    [TORNADO, TORNADO, headerWith({ sender: "WXYZ/FM " })].forEach(broadcast);
    assert.deepEqual([alerts.length, heard.length], [1, 3]);
    const others = [{ event: "SVR" }, { issued: "1232024" }, { locations: ["037183", "037065"] }];
    others.map(headerWith).forEach(broadcast);
    assert.equal(alerts.length, 4);
  });

  it("knows a repeat with a county lost, but not one with its time lost", () => {
    const { broadcast, alerts } = listen();
    broadcast(TORNADO);
    broadcast(headerWith({ locations: ["037183", "0370?3"] }));
    assert.equal(alerts.length, 1);
    broadcast(headerWith({ issued: "123202?" }));
    broadcast(headerWith({ issued: "123202?" }));
    assert.equal(alerts.length, 3);
  });

  it("takes no warning for other places as a repeat, whatever either has lost", () => {
    const pairs = [
      [["0371?3"], ["037183", "037065"]],
      [
        ["0371?3", "037063"],
        ["037183", "037065"],
      ],
      [
        ["037183", "037063"],
        ["037183", "0370?5"],
      ],
      [["037183", "037063"], ["0371?3"]],
    ];
    for (const pair of pairs) {
      const { broadcast, alerts } = listen();
      pair.forEach((locations) => broadcast(headerWith({ locations })));
      assert.equal(alerts.length, 2, `${pair}`);
    }
  });

  it("keeps eight, gravest first, and still raises the ninth", () => {
    const { broadcast, decoder, alerts } = listen();
    const events = ["RWT", "SVS", "TOA", "SVR", "CAE", "TOR", "EAN", "FFW", "RMT"];
    events.forEach((event) => broadcast(headerWith({ event })));
    assert.equal(alerts.length, 9);
    const kept = decoder.alerts().map(({ event }) => event);
    assert.deepEqual(kept, ["EAN", "TOR", "FFW", "SVR", "CAE", "TOA", "SVS", "RWT"]);
  });

  it("expires an alert by its purge time, and then raises it anew", () => {
    const { broadcast, decoder, alerts } = listen();
    broadcast(TORNADO);
    decoder.age(29);
    assert.deepEqual(decoder.alerts(), [
      { event: "TOR", name: "Tornado Warning", severity: "warning", minutes: 1 },
    ]);
    assert.equal(decoder.age(1)[0].event, "TOR");
    assert.deepEqual(decoder.alerts(), []);
    broadcast(TORNADO);
    assert.equal(alerts.length, 2);
  });

  const lives = [
    ["counts from the issue time", "2025-05-03T20:33Z", {}, 20],
    ["allows for a leap year", "2024-05-02T20:33Z", {}, 20],
    ["counts across New Year", "2025-01-01T00:05Z", { issued: "3662355" }, 20],
    ["ignores a clock that is not set", "2000-05-02T20:33Z", {}, 30],
    ["ignores a clock that is ahead", "2025-05-04T01:33Z", {}, 30],
    ["ignores a clock that is behind", "2025-05-03T15:33Z", {}, 30],
    ["ignores a lost issue time", "2025-05-03T20:33Z", { issued: "12320?3" }, 30],
    ["gives a lost purge time an hour", "2000-01-01T00:00Z", { purge: "00?0" }, 60],
    ["keeps the hours of one with a minute lost", "2000-01-01T00:00Z", { purge: "04?0" }, 270],
    ["takes a lost hour for six", "2000-01-01T00:00Z", { purge: "0?00" }, 360],
    ["gives a purge time of 0000 five minutes", "2000-01-01T00:00Z", { purge: "0000" }, 5],
  ];
  for (const [what, now, fields, minutes] of lives) {
    it(what, () => {
      const { broadcast, decoder } = listen({ clock: () => Date.parse(now) / 1000 });
      broadcast(headerWith(fields));
      assert.equal(decoder.alerts()[0].minutes, minutes);
    });
  }
});

describe("SAME corpus", () => {
  const cases = readCases();
  if (!cases) it("is skipped: no same/cases.json in SI47XX_CORPUS");
  for (const { id, expect, header, bursts } of cases ?? []) {
    it(`${id}: ${expect}`, () => {
      const alerts = alertsFor(
        bursts.map(({ hex, confidence }) => ({
          text: Buffer.from(hex, "hex").toString("latin1"),
          levels: confidence && [...confidence].map(Number),
        })),
      );
      assert.equal(alerts.length, expect === "silent" ? 0 : 1);
      for (const alert of alerts) {
        assert.equal(alert.damaged, expect === "damaged");
        assert.equal(alert.header.length, header.length);
        assert.ok(hasNoWrongCharacter(alert.header, header), alert.header);
      }
    });
  }
});
