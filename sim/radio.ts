/** A whole radio: a board, wired to a chip and to whatever else is fitted. */
import type { Board, PinRole, Pins } from "../boards/index.js";
import { type BoardOptions, VirtualBoard } from "./board/board.js";
import type { Pin } from "./board/pins.js";
import { Chip } from "./chip/chip.js";
import {
  type ChipOptions,
  FAULT_KINDS,
  type FaultKind,
  type Pin as ChipPin,
} from "./chip/types.js";
import { Button, Contact, Encoder } from "./peripherals/controls.js";
import type { Screen } from "./peripherals/screen.js";
import { Ssd1306, type Ssd1306Options } from "./peripherals/ssd1306.js";
import type { World } from "./world.js";

/** What is on the bench. A radio's configuration has all of these. */
export interface Wiring {
  board: Board;
  part: string;
  bus: "i2c" | "spi" | "spi-sdio" | "3wire";
  /** The chip's I2C address, which the level of its SEN pin chooses. */
  address: number | null;
  clock: "crystal" | number;
  pins: Pins;
  display: boolean;
}

export interface RadioOptions extends BoardOptions {
  /** Differences between the chip that is fitted and what the wiring says. */
  chip?: ChipOptions;
  oled?: Ssd1306Options;
}

/** The faults of the board and display, each with how long it lasts unless told, in ms. */
const BOARD_FAULTS = {
  "power-cut": 1000,
  "storage-full": 10_000,
  "unplug-display": 3000,
  "stuck-port": 0,
  "bluetooth-link": 1000,
  stall: 60_000,
};
export type RadioFaultKind = FaultKind | keyof typeof BOARD_FAULTS;
export const RADIO_FAULT_KINDS = [...FAULT_KINDS, ...Object.keys(BOARD_FAULTS)] as RadioFaultKind[];

export interface RadioFault {
  kind: RadioFaultKind;
  /** Virtual time in ms. The default is now. */
  at?: number;
  duration?: number;
}

const ADDRESS_WITH_SEN_HIGH = 0x63;
const CHIP_PINS: [PinRole, ChipPin][] = [
  ["reset", "rst"],
  ["int", "gpo2"],
  ["sen", "sen"],
  ["sck", "sclk"],
  ["mosi", "sdio"],
  ["miso", "gpo1"],
];

export class SimulatedRadio {
  readonly board: VirtualBoard;
  readonly chip: Chip;
  readonly screen: Screen | undefined;
  readonly encoder: Encoder | undefined;
  /** The encoder's push button, or else the board's own buttons. */
  readonly buttons: Button[];
  readonly #oled: Ssd1306 | undefined;
  /** How many faults of each kind are under way. */
  readonly #faults = new Map<string, number>();

  /** The board is left without power, so that its Storage can be filled first. */
  constructor(
    readonly world: World,
    readonly wiring: Wiring,
    options: RadioOptions = {},
  ) {
    const { clock, air } = world;
    const bus = wiring.bus === "spi-sdio" ? "spi" : wiring.bus;
    this.board = new VirtualBoard(wiring.board, clock, options);
    this.chip = new Chip(clock, air, {
      part: wiring.part,
      referenceClock: wiring.clock,
      bus,
      ...options.chip,
    });
    world.boards.push(this.board);
    this.#wireChip();

    const [sda, scl] = [this.pin("sda"), this.pin("scl")];
    if (wiring.display && !this.board.screen && sda && scl) {
      const oled = (this.#oled = new Ssd1306(options.oled));
      this.board.ports.i2cDevices.push({
        sda,
        scl,
        write: oled.write.bind(oled),
        read: oled.read.bind(oled),
      });
    }
    this.screen = this.board.screen ?? this.#oled;

    const [a, b, push] = [this.pin("encoderA"), this.pin("encoderB"), this.pin("button")];
    this.encoder = a && b && new Encoder(clock, new Contact(clock, a), new Contact(clock, b));
    const contacts = push
      ? [new Contact(clock, push)]
      : wiring.board.builtInButtons.map(
          (name) => new Contact(clock, this.board.pins.get(name), "high"),
        );
    this.buttons = contacts.map((contact) => new Button(clock, contact));
  }

  /** The board's pin that has a role, if one has. */
  pin(role: PinRole): Pin | undefined {
    return this.board.pins.find(this.wiring.pins[role]);
  }

  /** Schedules a fault, and returns the virtual time at which it ends. */
  inject({ kind, at, duration }: RadioFault): number {
    if (!(kind in BOARD_FAULTS)) return this.chip.inject({ kind: kind as FaultKind, at, duration });
    const { clock } = this.world;
    const fault = kind as keyof typeof BOARD_FAULTS;
    const start = at ?? clock.now;
    const end = start + (duration ?? BOARD_FAULTS[fault]);
    const count = (change: number): void => {
      const active = (this.#faults.get(fault) ?? 0) + change;
      this.#faults.set(fault, active);
      if (change > 0 || active === 0) this.#setFault(fault, active > 0, end);
    };
    if (at === undefined) count(1);
    else clock.at(start, () => count(1));
    if (end < Infinity) clock.at(end, () => count(-1));
    return end;
  }

  #setFault(kind: keyof typeof BOARD_FAULTS, active: boolean, end: number): void {
    if (kind === "storage-full") this.board.storage.full = active;
    if (kind === "unplug-display") this.#oled?.setPlugged(!active);
    if (kind === "stall" && active) this.board.stallUntil(end);
    if (kind === "stuck-port" && active) this.board.ports.stickUntil(end);
    if (kind === "bluetooth-link" && !active) this.board.endLink();
    if (kind !== "power-cut") return;
    this.chip.powerCycle();
    this.#oled?.powerCycle();
    if (active) this.board.powerOff();
    else this.board.powerOn();
  }

  #wireChip(): void {
    const { chip, wiring } = this;
    const wired = new Map<ChipPin, Pin>();
    for (const [role, chipPin] of CHIP_PINS) {
      const pin = this.pin(role);
      if (!pin) continue;
      wired.set(chipPin, pin);
      pin.connect({
        drive: (drive) => chip.setPin(chipPin, drive),
        level: () => chip.level(chipPin),
      });
    }
    chip.on("pin", (chipPin) => wired.get(chipPin)?.sense());

    const [sda, scl, sck, mosi] = [
      this.pin("sda"),
      this.pin("scl"),
      this.pin("sck"),
      this.pin("mosi"),
    ];
    if (wiring.bus === "i2c" && sda && scl) {
      if (!wired.has("sen"))
        chip.setPin("sen", wiring.address === ADDRESS_WITH_SEN_HIGH ? "high" : "low");
      this.board.ports.i2cDevices.push({
        sda,
        scl,
        write: chip.i2cWrite.bind(chip),
        read: chip.i2cRead.bind(chip),
      });
    }
    if (wiring.bus === "3wire" && !wired.has("gpo1")) chip.setPin("gpo1", "low");
    if (!sck || !mosi) return;
    this.board.ports.spiDevices.push({
      sck,
      mosi,
      transfer: (bytes, settings, miso) =>
        chip.spiTransfer(bytes, {
          ...settings,
          miso: miso && miso === wired.get("gpo1") ? "gpo1" : undefined,
        }),
    });
  }
}
