// What the driver offers a program that is built together with it, as the firmware is. Such a
// program imports this file and no other of the driver's.
//
// Beside the modules' own functions there are a few that the modules do not carry, since only a
// radio that runs by itself has a use for them.
import { type Chip, type Job } from "./chip/core.js";
import { Property } from "./chip/protocol.js";
import type { Identity } from "./chip/types.js";
import type { RadioError } from "./errors.js";
import type { Receiver } from "./receiver/types.js";
import { studySettings } from "./tx/requests.js";
import type { Timer } from "./timer.js";
import type { Carrier, Transmitter, TxSettings } from "./tx/types.js";
import type { Wb } from "./wb/index.js";

export { findMetreBand, longWave, mediumWave, shortWave } from "./am/bands.js";
export { attach as attachAm } from "./am/index.js";
export type { Bus } from "./bus/bus.js";
export { i2cBus, type I2CPort, revivePort } from "./bus/i2c.js";
export { _spiBus as spiBus } from "./bus/spi.js";
export { _threeWireBus as threeWireBus } from "./bus/three-wire.js";
export { createChip } from "./chip/chip.js";
export type { Chip } from "./chip/core.js";
export { ignite } from "./chip/ignite.js";
export type { ChipOptions } from "./chip/types.js";
export { checkRange, failure, type RadioError } from "./errors.js";
export type { Emitter } from "./events.js";
export { type Alternative, tryAlternative } from "./fm/alternative.js";
export { attach as attachFm, type Fm } from "./fm/index.js";
export { AmKHz, FmKHz, isBeyondFamily, TxKHz, WbKHz } from "./limits.js";
export type { FrequencyList, RdsValues } from "./rds/types.js";
export type {
  Channels,
  Progress,
  ScanOptions,
  SeekingReceiver,
  Station,
} from "./receiver/seek/types.js";
export type { Quality, Receiver, Signal, Tuned } from "./receiver/types.js";
export type { Region } from "./regions.inline.js";
export type { Kept } from "./same/active.js";
export { areCounties } from "./same/locations.js";
export type { ActiveAlert, Alert } from "./same/types.js";
export { attach as attachSsb, type Sideband, type SsbReceiver } from "./ssb/index.js";
export { restart, type Timer } from "./timer.js";
export { attach as attachTx } from "./tx/index.js";
export type { Levels, Transmitter, TxSettings } from "./tx/types.js";
export { attach as attachWb, type Wb } from "./wb/index.js";
export { moveIfGood } from "./wb/move.js";

export type Driver = Receiver | Transmitter;

/** @inline */
export function isRunning(timer: Timer): boolean {
  return !!timer._id;
}

/**
 * The fault that lasts, if there is one.
 * @inline
 */
export function faultOf(chip: Chip): RadioError | undefined {
  return chip._core._fault;
}

/** Whether the driver has minded the chip since the last call, or has nothing to mind. */
export function takeSignOfLife({ _core: core }: Chip): boolean {
  const alive = core._alive || !core._wantedMode;
  core._alive = false;
  return alive;
}

export interface Diagnosis {
  /** Left out unless the chip has answered since it was last reset. */
  _identity?: Identity;
  /** On I2C. */
  _address?: number;
  /** Whether it has finished a tune since it powered up. */
  _clocked?: boolean;
  /** Whether its latest interrupt came with a pulse on INT. */
  _pulsing?: boolean;
}

export function diagnose({ _core: core }: Chip): Diagnosis {
  return {
    _identity: core._answering ? core._identity : undefined,
    _address: core._bus._address,
    _clocked: core._clocked,
    _pulsing: core._pulsing,
  };
}

/** When the driver works, so that other work can keep out of the same turn of the event loop. */
export interface Pace {
  /** Whether it is about to, in this turn or the next. */
  readonly _woken: unknown;
  /** Changes whenever it has worked. */
  readonly _sliceEnd: number;
  /** Set to have its next work put off by a turn. */
  _isLate?: unknown;
}

/** @inline */
export function paceOf(chip: Chip): Pace {
  return chip._core;
}

/** Whether the chip is powered up for this driver, so that a reading would disturb nothing. */
export function hasChip(driver: Driver): boolean {
  return driver._tuner._core._active === driver._tuner;
}

/**
 * Whether a seek or scan has taken the receiver off its station.
 * @inline
 */
export function isSearching(driver: Driver): boolean | undefined {
  return (driver as Receiver)._tuner._away;
}

/**
 * Has the next power-up set this volume, without the RAM and time of a request.
 * @inline
 */
export function startAtVolume(receiver: Receiver, level: number): number {
  return (receiver._tuner._core._shared[Property.Volume] = level);
}

/**
 * In kHz, where the driver has last been asked to go, or has chosen to.
 * @inline
 */
export function destinationOf(receiver: Receiver): number | undefined {
  return receiver._tuner._frequency;
}

/**
 * Gives a driver that has SAME other counties, for which `areCounties` must hold.
 * @inline
 */
export function listenFor(wb: Wb, counties: string[]): void {
  return wb._same!._listenFor(counties);
}

/** Whether this is where the driver stays, with no newer tune on its way. */
export function isDestination({ _tuner: tuner }: Driver, kHz: number): boolean {
  const newest = tuner._core._newest;
  return kHz === tuner._frequency && !(newest && newest._kHz);
}

/** A driver's handlers, under the names that Espruino keeps them by, and the properties that it was given. */
export interface Remains {
  [handlers: string]: unknown;
}

/** What a program has added to a driver, without the driver's own variables. */
export function remainsOf(driver: Driver): Remains {
  const remains: Remains = { wanted: driver._tuner._wanted };
  for (const key in driver) if (key[0] === "#") remains[key] = (driver as unknown as Remains)[key];
  return remains;
}

/** For a new driver of the same kind, before it has the chip. */
export function inherit(driver: Driver, remains: Remains): void {
  Object.assign(driver._tuner._wanted, remains.wanted);
  delete remains.wanted;
  Object.assign(driver, remains);
}

/** Throws what `tune` would reject with, as far as the part is known. */
export function checkTune(receiver: Receiver, kHz: number): void {
  receiver._tuner._check(kHz, {});
}

/** Like `set`, but leaves the chip to whoever has it. */
export function prepareTransmitter(
  { _tuner: station }: Transmitter,
  settings: TxSettings,
): Promise<[before: TxSettings, after: TxSettings]> {
  const job: Job = {
    _study: studySettings(station, settings, (programme) => {
      job._resolve!([station._programme._settings, programme._settings]);
      station._programme = programme;
    }),
  };
  return station._core._run(job);
}

/** @inline */
export function settingsOf(transmitter: Transmitter): Readonly<TxSettings> {
  return transmitter._tuner._programme._settings;
}

/** The chip's last word on its carrier, since it powered up. */
export function carrierOf(transmitter: Transmitter): Carrier | undefined {
  return transmitter._tuner._carrier;
}
