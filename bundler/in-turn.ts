// Keeps two processes from making the same file at once. It only saves work: the file is written
// whole either way, so a lock that cannot be had is done without.
import { mkdirSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Longer than a build takes. An older lock was left by a process that was stopped. */
const STALE_MS = 10_000;
const POLL_MS = 25;

/** Whether another process holds the lock. If none does, this one takes it. */
function mustWait(lock: string): boolean {
  try {
    mkdirSync(dirname(lock), { recursive: true });
    mkdirSync(lock);
    return false;
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (code !== "EEXIST" || path !== lock) return false;
    const made = statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
    return made === undefined || Math.abs(Date.now() - made) < STALE_MS;
  }
}

export async function inTurn<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  const lock = `${file}.lock`;
  while (mustWait(lock)) await sleep(POLL_MS);
  try {
    return await work();
  } finally {
    await rm(lock, { recursive: true }).catch(() => {});
  }
}
