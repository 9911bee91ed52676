/** `si47xx wiring`: what to connect. */
import type { Command } from "commander";
import type { PinRole } from "../../boards/index.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { addConfigOptions, type ConfigFlags, loadConfig } from "../config/index.js";

/** A pin of a part, what it goes to, and a remark. */
type Wire = [from: string, to: string | null, note?: string];

function busWires({ bus, pins, address }: RadioConfig): Wire[] {
  if (bus === "i2c") {
    const pullUp = "4.7 kΩ to 3.3 V, unless a module has it";
    return [
      ["SDIO (SDA)", pins.sda, pullUp],
      ["SCLK (SCL)", pins.scl, pullUp],
      address === null
        ? ["SEN", "GND", "or 3.3 V, or as the module ties it: both addresses are tried"]
        : [
            "SEN",
            address === 0x11 ? "GND" : "3.3 V",
            "an Si4732 is said to be the other way round",
          ],
      ["GPO1", "nothing", "it must not be pulled low"],
    ];
  }
  const gpo1: Record<typeof bus, Wire> = {
    spi: ["GPO1", pins.miso],
    "spi-sdio": ["GPO1", "nothing", "it must not be pulled low"],
    "3wire": pins.miso ? ["GPO1", pins.miso] : ["GPO1", "GND", "through 10 kΩ"],
  };
  return [["SDIO", pins.mosi], ["SCLK", pins.sck], ["SEN", pins.sen], gpo1[bus]];
}

function chipWires(config: RadioConfig): Wire[] {
  const { bus, pins, clock } = config;
  const noPullUp = bus.startsWith("spi") ? undefined : "no pull-up: that would select SPI";
  return [
    ["VDD, VIO", "3.3 V"],
    ["GND", "GND"],
    ["RST", pins.reset],
    ["GPO2/INT", pins.int ?? "nothing", noPullUp],
    ...busWires(config),
    clock === "crystal"
      ? ["RCLK, GPO3", "crystal", "32.768 kHz, which most modules have"]
      : ["RCLK", "oscillator", `${clock} Hz`],
  ];
}

function sections(config: RadioConfig): [title: string, wires: Wire[]][] {
  const { pins, board } = config;
  const ifWired = (roles: PinRole[], wires: Wire[]): Wire[] =>
    roles.some((role) => pins[role]) ? wires : [];
  const display: Wire[] = [
    ["VCC", "3.3 V"],
    ["GND", "GND"],
    ["SDA", pins.sda],
    ["SCL", pins.scl],
  ];
  return [
    [
      config.part.replace(/^s/, "S").replace(/-.*/, (revision) => revision.toUpperCase()),
      chipWires(config),
    ],
    ["SSD1306 display, 128×64 (optional)", config.display && !board.builtInDisplay ? display : []],
    [
      "Rotary encoder (optional)",
      ifWired(
        ["encoderA", "button"],
        [
          ["A (CLK)", pins.encoderA],
          ["B (DT)", pins.encoderB],
          ["switch (SW)", pins.button],
          ["common", "GND", "and the switch's other side"],
        ],
      ),
    ],
    [
      "Outputs (optional)",
      [
        ["piezo buzzer", pins.buzzer, "other side to GND; sounds for a weather alert"],
        ["alarm", pins.alarm, "high during a weather alert"],
        ["amplifier mute", pins.amplifierMute, "high while the amplifier should be silent"],
      ],
    ],
  ];
}

export function describeWiring(config: RadioConfig): string {
  const lines = [`${config.board.title}, ${config.bus} bus. Every signal is 3.3 V.`];
  for (const [title, wires] of sections(config)) {
    const rows = wires.flatMap(([from, to, note = ""]) =>
      to ? `  ${from.padEnd(16)}${to.padEnd(12)}${note}`.trimEnd() : [],
    );
    if (rows.length > 0) lines.push("", title, ...rows);
  }
  return lines.join("\n");
}

export function addWiringCommand(program: Command): void {
  addConfigOptions(program.command("wiring").description("print what to connect")).action(
    (file: string | undefined, flags: ConfigFlags) =>
      console.log(describeWiring(loadConfig(file, flags))),
  );
}
