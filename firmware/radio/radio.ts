// The object on the REPL, and the lists that its parts add to.
import type { Chip, Emitter } from "../../src/embedding.js";
import type { Radio, Status } from "./types.js";

export const radio = {} as Radio;
/** The same as `radio.chip`, and quicker to reach. */
export let chip: Chip;

/**
 * Gives a function that was put into a list, or passed to a function, with the tag `defers`. On the
 * small boards the bundler keeps those as text in flash until then: see bundler/stored/defer.ts.
 * @revives
 * @inline
 */
export function revive<Kept>(kept: Kept): Kept {
  return kept;
}

/** Each adds its fields to `radio.status()`. @list @defers */
export const reporters: ((status: Status) => void)[] = [];

/** Each is part of `radio.help()`. @list */
export const helpTexts: string[] = [];

/** For a promise that nobody waits on. Faults are reported by event. */
export function ignore(): void {}

/**
 * Makes the radio emit every event of `source` too.
 * @factory
 */
export function passOn<Source extends Emitter<object>>(source: Source): Source {
  const emit = source.emit.bind(source);
  source.emit = (name, value) => {
    emit(name, value);
    radio.emit(name, value);
  };
  return source;
}

export function adoptChip(created: Chip): void {
  radio.chip = chip = passOn(created);
}
