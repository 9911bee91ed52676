import { BUSES } from "../support/driver.js";
import { runGuardedMix } from "../stack/guard.js";
import { RADIOS, runEmulatedMix, SMALL_BOARDS } from "../stack/mix.js";
import { describeOnBoards } from "../support/rig.js";

describe("50 rounds of the mix, with the stack estimated", () => {
  Object.entries(RADIOS).forEach(([kind, radio], index) => {
    BUSES.forEach((bus, offset) => {
      it(`${kind}, over ${bus}`, () =>
        runGuardedMix({
          board: "mdbt42q",
          ...radio,
          bus,
          seed: 300 + 10 * index + offset,
          rounds: 50,
        }));
    });
  });
});

describeOnBoards("3 rounds of the mix", SMALL_BOARDS, (board) => {
  Object.entries(RADIOS).forEach(([kind, radio], index) => {
    const seed = 400 + index + 10 * SMALL_BOARDS.indexOf(board.board);
    it(kind, () => runEmulatedMix({ ...board, ...radio, seed, rounds: 3 }));
  });
});
