import assert from "node:assert/strict";
import { create } from "../../build/board/src/rds/decoder.js";
import {
  from,
  group,
  listen,
  LOST,
  name,
  PI,
  repeat,
  segments,
  text,
  withErrors,
} from "./groups.js";

const names = (groups) => listen(groups).heard("ps");
const texts = (groups) => listen(groups).heard("rt");

describe("RDS PI", () => {
  it("is believed at once if clean, and the second time if corrected", () => {
    const [first] = name("ONE     ");
    assert.deepEqual(listen([first]).heard("pi"), [PI]);
    assert.deepEqual(listen(withErrors(0x40, [first])).heard("pi"), []);
    assert.deepEqual(listen(withErrors(0x80, [first, first])).heard("pi"), [PI]);
  });

  it("survives one corrupt value, however often that recurs", () => {
    const stray = from(0x1234, name("STRAY   ")).slice(0, 1);
    const { events } = listen(repeat(3, [...name("ONE     "), ...stray]), {}, []);
    assert.deepEqual(events, [
      ["pi", PI],
      ["ps", "ONE     "],
    ]);
  });

  it("clears everything when a new one comes twice, or three times if corrected", () => {
    const other = from(0x1234, name("TWO     "));
    const { decoder, heard, play } = listen([...name("ONE     "), ...text("Hello\r")], {}, []);
    play(withErrors(0x40, other.slice(0, 2)));
    assert.deepEqual(decoder.values, { pi: PI, ps: "ONE     ", rt: "Hello" });
    play(withErrors(0x40, other.slice(2, 3)));
    assert.deepEqual(decoder.values, { pi: 0x1234 });
    play(name("ONE     ").slice(0, 2));
    assert.deepEqual(heard("pi"), [PI, 0x1234, PI]);
  });

  it("is not needed in every group", () => {
    assert.deepEqual(names([name("ONE     ")[3], ...withErrors(0xc0, from(0, name("ONE     ")))]), [
      "ONE     ",
    ]);
  });
});

describe("RDS name", () => {
  it("comes from 0A or 0B, once", () => {
    assert.deepEqual(names(repeat(3, name(" Radio 1"))), [" Radio 1"]);
    assert.deepEqual(names(name("VERSIONB", 0, "0B")), ["VERSIONB"]);
  });

  it("follows every step of a scroll, even if only the end changes", () => {
    const steps = ["Track 01", "Track 02", "rack 02 ", "Track 01"];
    assert.deepEqual(names(steps.flatMap((step) => name(step))), steps);
    assert.deepEqual(names(steps.flatMap((step) => repeat(30, name(step)))), steps);
  });

  it("is not joined across a loss", () => {
    const [a, b] = [name("The Dust"), name("KFOX    ")];
    assert.deepEqual(names([...repeat(9, a), a[0], a[1], ...repeat(4, [LOST]), b[2], b[3]]), [
      "The Dust",
    ]);
  });

  it("is not joined across a gap that the tuner reports", () => {
    const { decoder, heard, play } = listen(name("The Dust").slice(0, 2));
    decoder.gap(0);
    play(name("KFOX    ").slice(2));
    assert.deepEqual(heard("ps"), []);
  });

  it("is found in reception too poor for any whole pass, if it keeps still", () => {
    const ragged = name("STILL FM").flatMap((blocks) => [blocks, LOST]);
    assert.deepEqual(names(repeat(4, ragged)), []);
    assert.deepEqual(names(repeat(6, ragged)), ["STILL FM"]);
  });

  it("needs corrected blocks twice", () => {
    const corrected = withErrors(0x12, name("DOUBTFUL"));
    assert.deepEqual(names(corrected), []);
    assert.deepEqual(names(repeat(2, corrected)), ["DOUBTFUL"]);
  });

  it("does not depend on block C", () => {
    assert.deepEqual(names(withErrors(0x0c, name("NO AF   "))), ["NO AF   "]);
  });
});

describe("RadioText", () => {
  it("ends at 0x0D, without padding", () => {
    assert.deepEqual(texts(text(" Hello  \rjunk")), [" Hello"]);
  });

  it("ends at its full length", () => {
    const groups = text("Padded".padEnd(64));
    assert.deepEqual(texts(groups.slice(0, -1)), []);
    assert.deepEqual(texts(groups), ["Padded"]);
    assert.deepEqual(texts(text("x".repeat(64))), ["x".repeat(64)]);
    assert.deepEqual(texts(segments("2B", "y".repeat(32))), ["y".repeat(32)]);
  });

  it("ends where it twice goes back to the start, whether or not the flag flips", () => {
    const short = text("Short one");
    assert.deepEqual(texts(repeat(2, short)), []);
    assert.deepEqual(texts(repeat(3, short)), ["Short one"]);
    assert.deepEqual(texts([...short, ...text("Short one", 16), ...short]), ["Short one"]);
  });

  it("is not cut short by a lost tail or an abandoned pass", () => {
    const long = text("The first half, the second\r");
    assert.deepEqual(texts(repeat(6, [...long.slice(0, 4), LOST, LOST, LOST])), []);
    assert.deepEqual(texts([...long.slice(0, 4), ...long]), ["The first half, the second"]);
  });

  it("changes with or without the flag", () => {
    const sent = ["Now: one", "Now: two", "Now: three"];
    assert.deepEqual(
      texts([...text("Now: one\r"), ...text("Now: two\r", 16), ...text("Now: three\r", 16)]),
      sent,
    );
  });

  it("may shrink to its own beginning and grow again", () => {
    const [long, short] = [text("Radio X - a song"), text("Radio X ")];
    assert.deepEqual(texts([...repeat(3, long), ...repeat(5, short), ...repeat(3, long)]), [
      "Radio X - a song",
      "Radio X",
      "Radio X - a song",
    ]);
  });

  it("may be emptied, and may switch between 2A and 2B", () => {
    const groups = [
      ...text("Wide text\r"),
      ...segments("2B", "Narrow\r"),
      ...text("Wide text\r"),
      ...text("\r"),
    ];
    assert.deepEqual(texts(groups), ["Wide text", "Narrow", "Wide text", ""]);
  });

  it("is gathered over several ragged passes", () => {
    const whole = text("No pass of this is ever whole\r");
    const without = (lost) => whole.with(lost, LOST);
    assert.deepEqual(texts([2, 4, 6].flatMap(without)), ["No pass of this is ever whole"]);
  });

  it("does not fill a hole from the next text", () => {
    const [old, fresh] = [text("AAAABBBBCCCC\r"), text("AAAAxxxxyyyy\r")];
    assert.deepEqual(texts([...old.with(1, LOST), ...fresh.with(2, LOST), ...fresh]), [
      "AAAAxxxxyyyy",
    ]);
  });

  it("needs corrected blocks twice", () => {
    const corrected = withErrors(0x19, text("Heard twice\r"));
    assert.deepEqual(texts(corrected), []);
    assert.deepEqual(texts(repeat(2, corrected)), ["Heard twice"]);
  });
});

describe("RDS characters", () => {
  it("become UTF-8", () => {
    assert.deepEqual(texts(text("\xab\x24\xa9 \x5e\x60\x7e \x8d\x97\xdb\xfe [|] voil\x81  \r")), [
      "$¤€ ―║¯ ßöčŧ [|] voilà",
    ]);
  });

  it("are spaces where they are control codes, so that a name keeps its 8 characters", () => {
    assert.deepEqual(names(name("\x1b[2J\r\x00\x7f\xff")), [" [2J    "]);
  });
});

describe("RDS decoder", () => {
  it("forgets the station on reset", () => {
    const { decoder, heard, play } = listen([
      ...name("ONE     "),
      LOST,
      ...name("ABCDEFGH").slice(0, 2),
    ]);
    decoder.reset();
    assert.deepEqual([decoder.values, decoder.lost], [{}, 0]);
    play([...name("ABCDEFGH").slice(2), ...name("ONE     ")]);
    assert.deepEqual(heard("pi"), [PI, PI]);
    assert.deepEqual(heard("ps"), ["ONE     ", "ONE     "]);
  });

  it("may be reset by a listener", () => {
    for (const trigger of ["pi", "ps"]) {
      const events = [];
      const decoder = create((event) => {
        events.push(event);
        if (event === trigger) decoder.reset();
      });
      name("ONE     ").forEach((blocks) => decoder.group(...blocks));
      assert.equal(events.at(-1), trigger);
      assert.deepEqual(decoder.values, {});
    }
  });

  it("counts lost groups", () => {
    const { decoder } = listen([
      LOST,
      ...name("ONE     "),
      [PI, 0, 0, 0, 0x30],
      [PI, 0, 0, 0, 0x0f],
    ]);
    decoder.gap(5);
    assert.equal(decoder.lost, 7);
  });

  it("passes on raw groups only if asked", () => {
    const groups = [...repeat(9, name("ONE     ")), group("8A", 1, 2, 3), LOST];
    const { decoder, heard, play } = listen(groups);
    decoder.raw(true);
    play(groups);
    decoder.raw(false);
    play(groups);
    assert.deepEqual(heard("group"), groups);
  });
});
