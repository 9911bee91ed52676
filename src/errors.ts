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

/** A plain Error with a code: on Espruino a subclass would lose its prototype. */
export function failure(code: ErrorCode, message: string): RadioError {
  const error = new Error(message) as RadioError;
  error.code = code;
  return error;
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
