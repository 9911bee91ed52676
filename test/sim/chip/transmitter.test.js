import assert from "node:assert/strict";
import { formatRdsGroup } from "../../../build/host/sim/air/rds-log.js";
import { GROUP_MS } from "../../../build/host/sim/air/station.js";
import { Bench, hex } from "./bench.js";

/** An Si4713 on 101.1 MHz at the lowest power. `sent(n)` switches RDS on and gives n groups. */
function onAir() {
  const bench = new Bench({ part: "si4713" }).start("tx").set(0x2101, 6625).set(0x2c01, 0x1234);
  for (const command of ["30 00 27 7E", "31 00 00 58 00"]) bench.complete(command);
  const groups = [];
  bench.chip.on("group", (group) => groups.push(formatRdsGroup(group)));
  const sent = (count) => {
    bench.set(0x2100, 7).wait(count * GROUP_MS);
    return groups.slice(0, count);
  };
  return [bench, sent];
}

describe("chip transmitter", () => {
  it("mixes names with the FIFO and then the circular buffer", () => {
    const [bench, sent] = onAir();
    bench.set(0x2c07, 4).set(0x2c03, 0x1548).set(0x2c06, 0xe102);
    bench.send("36 00 41 42 43 44");
    bench.send("35 04 20 00 48 69 0D 20");
    bench.send("35 04 28 01 FF FF 21 21");
    assert.equal(hex(bench.send("35 84 40 01 A7 0B 2D 6C", 5)), "80 00 77 05 00 03");
    assert.deepEqual(sent(8), [
      "1234 4001 A70B 2D6C",
      "1234 0548 E102 4142",
      "1234 2000 4869 0D20",
      "1234 0549 E102 4344",
      "1234 2801 1234 2121",
      "1234 054A E102 2020",
      "1234 2000 4869 0D20",
      "1234 054F E102 2020",
    ]);
    assert.equal(hex(bench.send("35 01 00 00 00 00 00 00", 5)), "80 1F 77 05 03 00");
    bench.broke();
  });

  it("gives names the share that TX_RDS_PS_MIX asks for", () => {
    const shares = [0, 1, 2, 3, 4, 5, 6].map((mix) => {
      const [bench, sent] = onAir();
      bench.set(0x2c02, mix).send("35 04 20 00 41 41 41 41");
      return sent(16).filter((group) => group[5] === "0").length;
    });
    assert.deepEqual(shares, [0, 2, 4, 8, 12, 14, 16]);
  });

  it("repeats each name, then moves to the next", () => {
    const [bench, sent] = onAir();
    bench.set(0x2c04, 2).set(0x2c05, 2);
    for (const command of ["36 00 41 41 41 41", "36 02 42 42 42 42"]) bench.send(command);
    const starts = sent(20).filter((_, index) => index % 4 === 0);
    assert.equal(starts.map((group) => group.slice(-2)).join(), "41,41,42,42,41");
  });

  it("forces TP and PTY into buffered groups with FORCEB", () => {
    const [bench, sent] = onAir();
    bench.set(0x2c03, 0x0d40).send("35 04 20 20 41 41 41 41");
    assert.deepEqual(sent(1), ["1234 2540 4141 4141"]);
  });

  it("is received by a second chip, over the station that was there, until it powers down", () => {
    const [transmitter, sent] = onAir();
    const receiver = new Bench({ air: transmitter.air }).start("fm").set(0x1502, 1).tuneFm(101_100);
    const groups = sent(12);
    const heard = receiver.wait(GROUP_MS).drainRds().slice(0, 12);
    assert.deepEqual(
      heard.map((group) => formatRdsGroup(group.slice(0, 4))),
      groups,
    );
    transmitter.send("11");
    assert.equal(receiver.chip.state.station, "Solder FM");
  });

  it("measures other stations with its carrier off", () => {
    const [bench] = onAir();
    const levels = ["32 00 27 7E 00", "32 00 27 10 00"].map((command) => {
      bench.complete(command);
      return bench.send("33 01", 7)[7];
    });
    assert.deepEqual([levels, bench.chip.state.transmitting], [[58, 10], false]);
  });

  it("detects silence after its duration, and overmodulation", () => {
    const [bench] = onAir();
    bench.set(0x2301, 0xce).set(0x2302, 5000).set(0x2300, 0x05).send("33 01");
    bench.chip.setAudioInput(-55);
    assert.equal(bench.wait(4990).interrupts(), 0);
    assert.equal(bench.wait(10).interrupts(), 0x02);
    assert.equal(hex(bench.send("34 01", 4)), "80 01 00 00 C9");
    bench.chip.setAudioInput(3);
    assert.equal(hex(bench.wait(6000).send("34 01", 4)), "80 04 00 00 00");
  });
});
