import type { Board } from "./board.js";
import { esp32 } from "./esp32.js";
import { mdbt42q } from "./mdbt42q.js";
import { pico } from "./pico.js";
import { pixl } from "./pixl.js";
import { wifi } from "./wifi.js";

export { type Board, PIN_ROLES, type PinRole, type Pins, type PortPins } from "./board.js";

export const BOARDS: readonly Board[] = [pico, wifi, mdbt42q, pixl, esp32];

/** The board that radio.json calls `name`. */
export function boardNamed(name: string): Board {
  const board = BOARDS.find((candidate) => candidate.name === name);
  if (!board) {
    const names = BOARDS.map((candidate) => candidate.name).join(", ");
    throw new Error(`There is no board ${JSON.stringify(name)}. The boards are ${names}.`);
  }
  return board;
}
