// Drains the chip's RDS FIFO into the decoder: AN332 command 0x24.
//
// RDSSYNC is never read, because C40 and D60 parts can set it wrongly (Appendix B). Only a group in
// the FIFO shows that there is RDS.
import { Property, Status } from "../chip/core.js";
import { HAS_RDS_DATA, HAS_RDS_EXTRA } from "../features.inline.js";
import { attach as attachData } from "../rds/data.js";
import { create } from "../rds/decoder.js";
import { attach as attachExtra } from "../rds/extra.js";
import type { RdsAddOn, RdsDecoder, RdsValues } from "../rds/types.js";
import type { Receiver, ReceiverOptions } from "./receiver.js";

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
  Batch = 12,
  /** Enabled, and groups are kept whatever their errors, so that the decoder sees each loss. */
  EveryGroup = 0xff01,
}

/** No further group is read after this long without going back to the queue. */
const enum Seconds {
  Slice = 0.008,
}

export type FmRdsEvents = Required<RdsValues> & { group: number[] };

export interface RdsReceiver {
  /** The decoder, once the chip has powered up in FM, on parts with RDS. */
  rds?: RdsDecoder;
}

export function addRds(fm: Receiver & RdsReceiver, options: ReceiverOptions): void {
  const tuner = fm._tuner;
  const core = tuner._core;
  const wanted = tuner._wanted;
  const addOns: RdsAddOn[] = [];
  try {
    // A scan wants only names, and on a small board needs the variables for its list.
    if (HAS_RDS_DATA && !HAS_RDS_EXTRA) {
      addOns.push({ attach: (station) => tuner._away || attachData(station) });
    } else if (HAS_RDS_DATA) addOns.push({ attach: attachData });
    if (HAS_RDS_EXTRA) addOns.push({ attach: attachExtra });
  } catch {
    // An add-on that is not in Storage only means fewer events.
  }
  const decoder = (fm.rds = create(
    (name, value) => fm.emit(name, value),
    { rbds: (options.region || "us") === "us" },
    addOns,
  ));
  const group = decoder.group;
  const send = core._send;
  /** Groups still to read, between any two of which others may be missing. */
  let ragged = 0;

  function take(reply: Uint8Array): void {
    const { _write: write, _read: read } = core._bus;
    const command = [RdsStatus.Command, RdsStatus.Acknowledge];
    let sliceEnd = getTime() + Seconds.Slice;
    const overrun = reply[RdsReply.State] & Bit.Overrun;
    // The guide does not say which groups an overrun discards, nor when sync went and came back.
    if (overrun || !(~reply[RdsReply.Interrupts] & (Bit.SyncLost | Bit.SyncFound))) {
      ragged = reply[RdsReply.Count] + 1;
    }
    if (ragged || reply[RdsReply.Interrupts] & Bit.SyncFound) decoder.gap(overrun && 1);
    // Come back here for every group.
    if (ragged) {
      ragged--;
      sliceEnd = 0;
    }
    while (reply[RdsReply.Count]) {
      group(
        (reply[4] << 8) | reply[5],
        (reply[6] << 8) | reply[7],
        (reply[8] << 8) | reply[9],
        (reply[10] << 8) | reply[11],
        reply[RdsReply.Errors],
      );
      if (reply[RdsReply.Count] < 2) break;
      if (getTime() > sliceEnd) return send(command, RdsStatus.ReplyLength, take);
      // A turn of the queue would double the cost of a group, so it gets only what is not routine.
      write(command);
      if ((reply = read(RdsStatus.ReplyLength))[0] >> 6 !== 2)
        return send(undefined, RdsStatus.ReplyLength, take);
    }
    const batch = decoder.values.ps ? Setting.Batch : Setting.FirstBatch;
    if (batch !== wanted[RdsProperty.FifoCount]) core._write({ [RdsProperty.FifoCount]: batch });
  }

  wanted[Property.InterruptEnable] |= Status.Data;
  wanted[RdsProperty.InterruptSource] = Bit.Filled | Bit.SyncLost | Bit.SyncFound;
  wanted[RdsProperty.FifoCount] = Setting.FirstBatch;
  wanted[RdsProperty.Config] = Setting.EveryGroup;
  tuner._interrupts[Status.Data] = () =>
    send([RdsStatus.Command, RdsStatus.Acknowledge], RdsStatus.ReplyLength, take);
  tuner._leaving = decoder.reset;
}
