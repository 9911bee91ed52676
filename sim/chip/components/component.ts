import type { ChipState } from "../types.js";

/** ARG1 of every status command. */
export const INTACK = 0x01;

/** Takes the command byte and its arguments, and returns the bytes that follow STATUS. */
export type Handler = (command: Uint8Array) => number[] | void;

/** One of the four programs that POWER_UP can start. */
export interface RunningComponent {
  readonly handlers: Record<number, Handler>;
  /** The air, the clock, the audio input or a property has changed. */
  refresh(): void;
  /** Leaves the air. */
  stop(): void;
  describe(): Partial<ChipState>;
}
