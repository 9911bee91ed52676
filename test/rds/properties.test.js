import assert from "node:assert/strict";
import fc from "fast-check";
import { group, listen, LOST, name, PI, repeat, segments, text } from "./groups.js";

const check = (property, numRuns = 1000) => fc.assert(property, { seed: 4735, numRuns });
const block = fc.integer({ min: 0, max: 0xffff });

/** Strings of a few letters, so that different ones often share segments. */
const letters = (minLength, maxLength, ...alphabet) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength, size: "max" });

/** Reception: how often a block is lost, how often flagged as corrected, and the seed of the dice. */
const reception = fc.record({
  loss: fc.constantFrom(0, 0.02, 0.1, 0.3),
  corrected: fc.constantFrom(0, 0.02, 0.1, 0.3),
  seed: fc.integer(),
});

/** Half of the corrected blocks are wrong. Now and then a fade takes several whole groups. */
function receive(groups, { loss, corrected, seed }) {
  const dice = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), { seed, numRuns: groups.length * 10 });
  const roll = () => dice.pop() / 2 ** 30;
  let fade = 0;
  return groups.map((blocks) => {
    if (roll() < loss / 4) fade = 1 + Math.floor(roll() * 20);
    if (fade && fade--) return LOST;
    let errors = 0;
    const received = blocks.slice(0, 4).map((value) => {
      const [chance, noise] = [roll(), dice.pop()];
      const level = chance < loss ? 3 : chance < loss + corrected ? 1 + (noise & 1) : 0;
      errors = (errors << 2) | level;
      // A lost block may hold anything, even the right value.
      return level && noise & 2 ? (noise >> 2) & 0xffff : value;
    });
    return [...received, errors];
  });
}

const withOtherGroups = (groups) =>
  groups.flatMap((blocks, i) => (i % 3 ? [blocks] : [group("8A", 0, i, i), blocks]));

/** Asserts that only these were reported, and returns how many were. */
function onlySent(reported, sent) {
  for (const value of reported)
    assert.ok(sent.includes(value), `"${value}" is none of ${JSON.stringify(sent)}`);
  return reported.length;
}

const broadcastText = fc.record({
  words: letters(0, 30, "a", "b", "  ").map(
    (middle) => `a${middle.slice(0, 29).replace(/ +/g, " ")}b`,
  ),
  ending: fc.constantFrom("terminator", "padding", "return"),
  passes: fc.integer({ min: 1, max: 6 }),
  flag: fc.constantFrom(0, 16),
});

function textGroups(type, { words, ending, passes, flag }) {
  const bytes = {
    terminator: `${words}\r`,
    padding: words.padEnd(type === "2A" ? 64 : 32),
    return: words,
  }[ending];
  return repeat(passes, segments(type, bytes, flag));
}

describe("RDS under random loss and flagged corruption", function () {
  this.timeout(30000);

  it("yields no name that was not sent, however it scrolls", () => {
    const scroll = fc.array(
      fc.tuple(letters(4, 4, "aa", "bb", "  "), fc.integer({ min: 1, max: 4 })),
      {
        minLength: 2,
        maxLength: 12,
      },
    );
    let reported = 0;
    check(
      fc.property(scroll, reception, (steps, conditions) => {
        const groups = withOtherGroups(steps.flatMap(([ps, passes]) => repeat(passes, name(ps))));
        reported += onlySent(
          listen(receive(groups, conditions)).heard("ps"),
          steps.map(([ps]) => ps),
        );
      }),
    );
    assert.ok(reported > 1000, `only ${reported} names were reported`);
  });

  it("yields no text that was not sent, across one change of any kind", () => {
    let reported = 0;
    check(
      fc.property(
        fc.constantFrom("2A", "2B"),
        broadcastText,
        broadcastText,
        reception,
        (type, one, two, conditions) => {
          const groups = withOtherGroups([...textGroups(type, one), ...textGroups(type, two)]);
          reported += onlySent(listen(receive(groups, conditions)).heard("rt"), [
            one.words,
            two.words,
          ]);
        },
      ),
    );
    assert.ok(reported > 400, `only ${reported} texts were reported`);
  });

  it("yields no text that was not sent, across many changes, if no segment comes back", () => {
    const sent = [..."abcdefgh"].map((letter) => letter.repeat(18));
    let reported = 0;
    check(
      fc.property(fc.integer({ min: 1, max: 4 }), reception, (passes, conditions) => {
        const groups = sent.flatMap((words) => repeat(passes, text(`${words}\r`)));
        reported += onlySent(listen(receive(groups, conditions)).heard("rt"), sent);
      }),
      300,
    );
    assert.ok(reported > 300, `only ${reported} texts were reported`);
  });

  it("finds the name and the text once reception is clean again", () => {
    check(
      fc.property(broadcastText, reception, (sent, conditions) => {
        const round = [...name("RECOVERS"), ...textGroups("2A", { ...sent, passes: 1 })];
        const { decoder } = listen([...receive(repeat(4, round), conditions), ...repeat(6, round)]);
        assert.deepEqual([decoder.values.ps, decoder.values.rt], ["RECOVERS", sent.words]);
      }),
      300,
    );
  });
});

describe("RDS, where the protocol cannot know", () => {
  it("mixes two names if the station changes its name within a pass", () => {
    assert.deepEqual(
      listen([...name("AAAAAAAA").slice(0, 2), ...name("BBBBBBBB").slice(2)]).heard("ps"),
      ["AAAABBBB"],
    );
  });

  it("mixes two texts if one gives way to another and comes back, and losses hide every difference", () => {
    const [one, two] = [text("AAAABBB\r"), text("xxxxyyy\r")];
    const groups = [one[0], LOST, LOST, two[1], one[0], LOST];
    assert.deepEqual(listen(groups).heard("rt"), ["AAAAyyy"]);
  });

  it("believes the same wrong correction twice", () => {
    const wrong = name("RIGHT FM").with(0, group("0A", 0, 0, 0x4e49).with(4, 1));
    assert.deepEqual(listen(repeat(2, wrong)).heard("ps"), ["NIGHT FM"]);
  });
});

describe("RDS with arbitrary groups", function () {
  this.timeout(30000);

  it("never throws, and reports only well-formed UTF-8 without control codes", () => {
    const aid = fc.constantFrom(0x4bd7, 0x6552);
    const anything = fc.tuple(fc.oneof(fc.constant(PI), block), block, block, block, fc.nat(255));
    const announcement = fc.tuple(fc.nat(31), block, aid).map((fields) => group("3A", ...fields));
    // Chance alone would never finish a text, so whole passes of arbitrary bytes are mixed in.
    const pass = fc
      .tuple(
        fc.constantFrom(
          "0A",
          "1A",
          "2A",
          "2B",
          "4A",
          "10A",
          "11A",
          "12A",
          "14A",
          "14B",
          "15A",
          "15B",
        ),
        fc.array(fc.tuple(block, fc.oneof(block, fc.constant(13))), {
          minLength: 4,
          maxLength: 32,
          size: "max",
        }),
      )
      .map(([type, blocks]) => blocks.map(([c, d], i) => group(type, i, c, d)));
    const air = fc.array(fc.oneof(fc.array(anything), fc.array(announcement), pass, pass), {
      maxLength: 30,
      size: "max",
    });
    const kinds = new Set();
    check(
      fc.property(air, fc.boolean(), (bursts, rbds) => {
        for (const [event, value] of listen(bursts.flat(), { rbds }).events) {
          kinds.add(event);
          const strings = [value, ...Object.values(Object(value))].filter(
            (item) => typeof item === "string",
          );
          assert.doesNotMatch(strings.join(""), /\p{Cc}/u);
        }
      }),
      500,
    );
    for (const event of ["ps", "rt", "ct", "af", "rtplus", "ptyn", "eon", "longps", "ert"]) {
      assert.ok(kinds.has(event), `no ${event} was ever reported`);
    }
  });
});
