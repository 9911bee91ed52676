// Drains the chip's RDS FIFO into the decoder: AN332 command 0x24.
//
// RDSSYNC is never read, because C40 and D60 parts can set it wrongly (Appendix B). Only a group in
// the FIFO shows that there is RDS.
import { Property, Status } from "../chip/protocol.js";
import { create } from "../rds/decoder.js";
import type { Later, RdsAddOn, RdsDecoder, RdsValues } from "../rds/types.js";
import type { Seeker } from "../receiver/seek/types.js";
import type { ReceiverOptions } from "../receiver/types.js";

export const enum RdsStatus {
  Command = 0x24,
  Acknowledge = 0x01,
  ReplyLength = 13,
}

/** Bytes of the reply. The four blocks follow the count. */
export const enum RdsReply {
  Interrupts = 1,
  State = 2,
  /** Groups in the FIFO, this one included. */
  Count = 3,
  Errors = 12,
}

const enum RdsProperty {
  InterruptSource = 0x1500,
  FifoCount = 0x1501,
  Config = 0x1502,
}

const enum Bit {
  Filled = 0x01,
  /** No more will come to fill the FIFO. */
  SyncLost = 0x02,
  SyncFound = 0x04,
  /** In RdsReply.State. */
  Overrun = 0x04,
}

const enum Setting {
  /** An interrupt costs as much as several groups, so they come in batches once the name is known. */
  FirstBatch = 4,
  /** About a second, and half of the FIFO. */
  Batch = 13,
  /** Enabled, and groups are kept whatever their errors, so that the decoder sees each loss. */
  EveryGroup = 0xff01,
  /** Bytes. An accented letter takes a millisecond. */
  TextSlice = 11,
}

const enum Seconds {
  /** Once a station's name is known its groups are mostly short, so one may start later in a slice. */
  Overtime = 0.004,
}

const enum Ms {
  BetweenTurns = 1,
  /** How long a scan waits on a station. One with no PI by now has no RDS. */
  ForPi = 1200,
  /** Enough for three passes of the name at the usual rate. */
  ForName = 4000,
}

export type FmRdsEvents = Required<RdsValues> & { group: number[] };

export interface RdsReceiverOptions extends ReceiverOptions {
  /** @internal Instead of `setTimeout`, for the work that the decoder puts off. */
  _later?: Later;
}

export interface RdsReceiver {
  /** The decoder, once the chip has powered up in FM, on parts with RDS. */
  rds?: RdsDecoder;
}

/** @factory */
export function addRds(tuner: Seeker, options: RdsReceiverOptions, addOns: RdsAddOn[]): void {
  // What each group needs comes first, since Espruino looks for a name from the top.
  /** By getTime(), when to stop reading groups for now. */
  let sliceEnd: number;
  /** What the decoder has still to do for the last group. */
  let unfinished: (() => unknown) | undefined;
  let more: boolean;
  /** The reply, with each block as one element. */
  const words = new Uint16Array(6);
  const now = getTime;
  const unpack = E.mapInPlace;
  /** Groups still to read, between any two of which others may be missing. */
  let ragged = 0;

  const command = [RdsStatus.Command, RdsStatus.Acknowledge];

  const fm = tuner._receiver as typeof tuner._receiver & RdsReceiver;
  const core = tuner._core;
  const wanted = tuner._wanted;

  const decoder = (fm.rds = create(
    (name, value) => fm.emit(name, value),
    {
      rbds: (options.region || "us") === "us",
      _later: options._later || (setTimeout as Later),
      _textSlice: options._later && Setting.TextSlice,
      _stepwise: (step) => {
        unfinished = step;
        sliceEnd = 0;
      },
    },
    addOns,
  ));
  const group = decoder.group;

  function noteGap(reply: Uint8Array): void {
    const overrun = reply[RdsReply.State] & Bit.Overrun;
    // The guide does not say which groups an overrun discards, nor when sync went and came back.
    if (overrun || !(~reply[RdsReply.Interrupts] & (Bit.SyncLost | Bit.SyncFound))) {
      ragged = reply[RdsReply.Count] + 1;
    }
    decoder.gap(overrun && 1);
    if (ragged) ragged--;
  }

  /** After a stretch of groups that is not simply followed by the next. */
  function carryOn(): void {
    if (unfinished) {
      return core._sleep(Ms.BetweenTurns, () => {
        if (!unfinished!()) unfinished = undefined;
        carryOn();
      });
    }
    if (more) return core._receive(RdsStatus.ReplyLength, take, 0);
    const batch = decoder.values.ps ? Setting.Batch : Setting.FirstBatch;
    if (batch !== wanted[RdsProperty.FifoCount]) core._apply({ [RdsProperty.FifoCount]: batch });
  }

  /**
   * A turn of the queue would double the cost of a group, so it gets only what is not routine.
   * @busy
   */
  function take(reply: Uint8Array): void {
    const { _write: write, _read: read } = core._bus;
    sliceEnd = core._sliceEnd + (decoder.values.ps ? Seconds.Overtime : 0);
    do {
      // SyncFound and Overrun are the same bit of their bytes.
      if ((reply[RdsReply.Interrupts] | reply[RdsReply.State]) & Bit.SyncFound || ragged)
        noteGap(reply);
      // The chip fetches the next group while this one is decoded.
      if ((more = reply[RdsReply.Count] > 1)) write(command);
      else if (!reply[RdsReply.Count]) break;
      // Twice as quick as putting the bytes together here.
      unpack(reply, words, undefined, 16);
      group(words[2], words[3], words[4], words[5], reply[RdsReply.Errors]);
    } while (
      more &&
      now() < sliceEnd &&
      (reply = read(RdsStatus.ReplyLength))[0] >> 6 === Status.Ready
    );
    if (more && !unfinished) core._receive(RdsStatus.ReplyLength, take, 0);
    else carryOn();
  }

  wanted[Property.InterruptEnable] |= Status.Data;
  wanted[RdsProperty.InterruptSource] = Bit.Filled | Bit.SyncLost | Bit.SyncFound;
  wanted[RdsProperty.FifoCount] = Setting.FirstBatch;
  wanted[RdsProperty.Config] = Setting.EveryGroup;
  tuner._interrupts[Status.Data] = () => core._send(command, RdsStatus.ReplyLength, take);
  tuner._leaving = decoder.reset;
  tuner._stationName = (waitedMs) =>
    decoder.values.ps ||
    (waitedMs < (decoder.values.pi === undefined ? Ms.ForPi : Ms.ForName) ? "" : undefined);
}
