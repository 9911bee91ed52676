/** Espruino's own console: bytes in and out, and what its output says. */
import type { EngineHost } from "../engine.js";
import { decodeUtf8 } from "../values.js";
import type { EventQueue } from "./event-queue.js";
import type { Guest } from "./guest.js";

/** Espruino's IOEventFlags on a Pixl.js. */
const enum PixlDevice {
  Screen = 12,
  Bluetooth,
}

/** The most that one event holds. One is sent for each turn, in place of flow control. */
const PACKET_BYTES = 60;
/** The prompt, and what is typed at it, go when the interpreter has something to say. */
// eslint-disable-next-line no-control-regex
const INPUT_LINE = /^.*\x1b\[J|^>/s;
const FAILURE = /^(?:Uncaught (.*)|((?:New interpreter error|Execution Interrupted).*))/;
/** With no Bluetooth stack beneath it, an nRF52 build says this as it starts. */
const BLUETOOTH_FAILURE = /^Uncaught Error: ERR 0x8\b/;

export class EmulatedConsole {
  #input = "";
  #output = "";
  /** What the interpreter has said by itself, as against the program's `print`. */
  #remarks = "";
  #printed: string | undefined;

  constructor(
    private readonly board: EngineHost,
    private readonly guest: Guest,
    private readonly events: EventQueue,
  ) {
    const { processor } = guest;
    processor.replace({
      jshTransmit: (call) => {
        const [device, byte] = call.words(2);
        if (device === this.#device) this.#take(String.fromCharCode(byte));
        return board.screen && device === PixlDevice.Screen ? "proceed" : undefined;
      },
      jswrap_print: (call) => {
        this.#printed = "";
        processor.call("jswrap_print", call.words(1));
        const text = this.#printed.replace(INPUT_LINE, "").replace(/\r\n/g, "\n");
        this.#printed = undefined;
        board.emit("print", text.replace(/\n$/, ""));
      },
    });
  }

  /** How many bytes have been typed and not yet read. */
  get backlog(): number {
    return this.#input.length;
  }

  get #device(): number {
    return this.guest.processor.variable("consoleDevice")[0];
  }

  type(bytes: string): void {
    this.#input += bytes;
    this.board.wake();
  }

  /** From a replaced function. */
  sendInput(): void {
    if (!this.#input) return;
    this.events.raise(this.#device, Buffer.from(this.#input.slice(0, PACKET_BYTES), "latin1"));
    this.#input = this.#input.slice(PACKET_BYTES);
  }

  /** From a replaced function: moves a Pixl.js's console as a Bluetooth link's start and end do. */
  passThroughBluetooth(): void {
    if (!this.board.screen || this.#device !== PixlDevice.Screen) return;
    this.guest.processor.freely(() =>
      this.guest.ask("Bluetooth.setConsole();Terminal.setConsole()"),
    );
  }

  /** Reports the output of a turn. What follows a failure is its stack. */
  flush(): void {
    const { board } = this;
    if (this.#output) board.emit("output", this.#output);
    const lines = this.#remarks.split("\r\n").map((line) => line.replace(INPUT_LINE, ""));
    this.#output = this.#remarks = "";
    lines.forEach((line, index) => {
      if (BLUETOOTH_FAILURE.test(line)) return;
      const [, exception, other] = FAILURE.exec(line) ?? [];
      const stack = lines.slice(index + 1).join("\n");
      if (exception ?? other) board.emit("uncaught", decodeUtf8(exception ?? other), stack);
    });
  }

  #take(character: string): void {
    this.#output += character;
    if (this.#printed === undefined) this.#remarks += character;
    else this.#printed += character;
  }
}
