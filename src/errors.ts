export type ErrorCode =
  | "NO_CHIP"
  | "BUS"
  | "TIMEOUT"
  | "REJECTED"
  | "RANGE"
  | "UNSUPPORTED"
  | "CANCELLED"
  | "BUSY"
  | "PATCH";

export interface RadioError extends Error {
  code: ErrorCode;
}

/**
 * An Error with a code, and without a stack. `new Error` would search the whole bundle for the line
 * and column of each call under way, which takes 70 ms a call.
 */
export function failure(code: ErrorCode, message: string): RadioError {
  const prototype = Error.prototype;
  // Espruino finds `toString` by this link, which only its first `new Error` makes.
  prototype.constructor = Error;
  // It takes the start of an error's text from its `type`.
  return { __proto__: prototype, message, type: "Error", code } as unknown as RadioError;
}

/** Throws RANGE unless `value` is a number from `min` to `max` that is a multiple of `step`. */
export function checkRange(
  name: string,
  value: unknown,
  min: number,
  max: number,
  step?: number,
): void {
  if (typeof value !== "number" || !(value >= min && value <= max) || value % (step || 1)) {
    throw failure(
      "RANGE",
      name + " must be " + min + " to " + max + " in steps of " + (step || 1) + ", not " + value,
    );
  }
}
