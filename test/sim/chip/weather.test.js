import assert from "node:assert/strict";
import { sameMessage } from "../../../build/host/sim/air/same.js";
import { Bench, hex } from "./bench.js";

const HEADER = "ZCZC-WXR-TOR-020091+0030-1651200-KXYZ/NWS-";
const OTHER = "ZCZC-CIV-EVI-048201+0100-2000930-KABC/NWS-";

/** A receiver that has rested on 162.475 MHz, with every SAME and tone interrupt on. */
function listening(part = "si4707", options = { falseToneInterval: Infinity }) {
  const bench = new Bench({ part, ...options }).start("wb").set(0x5600, 3);
  if (part === "si4707") bench.set(1, 0x0606).set(0x5500, 0x0f);
  bench.complete("50 00 FD DE");
  return bench.wait(2000);
}

function readBuffer(bench) {
  const [text, confidence] = [[], []];
  const length = bench.send("54 00 00", 3)[3];
  while (text.length < length) {
    const reply = bench.send([0x54, 0, text.length], 13);
    text.push(...reply.slice(6));
    for (let at = 0; at < 8; at++) confidence.push((((reply[4] << 8) | reply[5]) >> (2 * at)) & 3);
  }
  return [String.fromCharCode(...text.slice(0, length)), confidence.slice(0, length)];
}

describe("chip weather band", () => {
  it("signals a whole message with true timing", () => {
    const bench = listening();
    const start = bench.clock.now;
    let end;
    const onEnd = () => (end = bench.clock.now - start);
    bench.air.broadcastSame([sameMessage(HEADER, { junk: false })], { onEnd });
    const times = bench.wait(60_000).pulses.map((time) => Math.round(time - start));
    // Preamble, start and ready three times, 1 s apart; the tone on and off; then three NNNN.
    assert.deepEqual(times.slice(0, 9), [123, 307, 891, 2014, 2198, 2782, 3905, 4089, 4673]);
    assert.deepEqual(times.slice(9, 11), [6673, 14_673]);
    assert.equal(times.length, 17);
    assert.equal(Math.round(end), times.at(-1) + 2000);
  });

  it("hands over a burst with its confidences and junk, and clears flags on INTACK", () => {
    const bench = listening();
    const message = sameMessage(HEADER, { errorRate: 0.2 });
    bench.air.broadcastSame([message]);
    const [{ bytes, confidence }] = message.bursts;
    assert.deepEqual(readBuffer(bench.wait(1500)), [String.fromCharCode(...bytes), confidence]);
    assert.equal(hex(bench.send("54 01 00", 2)), "80 07 03");
    assert.equal(hex(bench.send("54 02 00", 3)), "80 00 03 00");
    bench.broke();
  });

  it("fills the buffer byte by byte, and loses a header that is cleared under way", () => {
    const bench = listening();
    bench.air.broadcastSame([sameMessage(HEADER, { junk: false })]);
    assert.equal(readBuffer(bench.wait(450))[0], "-WXR-TOR-");
    bench.send("54 02 00");
    assert.equal(readBuffer(bench.wait(1000))[0], "");
    assert.equal(readBuffer(bench.wait(1500))[0], HEADER.slice(4));
  });

  it("blends two headers in a buffer that was not cleared", () => {
    const bench = listening();
    const once = { lost: [1, 2], junk: false };
    bench.air.broadcastSame([sameMessage(HEADER, once), sameMessage(OTHER, once)]);
    const [text] = readBuffer(bench.wait(100_000));
    assert.equal(text.length, 38);
    assert.ok(![HEADER, OTHER].includes(`ZCZC${text}`));
  });

  it("hears nothing from another channel", () => {
    const bench = listening();
    bench.air.broadcastSame([sameMessage(HEADER)], { frequency: 162_550 });
    assert.deepEqual(bench.wait(60_000).pulses, []);
  });

  it("reports the tone on a part without SAME", () => {
    const bench = listening("si4737");
    bench.air.broadcastSame([sameMessage(HEADER)]);
    assert.equal(bench.wait(7000).interrupts() & 0x06, 0x02);
    assert.equal(hex(bench.send("55 01", 2).slice(1)), "01 01");
    assert.equal(hex(bench.wait(9000).send("55 01", 2).slice(1)), "02 00");
  });

  it("hears short false tones on an Si4707 until it is patched", () => {
    const { pulses } = listening("si4707", {}).wait(3_600_000);
    assert.ok(pulses.length >= 16);
    for (let on = 0; on + 1 < pulses.length; on += 2) assert.ok(pulses[on + 1] - pulses[on] < 1001);
    const patched = new Bench({ part: "si4707" }).start("01 73 05");
    patched.send("15 00 00 00 00 00 12 34");
    patched.set(1, 0x02).set(0x5600, 3).complete("50 00 FD DE");
    assert.deepEqual(patched.wait(3_600_000).pulses, []);
  });
});
