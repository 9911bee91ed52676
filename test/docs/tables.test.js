/** Tables of the manual that repeat what the code says. */
import assert from "node:assert/strict";
import { BOARDS } from "../../build/host/boards/index.js";
import { EXTRAS, usuallyLeftOut } from "../../build/host/bundler/extras.js";
import { resolveConfig } from "../../build/host/cli/config/index.js";
import { tableRows } from "./manual.js";

describe("the manual's tables", () => {
  it("give the extras in the order in which they go, and who starts with each", () => {
    const rows = tableRows("docs/configuration.md", "What each board carries");
    assert.deepEqual(
      rows.map(([title]) => title),
      EXTRAS.map(({ title }) => title),
    );
    const columns = { wifi: 2, esp32: 2, pico: 3, mdbt42q: 4, pixl: 4 };
    for (const { name: board } of BOARDS) {
      // The Si4721 has a use for every extra. With a whole panel it is an exception.
      const leftOut = usuallyLeftOut(resolveConfig({ board, part: "si4721", knob: false }));
      assert.deepEqual(
        rows.filter((row) => row[columns[board]] !== "✓").map(([title]) => title),
        leftOut.map(({ title }) => title),
        board,
      );
    }
  });

  it("give each board's default pins", () => {
    const columns = ["pico", "wifi", "mdbt42q", "pixl", "esp32"];
    const rows = tableRows("docs/getting-started.md", "Default pins");
    for (const { name: board } of BOARDS) {
      const [i2c, spi] = ["i2c", "spi"].map(
        (bus) => resolveConfig({ board, bus, part: "si4707" }).pins,
      );
      for (const [signal, ...cells] of rows) {
        const role = signal.replaceAll("`", "");
        assert.equal(
          cells[columns.indexOf(board)],
          i2c[role] ?? spi[role] ?? "built in",
          `${board} ${role}`,
        );
      }
    }
  });
});
