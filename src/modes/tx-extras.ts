// What a transmitter can do without: the FIFO and its clock time, noise, and minding silence.
import { Property, Status } from "../chip/core.js";
import { Trait } from "../chip/traits.js";
import { failure } from "../errors.js";
import { HAS_TX_RDS, HAS_TX_DETAILS } from "../features.inline.js";
import { clockGroup } from "../rds/encode.js";
import { readLevels } from "./tx-levels.js";
import { TxProperty } from "./tx-properties.js";
import { Blocks, Buffer, RdsCommand, withBytes } from "./tx-rds.js";
import { measure, scan } from "./tx-scan.js";
import { rawGroup } from "./tx-settings.js";
import type { Buffers, Programme, Station } from "./tx-types.js";

const enum Seconds {
  /** In 2004. A board whose clock was never set counts from 1970 or from 2000. */
  ClockIsSet = 1.1e9,
  /** setTime() moves the minute but not the timers, so the wait for it is taken in parts. */
  LongestWait = 5,
  /** The detectors are polled, since overmodulation shares their interrupt and has no pause. */
  SilencePoll = 0.25,
}

export function addExtras(station: Station, plan: number[]): void {
  const core = station._core;
  const driver = station._driver;
  let timer = 0;
  let sentMinute: number;
  let polling: boolean;
  let seen: Programme;

  /** Within a job: loads `group`, if given, into the FIFO. Yields nothing if that is full. */
  function useFifo(group?: string): void {
    const describe = (reply: Uint8Array): Buffers => ({
      free: reply[2],
      used: reply[3],
      fifoFree: reply[4],
      fifoUsed: reply[5],
    });
    core._send([RdsCommand.Buffer, Buffer.Acknowledge, 0, 0, 0, 0, 0, 0], 6, (reply) => {
      if (reply[1] & 1) driver.emit("drain");
      if (!group) return describe(reply);
      if (reply[4] < Blocks.Group) return undefined;
      return core._send(
        withBytes(RdsCommand.Buffer, Buffer.Fifo | Buffer.Load, group),
        6,
        describe,
      );
    });
  }

  /** Runs a job of the driver's own, which must never take the chip from another mode. */
  function inBackground(step: () => unknown, done?: () => void): void {
    const finish = (): unknown => done && done();
    station
      ._request(step, () => {
        if (core._active !== station || core._wantedMode !== station) {
          throw failure("UNSUPPORTED", "Not transmitting");
        }
      })
      .then(finish, finish);
  }

  function tick(): void {
    const settings = station._programme._settings;
    const timed =
      HAS_TX_RDS && settings.rds && settings.clock !== false && core._traits & Trait.Rds;
    const now = getTime();
    // A timer may fire a little early.
    const minute = Math.floor((now + 0.05) / 60);
    let wait = Math.min((minute + 1) * 60 - now, Seconds.LongestWait);
    timer = 0;
    if (!settings.onAir || core._active !== station) return;
    if (timed && now > Seconds.ClockIsSet && now - minute * 60 < 1 && minute !== sentMinute) {
      const { utcOffset = -new Date().getTimezoneOffset() } = settings;
      sentMinute = minute;
      // Without a carrier the group would wait in the FIFO, and go out late.
      inBackground(() => {
        const carrier = station._carrier;
        if (!carrier || !carrier.power || settings.tone) return;
        const time = clockGroup(minute, utcOffset);
        if (HAS_TX_DETAILS) return useFifo(time);
        core._send(withBytes(RdsCommand.Buffer, Buffer.Fifo | Buffer.Empty | Buffer.Load, time), 1);
      });
    }
    if (settings.dropOnSilence) {
      wait = Math.min(wait, Seconds.SilencePoll);
      if (!polling) {
        polling = true;
        inBackground(
          () => readLevels(station, () => 0),
          () => (polling = false),
        );
      }
    } else if (!timed) return;
    timer = setTimeout(tick, wait * 1000);
  }

  station._changed = () => {
    if (timer && seen === station._programme) return;
    seen = station._programme;
    if (!seen._settings.dropOnSilence || !seen._settings.onAir) station._silent = false;
    if (timer) clearTimeout(timer);
    timer = setTimeout(tick, 0);
  };
  if (HAS_TX_DETAILS) driver.measure = (kHz) => measure(station, kHz);
  driver.scan = (options) => scan(station, plan, options && options.limit);

  if (HAS_TX_RDS && HAS_TX_DETAILS) {
    driver.buffers = () =>
      station._request(
        () => useFifo(),
        () => core._need(Trait.Rds, "RDS"),
      );
    driver.group = (b, c, d) =>
      station
        ._request<Buffers | undefined>(
          () => useFifo(rawGroup([b, c, d])),
          () => {
            rawGroup([b, c, d]);
            core._need(Trait.Rds, "RDS");
          },
        )
        .then((buffers) => {
          if (!buffers) throw failure("BUSY", "The FIFO is full: wait for the drain event");
          return buffers;
        });
    station._interrupts[Status.Data] = () => useFifo();
  }
}

/** The properties that have the chip say when its FIFO has emptied. */
export function watchFifo(station: Station): void {
  station._wanted[Property.InterruptEnable] |= Status.Data;
  station._wanted[TxProperty.RdsInterrupts] = 1;
}
