import type { Rule } from "./types.js";

/** Thrown by a command that breaks a rule and cannot run. The chip reports it and sets ERR. */
export class Refusal extends Error {
  constructor(
    readonly rule: Rule,
    message: string,
  ) {
    super(message);
  }
}

export function checkRange(what: string, value: number, low: number, high: number): void {
  if (value < low || value > high) {
    throw new Refusal("argument", `${what} is ${value}, outside ${low} to ${high}`);
  }
}

export function hex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, "0")}`;
}
