import { bytesOf, commandTable, wordAt, type Command } from "./commands.js";
import * as opcodes from "./commands.js";
import { AmReceiver } from "./components/am.js";
import type { RunningComponent } from "./components/component.js";
import { FmReceiver } from "./components/fm.js";
import { Transmitter } from "./components/tx.js";
import { WeatherReceiver } from "./components/wb.js";
import { decodePowerUp, libraryReply, revisionReply } from "./power-up.js";
import { DIGITAL_INPUT_SAMPLE_RATE, DIGITAL_OUTPUT_SAMPLE_RATE } from "./properties/definition.js";
import { GPO_IEN } from "./properties/definition.js";
import { hex, Refusal } from "./refusal.js";
import { Alarm, EPSILON_MS, Session, type Surroundings } from "./session.js";
import type { ChipState, Level } from "./types.js";

const CTS = 0x80;
const ERR = 0x40;
/** tCTS, from Tables 45 to 48. */
const POWER_UP_MS = 110;
const COMMAND_MS = 0.3;
/** Section 7.2.2: a full memory patch has 15,856 bytes. */
const MAX_PATCH_ROWS = 1982;

const COMPONENTS = { fm: FmReceiver, am: AmReceiver, wb: WeatherReceiver, tx: Transmitter };
/** The bits of STATUS that each component leaves open. */
const OPEN_STATUS_BITS = { fm: 0x32, am: 0x36, wb: 0x30, tx: 0x38 };

/** The chip behind its bus, from one reset to the next: takes commands, gives replies. */
export class Processor {
  #running?: { session: Session; component: RunningComponent };
  #commands: Map<number, Command>;
  /** How many rows have come, while a patch is loading. */
  #patchRows?: number;
  #patchFailed = false;
  #hung = false;
  #readyAt = 0;
  #lastCommand = "";
  #error = false;
  #reply: readonly number[] = [];
  #interruptPin = false;
  #gpoEnabled = 0;
  #gpoLevels = 0;
  readonly #ready: Alarm;

  constructor(
    private readonly chip: Surroundings,
    private readonly onOutputsChanged: () => void,
  ) {
    this.#commands = commandTable(chip.part);
    this.#ready = new Alarm(chip.clock);
  }

  get clearToSend(): boolean {
    return !this.#hung && this.chip.clock.now >= this.#readyAt - EPSILON_MS;
  }

  get hung(): boolean {
    return this.#hung;
  }

  /** How many bytes of a read mean something now, STATUS included. */
  get replyLength(): number {
    return this.clearToSend ? 1 + this.#reply.length : 1;
  }

  /** Whether GPO2 is the interrupt line. */
  get interruptPin(): boolean {
    return this.#interruptPin;
  }

  /** What GPO1, 2 or 3 drives between interrupts. */
  output(number: 1 | 2 | 3): Level {
    if (number === 2 && this.#interruptPin) return "high";
    const boot = this.#running?.session.boot;
    const taken = number === 3 && (boot?.crystal || boot?.digitalAudio);
    if (taken || !(this.#gpoEnabled & (1 << number))) return "floating";
    return this.#gpoLevels & (1 << number) ? "high" : "low";
  }

  /** STATUS and what follows it. Bytes past `replyLength` are garbage. */
  read(count: number): Uint8Array {
    const { random } = this.chip;
    const bytes = new Uint8Array(count);
    const length = this.replyLength;
    const session = this.#running?.session;
    const status = this.clearToSend ? CTS | (this.#error ? ERR : 0) | (session?.shown ?? 0) : 0;
    const open = status ? (session ? OPEN_STATUS_BITS[session.component] : 0x30) : 0x7f;
    bytes[0] = this.#vary(status, open);
    for (let index = 1; index < count; index++) {
      bytes[index] = index < length ? this.#reply[index - 1] : random.byte();
    }
    return bytes;
  }

  write(bytes: Uint8Array): void {
    const { clock, events } = this.chip;
    const command = this.#commands.get(bytes[0]);
    const name = command?.name ?? `Command ${hex(bytes[0])}`;
    if (events.listenerCount("write")) events.emit("write", withoutPadding(bytes, command));
    if (clock.now < this.#readyAt - EPSILON_MS) {
      const message = `${name} was sent before ${this.#lastCommand} gave CTS (section 10).`;
      return this.chip.violate("before-cts", message);
    }
    this.#lastCommand = name;
    this.#reply = [];
    this.#error = false;
    this.#readyAt = clock.now + (bytes[0] === opcodes.POWER_UP ? POWER_UP_MS : COMMAND_MS);
    if (!this.#hung && !this.#running && bytes[0] !== opcodes.POWER_UP) {
      this.chip.violate("powered-down", `${name} was sent while powered down (section 6).`);
      this.hang();
    }
    if (!this.#hung) this.#attempt(name, command, bytes);
    if (this.#hung) this.#readyAt = Infinity;
    else this.#announceReady(bytes);
  }

  /** The air, a clock or the audio input has changed. */
  refresh(): void {
    const session = this.#running?.session;
    if (!session || this.#hung) return;
    const { properties } = session;
    const rate =
      properties.get(DIGITAL_INPUT_SAMPLE_RATE) || properties.get(DIGITAL_OUTPUT_SAMPLE_RATE);
    if (rate && !this.chip.digitalClock) {
      const message = "A sample rate is set while DCLK and DFS are missing (section 9).";
      this.chip.violate("digital-audio", message);
      this.hang();
    } else this.#running?.component.refresh();
  }

  /** Stops everything, and gives no CTS again. */
  hang(): void {
    this.#hung = true;
    this.#ready.cancel();
    this.#running?.session.end();
    this.#running?.component.stop();
  }

  describe(): Partial<ChipState> {
    const loading = this.#patchRows !== undefined;
    const running = this.#running;
    return {
      power: this.#hung ? "hung" : loading ? "patching" : running ? "up" : "down",
      ...(running && {
        component: running.session.component,
        properties: new Map(running.session.properties.values),
        patchId: running.session.patchId,
        ...running.component.describe(),
      }),
    };
  }

  #vary(value: number, openBits: number): number {
    if (!this.chip.options.varyOpenBits) return value;
    return (value & ~openBits) | (this.chip.random.byte() & openBits);
  }

  #announceReady(bytes: Uint8Array): void {
    // The library query has no properties, so POWER_UP's own CTSIEN stands in.
    const fallback = bytes[0] === opcodes.POWER_UP ? bytes[1] & CTS : 0;
    const enabled = this.#running?.session.properties.get(GPO_IEN) ?? fallback;
    const pulse = enabled & (this.#error ? CTS | ERR : CTS);
    if (pulse) this.#ready.setAt(this.#readyAt, () => this.chip.pulseInterrupt());
  }

  #attempt(name: string, command: Command | undefined, bytes: Uint8Array): void {
    try {
      const { openBits } = this.#check(command, bytes);
      const reply = this.#execute(bytes) ?? [];
      this.#reply = reply.map((byte, index) => this.#vary(byte, openBits[index] ?? 0));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#error = true;
      if (this.#patchRows !== undefined) this.#patchFailed = true;
      this.chip.violate(error.rule, `${name} was refused: ${error.message}.`);
    }
  }

  #check(command: Command | undefined, bytes: Uint8Array): Command {
    const { part } = this.chip;
    const running = this.#running?.session.component;
    if (this.#patchFailed) throw new Refusal("patch", "after a failed patch only a reset helps");
    if (!command?.available || (command.component ?? running) !== running) {
      const mode = running?.toUpperCase();
      throw new Refusal("command", `the ${part.name} has no such command in ${mode} mode`);
    }
    const { argumentBits } = command;
    if (bytes.length <= argumentBits.length) {
      const counts = `${argumentBits.length} argument bytes, but got ${bytes.length - 1}`;
      throw new Refusal("bus-format", `it takes ${counts}`);
    }
    for (let index = 1; index < bytes.length; index++) {
      const reserved = bytes[index] & ~(argumentBits[index - 1] ?? 0);
      if (reserved) {
        const problem = `sets bits ${hex(reserved)}, which are reserved on the ${part.name}`;
        throw new Refusal("reserved-bits", `ARG${index} ${problem}`);
      }
    }
    return command;
  }

  #execute(bytes: Uint8Array): number[] | void {
    if (!this.#running) return this.#powerUp(bytes);
    const { session, component } = this.#running;
    const [opcode] = bytes;
    if (opcode === opcodes.PATCH_ARGS || opcode === opcodes.PATCH_DATA) {
      return this.#takePatchRow(session, bytes);
    }
    if (this.#patchRows === 0) throw new Refusal("patch", "the chip is waiting for its patch");
    this.#patchRows = undefined;
    switch (opcode) {
      case opcodes.POWER_UP:
        throw new Refusal("command", "the chip is powered up, and needs POWER_DOWN first");
      case opcodes.POWER_DOWN:
        return this.#powerDown(session, component);
      case opcodes.GET_REV:
        return revisionReply(this.chip.part, session.component, session.patchId);
      case opcodes.SET_PROPERTY:
        return this.#setProperty(session, wordAt(bytes, 2), wordAt(bytes, 4));
      case opcodes.GET_PROPERTY:
        return [0, ...bytesOf(session.properties.read(wordAt(bytes, 2)))];
      case opcodes.GET_INT_STATUS:
        session.shown = session.pending;
        return;
      case opcodes.GPIO_CTL:
        this.#gpoEnabled = bytes[1];
        return this.onOutputsChanged();
      case opcodes.GPIO_SET:
        this.#gpoLevels = bytes[1];
        return this.onOutputsChanged();
      default:
        return component.handlers[opcode](bytes);
    }
  }

  #powerUp(bytes: Uint8Array): number[] | void {
    const { part } = this.chip;
    const request = decodePowerUp(part, bytes);
    this.#interruptPin = request.interruptPin;
    if (request.component) {
      const session = new Session(this.chip, request.component, request);
      if (request.ctsInterrupt) session.properties.write(GPO_IEN, CTS);
      this.#running = { session, component: new COMPONENTS[request.component](session) };
      this.#commands = commandTable(part, request.component, request.patched);
      this.#patchRows = request.patched ? 0 : undefined;
    }
    this.onOutputsChanged();
    if (!request.component) return libraryReply(part);
  }

  #powerDown(session: Session, component: RunningComponent): void {
    session.end();
    component.stop();
    this.#running = undefined;
    this.#interruptPin = false;
    this.#gpoEnabled = this.#gpoLevels = 0;
    this.onOutputsChanged();
  }

  /** Real patches are encrypted, so their checksum is not known: any rows are taken. */
  #takePatchRow(session: Session, row: Uint8Array): void {
    if (this.#patchRows === undefined) {
      throw new Refusal("patch", "no POWER_UP with the PATCH bit came just before");
    }
    if (this.#patchRows === this.chip.options.badPatchRow || this.#patchRows === MAX_PATCH_ROWS) {
      this.#error = this.#patchFailed = true;
    }
    this.#patchRows++;
    session.patchId = wordAt(row, 6);
  }

  #setProperty(session: Session, id: number, value: number): void {
    session.properties.write(id, value);
    session.propertySetAt = this.chip.clock.now;
    const isRate = id === DIGITAL_INPUT_SAMPLE_RATE || id === DIGITAL_OUTPUT_SAMPLE_RATE;
    if (isRate && value && !session.hasTuned) {
      const message = `The sample rate was set before the first tune (${hex(id, 4)}).`;
      this.chip.violate("digital-audio", message);
    }
    this.refresh();
  }
}

/** SPI and 3-wire pad a command with zeros, and I2C may. */
function withoutPadding(bytes: Uint8Array, command: Command | undefined): Uint8Array {
  const used = bytes.findLastIndex((byte) => byte !== 0) + 1;
  return bytes.slice(0, Math.max(used, 1 + (command?.argumentBits.length ?? 0)));
}
