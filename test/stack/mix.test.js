import { describeOnBoards } from "../support/rig.js";
import { RADIOS, runEmulatedMix, SMALL_BOARDS, SSB_RADIO } from "./mix.js";

/** The emulator is slow, so whole rounds are left to `make soak`. */
const share = 0.25;
const TITLE = "A mix of controls, calls, broadcasts and faults";

describeOnBoards(TITLE, SMALL_BOARDS, (board) => {
  Object.entries(RADIOS).forEach(([kind, radio], index) => {
    const seed = 1 + index + 10 * SMALL_BOARDS.indexOf(board.board);
    it(`keeps ${kind} within its stack and memory`, () =>
      runEmulatedMix({ ...board, ...radio, seed, share }));
  });
});

describeOnBoards(TITLE, ["pico"], (board) => {
  it("keeps a receiver with SSB within its stack and memory", () =>
    runEmulatedMix({ ...board, ...SSB_RADIO, seed: 21, share }));
});
