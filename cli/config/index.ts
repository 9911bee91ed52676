import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { BOARDS, boardNamed } from "../../boards/index.js";
import type { Bus, RadioConfig, Region } from "../../bundler/radio-config.js";
import { resolvePins, resolvePorts } from "./pins.js";

/** The flags that override radio.json. */
export interface ConfigFlags {
  board?: string;
  part?: string;
  bus?: string;
  region?: string;
}

/** Gives a command the `[radio.json]` argument and the flags that `loadConfig` takes. */
export function addConfigOptions(command: Command): Command {
  return command
    .argument("[radio.json]", "your choices")
    .option("--board <name>", BOARDS.map((board) => board.name).join(", "))
    .option("--part <name>", "the chip, such as si4735 or si4735-c40")
    .option("--bus <name>", "i2c, spi, spi-sdio, 3wire")
    .option("--region <name>", "us, eu, jp, au, br, oirt");
}

export function loadConfig(file: string | undefined, flags: ConfigFlags = {}): RadioConfig {
  const written = (file ? JSON.parse(readFileSync(file, "utf8")) : {}) as Partial<
    Omit<RadioConfig, "board"> & { board: string }
  >;
  const part = flags.part ?? written.part ?? "si4735";
  const choices = {
    board: boardNamed(flags.board ?? written.board ?? "pico"),
    bus: (flags.bus ?? written.bus ?? "i2c") as Bus,
    display: written.display ?? true,
    knob: written.knob ?? true,
  };
  const pins = resolvePins(choices, written.pins ?? {});
  return {
    address: null,
    clock: part.startsWith("si474") ? 32768 : "crystal",
    frequency: null,
    volume: 40,
    counties: [],
    ...written,
    ...choices,
    part,
    region: (flags.region ?? written.region ?? "us") as Region,
    pins,
    ports: resolvePorts(choices, pins),
    weather: { channel: null, alertVolume: 63, alertSeconds: 300, mute: true, ...written.weather },
    rds: { followAF: false, trafficVolume: null, ...written.rds },
    ssb: { ppm: 0, ...written.ssb },
    transmit: {
      frequency: null,
      power: 88,
      ps: null,
      rt: null,
      pi: null,
      callsign: null,
      pty: 0,
      ...written.transmit,
    },
    patchBytes: 0,
  };
}
