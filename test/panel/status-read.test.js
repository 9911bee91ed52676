/** No source says what an SSD1306 sends when it is read over I2C. */
import assert from "node:assert/strict";
import { Random } from "../../build/host/sim/air/random.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";
import { benches, FREQUENCY } from "./bench.js";

const FRAME_BYTES = 1024;
const QUIET_MS = 30_000;

/** Each makes an `answer` for the display. */
const ANSWERS = {
  "0x00": () => () => 0,
  "0xFF": () => () => 0xff,
  "0x40": () => () => 0x40,
  "random bytes": () => Random.prototype.byte.bind(new Random(1)),
  "its data after data":
    () =>
    ({ status, data, afterData }) =>
      afterData ? data : status,
};
/** On an nRF52, a chip on SPI leaves the display no hardware port. */
const PORTS = [
  ["hardware", "pico", "i2c"],
  ["software", "mdbt42q", "spi"],
];

for (const [port, name, bus] of PORTS) {
  describeInNodeAndOnBoards(`A display on ${port} I2C`, [name], (board) => {
    const start = benches(board.espruino);

    for (const [title, makeAnswer] of Object.entries(ANSWERS)) {
      it(`that answers a read with ${title} shows the picture`, async () => {
        // A station without RDS, so that the picture is still.
        const options = { ...board, bus, tune: 98.3 };
        const usual = await start(options);
        const bench = await start({ ...options, oled: { answer: makeAnswer() } });
        const { rig } = bench;
        assert.equal(rig.config.ports.i2c === "software", port === "software");
        bench.waitFor(FREQUENCY, "98.3", { within: 5000 });
        for (const each of [usual, bench]) {
          each.rig.eval("radio.step(1)");
          each.rig.run(2000);
        }
        assert.ok(rig.rows.join() === usual.rig.rows.join(), rig.rows.join("\n"));

        const before = rig.screen.bytesReceived;
        rig.run(QUIET_MS);
        const sent = rig.screen.bytesReceived - before;
        assert.ok(sent < 2 * FRAME_BYTES, `${sent} bytes for a picture that is still`);
      });
    }
  });
}
