/** The flags of `si47xx sim`, and the readers of their values. */
import { InvalidArgumentError } from "commander";
import { RADIO_FAULT_KINDS, type RadioFault } from "../../sim/radio.js";
import type { ConfigFlags } from "../config/index.js";

/** A year. */
export const MAX_SECONDS = 366 * 24 * 3600;

export interface SimFlags extends ConfigFlags {
  program?: string;
  scene?: string;
  rds?: string;
  same?: string;
  eval?: string[];
  seconds?: number;
  fault?: RadioFault[];
  trace?: boolean;
  json?: boolean;
  espruino?: string;
  saveRds?: string;
  png?: string;
  listen?: number;
  blank?: boolean;
}

export function readSeconds(text: string): number {
  const seconds = /^(\d+\.?\d*|\.\d+)s?$/.test(text) ? parseFloat(text) : NaN;
  if (seconds <= MAX_SECONDS) return seconds;
  throw new InvalidArgumentError(`Give a number of seconds from 0 to ${MAX_SECONDS}.`);
}

export function readFault(text: string): RadioFault {
  const [, name, at, duration] = /^([^@]*)@([^+]*)(?:\+(.*))?$/.exec(text) ?? [];
  const kind = RADIO_FAULT_KINDS.find((known) => known === name?.toLowerCase());
  if (!kind) {
    throw new InvalidArgumentError(
      `Write KIND@SECONDS or KIND@SECONDS+DURATION. The kinds are ${RADIO_FAULT_KINDS.join(", ")}.`,
    );
  }
  return {
    kind,
    at: readSeconds(at) * 1000,
    duration: duration === undefined ? undefined : readSeconds(duration) * 1000,
  };
}

export function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 0xffff) return Number(text);
  throw new InvalidArgumentError("Give a port from 1 to 65535, or 0 for any that is free.");
}

/** A reader for a flag that may be repeated. */
export function repeated<Value>(
  read: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, read(text)];
}
