// The transmitter's details: digital input, deviations, the limiter, call signs, raw groups and the FIFO.
import { Property, Status } from "../../chip/protocol.js";
import { Trait } from "../../chip/traits.js";
import { checkRange, failure } from "../../errors.js";
import { piOfCallSign } from "../../rds/encode/callsign.js";
import { group } from "../../rds/encode/groups.js";
import { headroom, sendsRds } from "../properties.js";
import { Blocks, Buffer, LineLevel, TxCommand, TxProperty } from "../protocol.js";
import { measure } from "../scan.js";
import type { Buffers, RawGroup, Station, TxPart } from "../types.js";
import { countBlocks, readBuffers } from "./rds-extras.js";

const enum Opmode {
  DigitalInput = 0x0f,
}

const enum Limit {
  FifoGroups = 17,
  RawGroups = 32,
}

function rawGroup(blocks: RawGroup): string {
  checkRange("blocks in a group", blocks && blocks.length, 3, 3);
  for (let at = 0; at < 3; at++) checkRange("a block", blocks[at], 0, 0xffff);
  return group(blocks[0], blocks[1], blocks[2]);
}

/** @factory */
function offerFifo(station: Station): void {
  const { _core: core, _driver: driver } = station;

  /** Within a job: loads a group, if given, into the FIFO. Yields nothing if that is full. */
  function useFifo(bytes?: string): void {
    const describe = (reply: Uint8Array): Buffers => ({
      free: reply[2],
      used: reply[3],
      fifoFree: reply[4],
      fifoUsed: reply[5],
    });
    readBuffers(station, (reply) => {
      if (reply[1] & 1) driver.emit("drain");
      if (!bytes) return describe(reply);
      if (reply[4] < Blocks.Group) return undefined;
      return core._send(
        E.toUint8Array(TxCommand.RdsBuffer, Buffer.Fifo | Buffer.Load, bytes),
        6,
        describe,
      );
    });
  }

  station._sendOnce = useFifo;
  station._interrupts[Status.Data] = () => useFifo();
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
}

export const DETAILS: TxPart = {
  _install: (station, options) => {
    checkRange("fifo", (station._fifo = options.fifo || 1), 1, Limit.FifoGroups);
    if (options.digital && !station._core._wiring.clock) {
      throw failure("RANGE", "Digital input takes the crystal's pin: give the clock option");
    }
    if (options.digital) station._opmode = Opmode.DigitalInput;
    station._driver.measure = (kHz) => measure(station, kHz);
    offerFifo(station);
  },

  // The chip is to say when its FIFO has emptied.
  _firstBoot: ({ _core: core, _wanted: wanted }) => {
    if (!(core._traits & Trait.Rds)) return;
    wanted[Property.InterruptEnable] |= Status.Data;
    wanted[TxProperty.RdsInterrupts] = 1;
  },

  _complete: (next, given, then) => {
    const settings = next._settings;
    if (settings.lineLevel && settings.limiter === false) {
      const most = Math.floor(LineLevel.Most / headroom(settings, false));
      checkRange("lineLevel without the limiter", settings.lineLevel, 10, most);
    }
    if ("callsign" in given) {
      settings.pi = piOfCallSign(given.callsign!);
      delete settings.callsign;
    }
    if (!("groups" in given)) return then;
    const groups = given.groups!;
    let at = 0;
    checkRange("number of groups", groups instanceof Array && groups.length, 0, Limit.RawGroups);
    next._groups = "";
    return function step() {
      if (at < groups.length) next._groups += rawGroup(groups[at++]);
      countBlocks(next);
      return at < groups.length ? step : then;
    };
  },

  _properties: (values, settings, station) => {
    if ("deviation" in settings) values[TxProperty.AudioDeviation] = settings.deviation / 10;
    if ("pilotDeviation" in settings)
      values[TxProperty.PilotDeviation] = settings.pilotDeviation / 10;
    if (settings.limiterRelease && station._core._traits & Trait.PastA10) {
      values[TxProperty.LimiterRelease] = E.clip(
        Math.round(510 / settings.limiterRelease),
        5,
        2000,
      );
    }
    if (station._opmode) {
      const modes = { default: 0, i2s: 1, "left-justified": 7, dsp: 9, "dsp-early": 13 };
      const { sampleRate = 48000 } = settings;
      values[TxProperty.DigitalFormat] =
        (settings.fallingEdge ? 0x80 : 0) |
        (modes[settings.format || "default"] << 3) |
        (settings.monoInput ? 4 : 0) |
        [16, 20, 24, 8].indexOf(settings.bits || 16);
      values[Property.DigitalInputRate] = sampleRate;
    }
    if (!sendsRds(settings, station)) return;
    if ("rdsDeviation" in settings) values[TxProperty.RdsDeviation] = settings.rdsDeviation / 10;
    if ("psShare" in settings) {
      values[TxProperty.NameShare] = [0, 12.5, 25, 50, 75, 87.5, 100].indexOf(settings.psShare);
    }
    if (settings.psRepeat) values[TxProperty.NameRepeats] = settings.psRepeat;
  },
};
