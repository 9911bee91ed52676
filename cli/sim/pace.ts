/** Moves virtual time on, in slices between which Node serves signals, keys and sockets. */
import { setImmediate, setTimeout } from "node:timers/promises";
import type { World } from "../../sim/world.js";

const FAST_SLICE_MS = 10_000;
const TICK_MS = 5;
/** A computer that falls further behind than this, or sleeps, does not make the time up. */
const LONGEST_TICK_MS = 250;

export async function runFast(world: World, done: () => boolean): Promise<void> {
  while (!world.runUntil(world.clock.now + FAST_SLICE_MS, done)) await setImmediate();
}

export async function runInRealTime(world: World, done: () => boolean): Promise<void> {
  let target = world.clock.now;
  let before = performance.now();
  while (!world.runUntil(target, done)) {
    await setTimeout(TICK_MS);
    const now = performance.now();
    target += Math.min(now - before, LONGEST_TICK_MS);
    before = now;
  }
}
