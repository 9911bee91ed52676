// Module Si47xxTX: AN332 sections 5.1, 11 and 12.1.
//
// A call only checks and records what is wanted. Each job then begins with `_restore`, which sends
// whatever the chip does not have yet: RDS buffers, properties, and last the carrier.
import type { Chip } from "../chip/chip.js";
import { Component, Kind, Property, Status, type Step, type Values, Wait } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import {
  HAS_PATCH,
  HAS_TX_RDS,
  HAS_TX_DETAILS,
  HAS_TX_EXTRAS,
  IS_MODULE,
} from "../features.inline.js";
import { Plan, REGION_ERROR, REGIONS } from "./regions.inline.js";
import { addExtras, watchFifo } from "./tx-extras.js";
import { readLevels } from "./tx-levels.js";
import { defaultOf, Detector, propertiesOf, TxProperty } from "./tx-properties.js";
import { Blocks, checkRoom, createLoader } from "./tx-rds.js";
import { TuneCommand } from "./tx-scan.js";
import { changeProgramme } from "./tx-settings.js";
import type {
  Carrier,
  Programme,
  Station,
  Transmitter,
  TxOptions,
  TxSettings,
} from "./tx-types.js";

export type * from "./tx-types.js";

const enum Setting {
  LowestPower = 88,
  DigitalInput = 0x0f,
  /** Three times the slowest operation. */
  DeadlineMs = 300,
}

export function attach(chip: Chip, options: TxOptions = {}): Transmitter {
  const core = chip._core;
  // The chip cannot reach the OIRT band, and those countries use the European one too.
  const plan = IS_MODULE
    ? REGIONS[options.region === "oirt" ? "eu" : options.region || "us"]
    : options._plan!;
  if (IS_MODULE && !(plan instanceof Array)) throw failure("RANGE", REGION_ERROR);
  const digital = HAS_TX_DETAILS && options.digital;
  const fifo = (HAS_TX_DETAILS && options.fifo) || 1;
  if (HAS_TX_DETAILS) checkRange("fifo", fifo, 1, 17);
  if (digital && !core._options.clock) {
    throw failure("RANGE", "Digital input takes the crystal's pin: give the clock option");
  }
  const wanted: Values = {};
  /** The properties that the settings last gave, and the programme that they came from. */
  const applied: Values = {};
  let appliedFor: Programme | undefined;
  /** Power and antenna capacitor as last sent, a byte each. */
  let output: number;

  function need(traits: number): void {
    core._need(traits & Trait.Rds, "RDS");
    if (HAS_TX_DETAILS) {
      core._need(digital ? Trait.PastA10 : traits & Trait.PastA10, "limiter or digital input");
    }
  }

  /**
   * What falls goes first, then the switches, then what rises. So at no moment do the deviations,
   * or gain and threshold, add up to more than they did before or will after.
   */
  function writeProperties(then: () => unknown): unknown {
    if (appliedFor === station._programme) return then();
    const values = propertiesOf((appliedFor = station._programme), core._traits, digital);
    const stages: Values[] = [{}, {}, {}];
    for (const key in values) {
      const id = +key;
      const switches =
        id === TxProperty.Components || (HAS_TX_EXTRAS && id === TxProperty.Dynamics);
      if (values[id] === applied[id]) continue;
      const before = HAS_TX_EXTRAS && !(id in applied) ? defaultOf(id) : applied[id];
      stages[switches ? 1 : values[id] > before ? 2 : 0][id] = values[id];
      wanted[id] = applied[id] = values[id];
    }
    // DCLK may stop as soon as a sample rate of 0 has resolved, so that must have applied (tCOMP).
    const done = HAS_TX_DETAILS && digital ? (): void => core._sleep(10, then) : then;
    return core._write(stages[0], () => core._write(stages[1], () => core._write(stages[2], done)));
  }

  /** Frequency, then power, as in the flowchart of section 12.1. */
  function setCarrier(then: Step): void {
    const settings = station._programme._settings;
    const kHz = settings.onAir && settings.frequency;
    const power = kHz && !(HAS_TX_EXTRAS && station._silent) ? settings.power! : 0;
    const antenna = (HAS_TX_EXTRAS && settings.antenna) || 0;
    if (HAS_TX_EXTRAS && station._scanning) return core._sleep(0, then);
    // A carrier that is to get weaker does so before it moves.
    if (kHz && kHz !== station._frequency && !(station._frequency && output >> 8 > power)) {
      station._frequency = kHz;
      output = -1;
      return station._operate(
        [TuneCommand.Frequency, 0, (kHz / 10) >> 8, (kHz / 10) & 0xff],
        (carrier) => {
          if (carrier.frequency !== kHz) {
            throw failure(
              "BUS",
              "The chip reads back another frequency: check its clock and wiring",
            );
          }
          return setCarrier(then);
        },
      );
    }
    if (!station._frequency || output === ((power << 8) | antenna)) return core._sleep(0, then);
    output = (power << 8) | antenna;
    return station._operate([TuneCommand.Power, 0, 0, power, antenna], (carrier) => {
      station._driver.emit("tuned", (station._carrier = carrier));
      return setCarrier(then);
    });
  }

  function set(settings: TxSettings, kind?: Kind): Promise<Carrier> {
    let programme: Programme | undefined;
    return station._request(
      () => {
        if (HAS_TX_RDS && HAS_TX_EXTRAS) checkRoom(programme!, station._room);
        return station._carrier;
      },
      () => {
        // Only at the call, or a job that starts late would undo a newer one.
        if (programme) return need(programme._needs!);
        station._accept(settings);
        programme = station._programme;
        // A tune goes to the chip even if it is already there, which tunes the antenna afresh.
        if (HAS_TX_EXTRAS && kind && station._frequency) station._frequency = -1;
      },
      kind,
    );
  }

  const station = {
    _component: Component.Tx,
    _name: "transmitter",
    _wanted: wanted,
    _interrupts: {},
    _core: core,
    _programme: {
      _settings: { power: Setting.LowestPower, emphasis: plan[Plan.Emphasis] },
      _names: "        ",
    },
    _booted: () => {
      station._frequency = 0;
      station._carrier = station._loaded = undefined;
      if (HAS_TX_EXTRAS) station._scanning = false;
      // Once only, so that what the user sets afterwards stands.
      if (Property.InterruptEnable in wanted) return;
      wanted[Property.InterruptEnable] = Status.TuneComplete;
      wanted[TxProperty.Detectors] = Detector.Overmodulation;
      if (HAS_TX_EXTRAS && HAS_TX_RDS && core._traits & Trait.Rds) {
        // One more than the blocks wanted.
        wanted[TxProperty.FifoSize] = fifo * Blocks.Group + 1;
        if (HAS_TX_DETAILS) watchFifo(station);
      }
    },
    _accept: (settings) => {
      const programme = changeProgramme(station._programme, settings);
      need(programme._needs!);
      if (HAS_TX_RDS && HAS_TX_EXTRAS) checkRoom(programme, station._room);
      station._programme = programme;
    },
    _restore: (then) => {
      if (HAS_TX_EXTRAS) station._changed!();
      const rest = (): unknown => writeProperties(() => setCarrier(then));
      return HAS_TX_RDS && core._traits & Trait.Rds ? (load as Loader)(rest) : rest();
    },
    _operate: (bytes, then) =>
      core._tune(bytes, Wait.Tune, Setting.DeadlineMs, () =>
        core._send([TuneCommand.Status, 1], 8, (reply) =>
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
        _start: () => {
          // Such a job has cancelled any scan.
          if (HAS_TX_EXTRAS && kind === Kind.Tune) station._scanning = false;
          return station._restore(step);
        },
      }),
    _driver: {
      set: (settings) => set(settings),
      levels: () =>
        station._request(() =>
          readLevels(station, (levels) => {
            if (HAS_TX_EXTRAS) station._overmodulated = false;
            return levels;
          }),
        ),
    } as Transmitter,
  } as Station;
  type Loader = ReturnType<typeof createLoader>;
  const load = HAS_TX_RDS && createLoader(station);

  if (digital) station._opmode = Setting.DigitalInput;
  if (HAS_PATCH) station._patch = options.patch;
  if (HAS_TX_EXTRAS) {
    const driver = station._driver;
    // A setting that is undefined would be skipped instead of refused.
    driver.tune = (kHz = NaN) => set({ frequency: kHz }, Kind.Tune);
    driver.power = (dBuV = NaN, antenna) => set({ power: dBuV, antenna });
    driver.rds = driver.set;
    addExtras(station, plan);
  }
  if (IS_MODULE) core._firstMode = core._firstMode || station;
  station._driver._tuner = station;
  return station._driver;
}
