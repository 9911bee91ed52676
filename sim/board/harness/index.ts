/**
 * The globals of a board, as thin wrappers around calls to the host.
 *
 * The source of each part is evaluated inside the interpreter, Node's or Espruino's. So a part may
 * use nothing from outside its own body, and only syntax that Espruino has: no spread, no
 * destructuring, no `?.`, and no function before its declaration.
 */
import { installHardware } from "./hardware.js";
import { installLoop } from "./loop.js";
import { installSystem } from "./system.js";

/** A function's source without the comments and indentation that Espruino would parse on each run. */
export function sourceOf(code: (...args: never[]) => void): string {
  return code.toString().replace(/^\s*(\/\/.*\n)?\s*/gm, "");
}

const CALLS = [installSystem, installHardware, installLoop].map(
  (part) => `(${sourceOf(part)})(global,platform,board);`,
);

/** An expression for a function of the type `Install`. */
export const HARNESS_SOURCE = `(function(global,platform,board){${CALLS.join("")}})`;
