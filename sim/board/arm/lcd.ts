/** The ST7567 of a Pixl.js, decoded from the pins that the interpreter moves. */
import type { BuiltInScreen } from "../../peripherals/built-in-screen.js";
import type { Guest } from "./guest.js";

/** The board's hidden pins, counted from BTN1. */
const enum LcdPin {
  IsData = 4,
  Clock = 7,
  Data,
}

/** In the high four bits of a command. Its low four are the value. */
const enum Command {
  ColumnLow = 0x00,
  ColumnHigh = 0x10,
  Band = 0xb0,
}

export function connectLcd(screen: BuiltInScreen, { processor, pinNames }: Guest): void {
  const first = pinNames.indexOf("BTN1");
  const levels: number[] = [];
  /** The bits so far, below a leading 1. */
  let received = 1;
  let band = 0;
  let column = 0;

  function take(byte: number): void {
    const [command, value] = [byte & 0xf0, byte & 0x0f];
    screen.bytesReceived++;
    if (levels[LcdPin.IsData]) screen.setColumn(band, column++, byte);
    else if (command === Command.Band) band = value;
    else if (command === Command.ColumnLow) column = (column & 0xf0) | value;
    else if (command === Command.ColumnHigh) column = (column & 0x0f) | (value << 4);
  }

  processor.observe("jshPinSetValue", (args) => {
    const pin = args[0] - first;
    if (pin < LcdPin.IsData) return;
    levels[pin] = args[1];
    if (pin !== LcdPin.Clock || !args[1]) return;
    received = (received << 1) | levels[LcdPin.Data];
    if (received < 0x100) return;
    take(received & 0xff);
    received = 1;
  });
}
