// The most stack, variables and time without yielding that any of the uses in uses.js takes.
import { RDS_STATION } from "./emulated.js";
import { worst } from "./figures.js";
import { measure } from "./measure.js";
import { startPeerRds, tunePeer, withPeer } from "./peer.js";
import { playUses, USE } from "./play-uses.js";

export const SMALL_BOARDS = ["mdbt42q", "pixl"];

/** All that the peer does once the chip is up: a tune as its program makes one, and RDS. */
function peerCost(board) {
  return withPeer({ board }, (rig) =>
    measure(rig, `the peer's uses, ${board}`, () => {
      tunePeer(rig, RDS_STATION);
      startPeerRds(rig);
      rig.run(5000);
    }),
  );
}

function peak(results, field, row) {
  const most = worst(results, field);
  return { ...row, value: most[field], note: most.name };
}

/** A use fails by overflowing, throwing, breaking a rule of the guide, or not having its effect. */
function failures(results, where) {
  const failed = results.filter(({ failure }) => failure);
  return {
    what: `Uses that fail, of ${results.length} on ${where}${USE ? ` that match USE` : ""}`,
    value: failed.length,
    limit: 0,
    unit: "uses",
    details: failed.map(({ name, failure }) => `${name}: ${failure}`),
  };
}

export async function measureMemory() {
  const results = await playUses(SMALL_BOARDS, { countVariables: true });
  return [
    // The lowest that the stack pointer goes. Interrupts are not emulated, and come on top.
    peak(results, "stack", {
      what: "Native stack, any use, MDBT42Q and Pixl.js",
      limit: 5600,
      unit: "bytes",
      peer: (await peerCost(SMALL_BOARDS[0]))?.stack,
    }),
    // Live variables, without garbage, half a second after each use.
    peak(results, "atRest", { what: "Variables at rest", limit: 2000, unit: "variables" }),
    // The same at every I2C transfer, event and flash write. Between those there may be more.
    peak(results, "peakVariables", { what: "Variables at peak", limit: 2400, unit: "variables" }),
    failures(results, "those boards"),
  ];
}

export async function measureLongestTurn() {
  const results = await playUses(["pico"]);
  return [
    // One pass of Espruino's event loop, with all the timers and events that are due and their time
    // on the bus. Loading the firmware, flash writes and failing transfers are left out.
    peak(results, "longestTurnMs", {
      what: "Longest turn of the event loop after loading",
      limit: 30,
      unit: "ms",
      peer: (await peerCost("pico"))?.longestTurnMs,
    }),
    failures(results, "the Pico"),
  ];
}
