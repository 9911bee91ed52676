// Module Si47xxWB: AN332 section 5.4.
import type { Chip } from "../chip/chip.js";
import { Component, Property, Status } from "../chip/core.js";
import { checkRange } from "../errors.js";
import { _createReceiver, type Receiver, type ReceiverOptions } from "./receiver.js";

export type Wb = Receiver;

export function attach(chip: Chip, options: ReceiverOptions = {}): Wb {
  return _createReceiver(chip, options, {
    _component: Component.Wb,
    _name: "weather band",
    _command: 0x50,
    _unit: 2.5,
    _wanted: { [Property.InterruptEnable]: Status.TuneComplete },
    _interrupts: {},
    _check: (kHz) => checkRange("Weather frequency (kHz)", kHz, 162400, 162550, 2.5),
    _arguments: () => [0],
    _describe: (result, reply, quality) => {
      if (quality) result.offset = (reply[7] << 24) >> 24;
    },
  });
}
