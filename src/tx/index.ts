// Module Si47xxTX: AN332 sections 5.1, 11 and 12.1.
//
// A call only records what is wanted. Each job then begins with `_restore`, which sends whatever
// the chip does not have yet: RDS buffers, properties, and last the carrier.
import { type Chip, type Step, Wait } from "../chip/core.js";
import { addMode } from "../chip/linked.js";
import { Component, Property, Status } from "../chip/protocol.js";
import { failure } from "../errors.js";
import { REGION_ERROR, REGIONS } from "../regions.inline.js";
import { carrierKeeper } from "./carrier.js";
import { AudioStatus, levelsOf, requestLevels } from "./levels.js";
import { linkedParts } from "./linked.js";
import { propertyWriter } from "./properties.js";
import { Detector, TxCommand, TxProperty } from "./protocol.js";
import { change } from "./requests.js";
import type { Programme, Station, Transmitter, TxOptions } from "./types.js";

export type * from "./types.js";

const enum DBuV {
  LowestPower = 88,
}

const enum Ms {
  /** Three times the slowest operation. */
  Deadline = 300,
}

/** @factory */
export function attach(chip: Chip, options: TxOptions = {}): Transmitter {
  const core = chip._core;
  // The chip cannot reach the OIRT band, and those countries use the European one too.
  const plan = REGIONS[options.region === "oirt" ? "eu" : options.region || "us"];
  if (!plan || !plan._fm) throw failure("RANGE", REGION_ERROR);
  let reviewed: Programme | undefined;

  const station = {
    _component: Component.Tx,
    _name: "transmitter",
    _wanted: {},
    _interrupts: {},
    _core: core,
    _plan: plan,
    _parts: linkedParts(),
    _reviews: [] as Station["_reviews"],
    _programme: {
      _settings: { power: DBuV.LowestPower, emphasis: plan._emphasis },
      _names: "        ",
    },
    _booted: () => {
      station._frequency = 0;
      station._carrier = station._loaded = station._scanning = reviewed = undefined;
      // Once only, so that what the user sets afterwards stands.
      if (Property.InterruptEnable in station._wanted) return;
      station._wanted[Property.InterruptEnable] = Status.TuneComplete;
      station._wanted[TxProperty.Detectors] = Detector.Overmodulation;
      for (const part of station._parts) if (part._firstBoot) part._firstBoot(station);
    },
    _restore: (then) => {
      const again: Step = () => station._restore(then);
      if (reviewed !== station._programme) for (const review of station._reviews) review();
      reviewed = station._programme;
      if (!(
        (station._load && station._load(again)) ||
        writeProperties(again) ||
        keepCarrier(again)
      ))
        core._sleep(0, then);
    },
    _operate: (bytes, then) =>
      core._startTune(bytes, Wait.Tune, Ms.Deadline, () =>
        core._send([TxCommand.TuneStatus, 1], 8, (reply) =>
          then({
            frequency: ((reply[2] << 8) | reply[3]) * 10,
            power: reply[5],
            antenna: reply[6],
            noise: reply[7],
          }),
        ),
      ),
    _request: (step, admit, kind) =>
      core._run({
        _mode: station,
        _kind: kind,
        _admit: admit,
        _start: () => station._restore(step),
      }),
    _driver: {
      set: (settings) => change(station, settings),
      levels: () =>
        requestLevels(station, () =>
          core._send(
            [TxCommand.AudioStatus, AudioStatus.Acknowledge],
            AudioStatus.ReplyLength,
            levelsOf,
          ),
        ),
    } as Transmitter,
  } as Station;
  const writeProperties = propertyWriter(station);
  const keepCarrier = carrierKeeper(station);

  for (const part of station._parts) if (part._install) part._install(station, options);
  addMode(core, station, options.patch);
  station._driver._tuner = station;
  return station._driver;
}
