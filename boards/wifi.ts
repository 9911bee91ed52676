import { type Board, pinList, reserve } from "./board.js";
import { pico } from "./pico.js";

/** Its processor has the Pico's package, and so the same ports on the same pins. */
export const wifi: Board = {
  ...pico,
  name: "wifi",
  title: "Espruino WiFi",
  ids: ["ESPRUINOWIFI"],
  megahertz: 96,
  variables: 8190,
  storageBytes: 64 * 1024,
  storagePageBytes: 64 * 1024,
  usablePins: pinList("A0 A1 A4 A5 A6 A7 A8 A10 B0 B1 B3 B4 B5 B8 B9 B10 B13 B14 B15"),
  reservedPins: {
    ...reserve("B6 B7", "the console, once USB is unplugged"),
    ...reserve("A9 A11 A12", "USB"),
    ...reserve("B2 B12", "an LED"),
    ...reserve("C13", "the board's button"),
    ...reserve("A2 A3 A13 A14 A15", "the WiFi module"),
  },
  defaultPins: { ...pico.defaultPins, buzzer: "B0" },
};
