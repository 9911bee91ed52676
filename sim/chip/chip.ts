import { EventEmitter } from "node:events";
import type { Air } from "../air/air.js";
import { Random } from "../air/random.js";
import type { Clock } from "../clock.js";
import type { SerialDecoder, SerialHost } from "./bus/serial.js";
import { SpiDecoder } from "./bus/spi.js";
import { ThreeWireDecoder } from "./bus/three-wire.js";
import { Wires } from "./bus/wires.js";
import { Faults } from "./faults.js";
import { findPart, inFamily, type Part } from "./parts.js";
import { Processor } from "./processor.js";
import { Alarm, EPSILON_MS, type Surroundings } from "./session.js";
import type { BusMode, ChipEvents, ChipOptions, ChipPins, ChipState, Drive } from "./types.js";
import type { Fault, FaultKind, Level, Pin, Rule, SpiSettings, Violation } from "./types.js";

const MAX_KEPT_VIOLATIONS = 1000;
/** tINT. */
const PULSE_MS = 0.001;
/** Section 7: the supply must be stable for this long before RST rises. */
const SUPPLY_SETTLING_MS = 0.25;
/** From the data sheets; the guide gives no figure. */
const MAX_SPI_BAUD = 2_500_000;
const BUS_NAMES = { i2c: "I2C", spi: "SPI", "3wire": "3-wire" };

/** A simulated Si47xx at its pins. It reports a violation for whatever AN332 forbids. */
export class Chip extends EventEmitter<ChipEvents> implements ChipPins {
  readonly part: Part;
  readonly violations: Violation[] = [];
  readonly #surroundings: Surroundings;
  readonly #wires: Wires;
  readonly #faults: Faults;
  readonly #pulse: Alarm;
  readonly #noise: Alarm;
  /** These exist only while the chip has power and RST is high. */
  #processor?: Processor;
  #bus?: BusMode;
  #decoder?: SerialDecoder;
  #wrongBusReported = false;
  #poweredAt: number;
  #resetAt: number;

  constructor(
    readonly clock: Clock,
    readonly air: Air,
    readonly options: ChipOptions = {},
  ) {
    super();
    this.part = findPart(options.part ?? "si4735");
    const fitted = options.referenceClock ?? (inFamily(this.part, 4) ? 32_768 : "crystal");
    const violate = (rule: Rule, message: string): void => this.#violate(rule, message);
    this.#wires = new Wires(clock, violate);
    this.#faults = new Faults(clock, (kind, active) => this.#onFault(kind, active));
    this.#pulse = new Alarm(clock);
    this.#noise = new Alarm(clock);
    this.#poweredAt = this.#resetAt = clock.now;
    this.#surroundings = {
      clock,
      air,
      options,
      violate,
      part: this.part,
      random: new Random(options.seed),
      events: this,
      digitalClock: options.digitalClock ?? true,
      audioInput: -20,
      referenceClock: () => (this.#faults.has("no-clock") ? "none" : fitted),
      pulseInterrupt: () => this.#pulseInterrupt(),
    };
  }

  get state(): ChipState {
    return {
      power: this.#faults.unpowered ? "unplugged" : "reset",
      bus: this.#bus,
      frequency: 0,
      trueFrequency: 0,
      tuning: false,
      properties: new Map(),
      muted: false,
      periodicNoise: false,
      antennaCapacitor: 0,
      transmitting: false,
      transmitPower: 0,
      patchId: 0,
      ...this.#processor?.describe(),
    };
  }

  level(pin: Pin): Level {
    return this.#wires.level(pin);
  }

  setPin(pin: Pin, drive: Drive): void {
    const wasHigh = this.#wires.isHigh(pin);
    this.#wires.setBoard(pin, drive);
    const high = this.#wires.isHigh(pin);
    if (high === wasHigh) return;
    if (pin === "rst") {
      if (high) this.#leaveReset(drive);
      else this.#halt();
    } else if (pin === "sen") {
      if (high) this.#decoder?.deselect();
      else this.#decoder?.select();
    } else if (pin === "sclk") {
      if (high) this.#clockIn(this.#wires.isHigh("sdio") ? 1 : 0);
      else this.#decoder?.fall();
    }
  }

  i2cWrite(address: number, bytes: ArrayLike<number>): boolean {
    if (!this.#acknowledges(address)) return false;
    if (bytes.length > 8) {
      this.#violate("bus-format", `An I2C write had ${bytes.length} bytes, over 8 (section 6.1).`);
    } else if (bytes.length > 0) this.#write(Uint8Array.from(bytes));
    return true;
  }

  i2cRead(address: number, count: number): Uint8Array | null {
    if (!this.#acknowledges(address)) return null;
    if (count > 16) {
      this.#violate("bus-format", `An I2C read had ${count} bytes, over 16 (section 6.1).`);
    }
    const bytes = this.#read(count);
    if (this.listenerCount("read")) this.emit("read", bytes.slice(0, this.#processor?.replyLength));
    return bytes;
  }

  spiTransfer(bytes: ArrayLike<number>, { mode, order, baud, miso }: SpiSettings): Uint8Array {
    const wires = this.#wires;
    if (this.#processor && !wires.isHigh("sen")) {
      if (!this.#decoder) this.#reportWrongBus("spi");
      if (mode === 1 || mode === 2) {
        this.#violate("bus-format", `SPI mode ${mode} changes data on rising edges (section 6.3).`);
      }
      if (baud > MAX_SPI_BAUD)
        this.#violate("bus-format", `SCLK runs at ${baud} Hz, over 2.5 MHz.`);
    }
    // Where MISO is on SDIO, MOSI reaches it through a resistor.
    const [one, zero] =
      miso === "sdio" ? (["pull-up", "pull-down"] as const) : (["high", "low"] as const);
    const received = Uint8Array.from(bytes, (byte) => {
      let answer = 0;
      for (let count = 0; count < 8; count++) {
        const place = order === "msb" ? 7 - count : count;
        const bit = (byte >> place) & 1;
        wires.setBoard("sdio", bit ? one : zero);
        if (!miso || wires.level(miso) !== "low") answer |= 1 << place;
        this.#clockIn(bit);
        this.#decoder?.fall();
      }
      return answer;
    });
    const replyPin = this.#decoder instanceof SpiDecoder ? this.#decoder.replyPin : undefined;
    if (replyPin && replyPin !== miso) {
      const message = `The reply was asked for on ${replyPin.toUpperCase()}, where MISO is not.`;
      this.#violate("bus-format", message);
    }
    return received;
  }

  inject(fault: Fault): number {
    return this.#faults.inject(fault);
  }

  powerCycle(): void {
    this.#halt();
    this.#faults.noteReset();
    this.#poweredAt = this.clock.now;
    this.#restart();
  }

  /** Sets the transmitter's input level, in dBFS. Above 0 it overmodulates. It starts at -20. */
  setAudioInput(level: number): void {
    this.#surroundings.audioInput = level;
    this.#processor?.refresh();
  }

  /** Starts or stops DCLK and DFS. */
  setDigitalClock(running: boolean): void {
    this.#surroundings.digitalClock = running;
    this.#processor?.refresh();
  }

  #violate(rule: Rule, message: string): void {
    if (this.#faults.excused) {
      // The chip is now lost until a reset, and firmware has no way to know.
      if (rule === "powered-down") this.#faults.excuseUntilReset();
      return;
    }
    const violation = { rule, message };
    if (this.violations.length < MAX_KEPT_VIOLATIONS) this.violations.push(violation);
    this.emit("violation", violation);
  }

  /** RST fell, or the power went. */
  #halt(): void {
    this.#processor?.hang();
    this.#processor = this.#decoder = this.#bus = undefined;
    this.#resetAt = this.clock.now;
    this.#pulse.cancel();
    this.#wires.setChip("sdio", "floating");
    this.#updateOutputs();
  }

  #leaveReset(drive: Drive): void {
    if (this.#faults.unpowered) return;
    const tooSoon = this.clock.now - this.#poweredAt < SUPPLY_SETTLING_MS - EPSILON_MS;
    // Firmware cannot time a reset against the end of a fault, so such a reset stays excused.
    if (!tooSoon) this.#faults.noteReset();
    else if (drive === "high") {
      this.#violate("reset", "RST rose less than 250 µs after the supply (section 7).");
    }
    this.#start(drive === "high" || !tooSoon ? this.#resetAt : undefined);
  }

  /** The power came back. With RST high, the chip takes whatever bus its pins happen to select. */
  #restart(): void {
    if (this.#wires.isHigh("rst") && !this.#faults.unpowered) this.#start();
  }

  #start(resetAt?: number): void {
    const processor = new Processor(this.#surroundings, () => this.#updateOutputs());
    const host: SerialHost = {
      write: (bytes) => this.#write(bytes),
      read: () => this.#read(16),
      replyLength: () => processor.replyLength,
      traceRead: (bytes) => this.emit("read", bytes),
      drive: (pin, level) => this.#wires.setChip(pin, level),
      violate: this.#surroundings.violate,
    };
    this.#processor = processor;
    this.#wrongBusReported = false;
    this.#bus = this.#wires.selectedBus(resetAt);
    if (this.#bus === "spi") this.#decoder = new SpiDecoder(host);
    if (this.#bus === "3wire") this.#decoder = new ThreeWireDecoder(host);
  }

  #reportWrongBus(used: BusMode): void {
    if (this.#wrongBusReported || !this.#bus) return;
    this.#wrongBusReported = true;
    const message = `${BUS_NAMES[used]} is in use, but the reset selected ${BUS_NAMES[this.#bus]}`;
    this.#violate("bus-mode", `${message}. Check GPO1 and GPO2/INT as RST rises (Table 21).`);
  }

  #clockIn(bit: number): void {
    const wired = this.options.bus;
    const mismatched = wired && wired !== "i2c" && wired !== this.#bus;
    if (!mismatched) this.#decoder?.rise(bit);
    else if (!this.#wires.isHigh("sen")) this.#reportWrongBus(wired);
  }

  /** The Si4732's address pin is reported to work the other way round. */
  #acknowledges(address: number): boolean {
    if (address !== 0x11 && address !== 0x63) return false;
    if (this.#bus !== "i2c") {
      this.#reportWrongBus("i2c");
      return false;
    }
    const high = this.#wires.isHigh("sen") !== (this.part.number === 32);
    return address === (high ? 0x63 : 0x11) && !this.#disturbedBy("nack");
  }

  #disturbedBy(kind: FaultKind): boolean {
    const active = this.#faults.has(kind);
    if (active) this.#faults.excuseForAWhile();
    return active;
  }

  #write(bytes: Uint8Array): void {
    if (this.#disturbedBy("nack")) return;
    if (this.#faults.has("hang")) this.#processor?.hang();
    this.#processor?.write(bytes);
  }

  #read(count: number): Uint8Array {
    const { random } = this.#surroundings;
    // SPI and 3-wire have no acknowledge, so a failed bus reads as all ones.
    if (!this.#processor || this.#disturbedBy("nack")) return new Uint8Array(count).fill(0xff);
    const bytes = this.#processor.read(count);
    if (!this.#disturbedBy("garbage")) return bytes;
    return bytes.map((byte) => (random.chance(0.5) ? random.byte() : byte));
  }

  #updateOutputs(): void {
    for (const number of [1, 2, 3] as const) {
      this.#drive(`gpo${number}`, this.#processor?.output(number) ?? "floating");
    }
  }

  #drive(pin: Pin, level: Level): void {
    if (this.#wires.chip[pin] === level) return;
    this.#wires.setChip(pin, level);
    this.emit("pin", pin, level);
  }

  #pulseInterrupt(spurious = false): void {
    if (!this.#processor?.interruptPin || this.#pulse.waiting) return;
    if (this.#faults.has("lost-int") && !spurious) return;
    this.#pulse.set(PULSE_MS, () => this.#drive("gpo2", this.#processor?.output(2) ?? "floating"));
    this.#drive("gpo2", "low");
  }

  #planNoise(): void {
    this.#noise.set(this.#surroundings.random.between(1, 40), () => {
      this.#planNoise();
      this.#pulseInterrupt(true);
    });
  }

  #onFault(kind: FaultKind, active: boolean): void {
    if (kind === "brownout" || kind === "unplug") {
      this.#faults.excuseUntilReset();
      this.#halt();
      this.#poweredAt = this.clock.now;
      this.#restart();
    } else if (kind === "noisy-int") {
      if (active) this.#planNoise();
      else this.#noise.cancel();
    } else if (kind === "hang" && active) this.#processor?.hang();
    else if (kind === "no-clock") this.#processor?.refresh();
    this.emit("fault", kind, active);
  }
}
