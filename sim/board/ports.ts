/** I2C and SPI ports, in hardware and in software: how long they take, and how they fail. */
import type { PortPins } from "../../boards/index.js";
import type { SpiSettings } from "../chip/types.js";
import type { Machine, Natives } from "./machine.js";
import type { Pin } from "./pins.js";
import { fieldsOf, Thrown, toBytes, toByteString } from "./values.js";

export interface I2cDevice {
  sda: Pin;
  scl: Pin;
  /** Returns whether the device acknowledged. */
  write(address: number, bytes: Uint8Array): boolean;
  read(address: number, count: number): Uint8Array | null;
}

/** A device as a hardware port sees it. Software ports reach it through its pins. */
export interface SpiDevice {
  sck: Pin;
  mosi: Pin;
  transfer(
    bytes: Uint8Array,
    settings: Omit<SpiSettings, "miso">,
    miso: Pin | undefined,
  ): Uint8Array;
}

const FASTEST_I2C = 400_000;
/** Estimates of how fast the interpreter can move pins, in bits a second. */
const FASTEST_SOFTWARE_I2C = 200_000;
const SOFTWARE_SPI_BAUD = 250_000;
/** How long an STM32 waits for the address, and again for each byte, before it gives up. */
const STM32_TIMEOUT_MS = 1000;

interface Setup {
  pins: Partial<Record<string, Pin>>;
  options: Record<string, unknown>;
}

/** A hardware port is known by its global's name, and a software port by its options. */
export class Ports {
  readonly i2cDevices: I2cDevice[] = [];
  readonly spiDevices: SpiDevice[] = [];
  readonly #hardware = new Map<string, Setup>();

  /** Hardware I2C ports that have stuck, and the time until which each that is set up sticks again. */
  readonly #stuck = new Set<string>();
  #stickingUntil = -Infinity;

  constructor(private readonly machine: Machine) {}

  /** From now on every transfer of a hardware I2C port fails, until it is set up after `time`. */
  stickUntil(time: number): void {
    this.#stickingUntil = time;
    for (const port of Object.keys(this.machine.profile.i2cPorts)) this.#stuck.add(port);
  }

  /** The devices on the pins of a software I2C port with these options. */
  devicesOn(options: unknown): I2cDevice[] {
    return this.#i2cBus(options).devices;
  }

  reset(): void {
    this.#hardware.clear();
  }

  readonly natives: Natives = {
    i2cSetup: (port, options) => this.#setUpI2c(port, options),
    i2cWrite: (port, address, data) => this.#i2cWrite(port, address, toBytes(data)),
    i2cRead: (port, address, count) => this.#i2cRead(port, address, Number(count)),
    spiSetup: (port, options) => this.#setUpSpi(port, options),
    spiSend: (port, data, select) => {
      const reply = this.#spiSend(port, toBytes(data), select);
      if (typeof data === "number") return reply[0];
      return typeof data === "string" ? toByteString(reply) : reply;
    },
    spiWrite: (port, list) => {
      const data = Array.from(list as unknown[]);
      const select = "pin" in fieldsOf(data.at(-1)) ? data.pop() : undefined;
      this.#spiSend(port, toBytes(data), select);
    },
  };

  #read(given: unknown, roles: string[], settings: string[]): Setup {
    const options = fieldsOf(given);
    const unknown = Object.keys(options).find((key) => ![...roles, ...settings].includes(key));
    if (unknown) throw new Thrown(`Unknown option "${unknown}"`);
    const pins = Object.fromEntries(
      roles.map((role) => [role, this.machine.pins.find(options[role])]),
    );
    return { pins, options };
  }

  #readI2c(options: unknown): Setup {
    return this.#read(options, ["sda", "scl"], ["bitrate"]);
  }

  #readSpi(options: unknown): Setup {
    return this.#read(options, ["sck", "mosi", "miso"], ["baud", "mode", "order", "bits"]);
  }

  #claim(name: string, setup: Setup, reachable: PortPins): void {
    for (const [role, names] of Object.entries(reachable)) {
      const pin = setup.pins[role];
      if (pin && !names.includes(pin.name))
        throw new Thrown(`Pin ${pin.name} is not capable of ${name} ${role.toUpperCase()}`);
    }
    // On nRF52, I2C1 and SPI1 are one peripheral.
    if (this.machine.profile.family === "nrf52") this.#hardware.clear();
    this.#hardware.set(name, setup);
  }

  #setUpI2c(port: unknown, options: unknown): void {
    const setup = this.#readI2c(options);
    if (Number(setup.options.bitrate) > FASTEST_I2C) {
      this.machine.complain(`I2C runs at ${FASTEST_I2C} bit/s at most.`);
    }
    if (typeof port === "string") {
      this.#claim(port, setup, this.machine.profile.i2cPorts[port]);
      if (this.machine.clock.now >= this.#stickingUntil) this.#stuck.delete(port);
    }
    for (const pin of Object.values(setup.pins)) {
      pin?.setValue(true);
      pin?.setMode(typeof port === "string" ? "af_opendrain" : "opendrain_pullup");
    }
  }

  #setUpSpi(port: unknown, options: unknown): void {
    const setup = this.#readSpi(options);
    const { sck, mosi, miso } = setup.pins;
    const hardware = typeof port === "string";
    if (hardware) {
      this.#claim(port, setup, this.machine.profile.spiPorts[port]);
      sck?.setValue(Boolean(Number(setup.options.mode) & 2));
    }
    sck?.setMode(hardware ? "af_output" : "output");
    if (hardware) miso?.setValue(true);
    miso?.setMode(hardware ? "af_opendrain" : "input");
    mosi?.setMode(hardware ? "af_output" : "output");
  }

  /** The pins that a hardware port still has: but for nRF52, a change of mode takes one away. */
  #setupOf(port: string): Setup {
    const { pins, options }: Setup = this.#hardware.get(port) ?? { pins: {}, options: {} };
    if (this.machine.profile.family === "nrf52") return { pins, options };
    const kept: Setup["pins"] = {};
    for (const role in pins) if (pins[role]?.mode.startsWith("af_")) kept[role] = pins[role];
    return { pins: kept, options };
  }

  #i2cBus(port: unknown): { devices: I2cDevice[]; byteMs: number } {
    const hardware = typeof port === "string";
    const { pins, options } = hardware ? this.#setupOf(port) : this.#readI2c(port);
    const bitrate = Math.min(
      Number(options.bitrate) || 100_000,
      hardware ? Infinity : FASTEST_SOFTWARE_I2C,
    );
    const reachable = hardware && this.#stuck.has(port) ? [] : this.i2cDevices;
    return {
      devices: reachable.filter(({ sda, scl }) => sda === pins.sda && scl === pins.scl),
      byteMs: 9000 / bitrate,
    };
  }

  #i2cWrite(port: unknown, target: unknown, bytes: Uint8Array): void {
    if (!bytes.length) return;
    const { devices, byteMs } = this.#i2cBus(port);
    const address = Number(fieldsOf(target).address ?? target);
    this.machine.spend((1 + bytes.length) * byteMs);
    if (!devices.some((device) => device.write(address, bytes)))
      this.#fail(port, "Write", bytes.length);
  }

  #i2cRead(port: unknown, target: unknown, count: number): Uint8Array | undefined {
    if (!(count > 0)) return undefined;
    const { devices, byteMs } = this.#i2cBus(port);
    const address = Number(fieldsOf(target).address ?? target);
    this.machine.spend(byteMs);
    let reply: Uint8Array | null = null;
    for (const device of devices) reply ??= device.read(address, count);
    if (!reply) this.#fail(port, "Read", count);
    this.machine.spend(count * byteMs);
    return reply ?? new Uint8Array(count).fill(0xff);
  }

  /** Does what the port does when nothing acknowledges. A software port does not notice. */
  #fail(port: unknown, direction: "Read" | "Write", count: number): void {
    if (typeof port !== "string") return;
    switch (this.machine.profile.family) {
      case "stm32": {
        this.machine.spendFailing((1 + count) * STM32_TIMEOUT_MS);
        const stage = direction === "Read" ? "Receive Mode" : "Transmit Mode 2";
        throw new Thrown(`Timeout on I2C ${direction} ${stage}`, "InternalError");
      }
      case "nrf52":
        throw new Thrown(`I2C ${direction} Error 33281`, "InternalError");
      case "esp32":
        throw new Thrown(`jshI2C${direction}: slave doesn't ACK the transfer`);
    }
  }

  #spiSend(port: unknown, bytes: Uint8Array, select: unknown): Uint8Array {
    const selectPin = this.machine.pins.find(select);
    selectPin?.write(false);
    const reply =
      typeof port === "string"
        ? this.#shiftInHardware(this.#setupOf(port), bytes)
        : this.#shiftInSoftware(this.#readSpi(port), bytes);
    selectPin?.write(true);
    return reply;
  }

  #shiftInHardware({ pins, options }: Setup, bytes: Uint8Array): Uint8Array {
    const baud = Number(options.baud) || 100_000;
    const order = options.order === "lsb" ? "lsb" : "msb";
    const device = this.spiDevices.find(({ sck, mosi }) => sck === pins.sck && mosi === pins.mosi);
    const reply = device?.transfer(
      bytes,
      { baud, order, mode: Number(options.mode) & 3 },
      pins.miso,
    );
    this.machine.spend((bytes.length * 8000) / baud);
    return reply ?? new Uint8Array(bytes.length);
  }

  #shiftInSoftware({ pins: { sck, mosi, miso }, options }: Setup, bytes: Uint8Array): Uint8Array {
    const bits = Number(options.bits) || 8;
    const idle = Boolean(Number(options.mode) & 2);
    const sampleLate = Boolean(Number(options.mode) & 1);
    const halfBitMs = 500 / SOFTWARE_SPI_BAUD;
    return bytes.map((byte) => {
      let received = 0;
      for (let index = 0; index < bits; index++) {
        const bit = options.order === "lsb" ? index : bits - 1 - index;
        if (sampleLate) sck?.setValue(!idle);
        mosi?.setValue(Boolean((byte >> bit) & 1));
        this.machine.spend(halfBitMs);
        sck?.setValue(sampleLate ? idle : !idle);
        this.machine.spend(halfBitMs);
        miso?.sense();
        received |= Number(miso?.high ?? 0) << bit;
        sck?.setValue(idle);
      }
      return received;
    });
  }
}
