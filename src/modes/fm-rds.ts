// Drains the chip's RDS FIFO into the decoder: AN332 command 0x24.
import { Property, Status } from "../chip/core.js";
import { HAS_RDS_EXTRA, LOADS_ADD_ONS } from "../features.inline.js";
import { attach as attachData } from "../rds/data.js";
import { create } from "../rds/decoder.js";
import { attach as attachExtra } from "../rds/extra.js";
import type { RdsAddOn, RdsDecoder, RdsValues } from "../rds/types.js";
import type { Receiver, ReceiverOptions } from "./receiver.js";

const enum RdsProperty {
  InterruptSource = 0x1500,
  FifoCount = 0x1501,
  Config = 0x1502,
}

const enum Setting {
  /** The FIFO has filled, or sync is lost and no more will come to fill it. */
  FilledOrSyncLost = 0x03,
  GroupsPerInterrupt = 4,
  /** Enabled, and groups are kept whatever their errors, so that the decoder sees each loss. */
  EveryGroup = 0xff01,
}

export type FmRdsEvents = Required<RdsValues>;

export interface RdsReceiver {
  /** The decoder, once the chip has powered up in FM, on parts with RDS. */
  rds?: RdsDecoder;
}

/** The add-ons that are there to be had: a missing module only means fewer events. */
function addOns(): RdsAddOn[] {
  const found: RdsAddOn[] = [];
  if (!LOADS_ADD_ONS) {
    found.push({ attach: attachData });
    if (HAS_RDS_EXTRA) found.push({ attach: attachExtra });
    return found;
  }
  try {
    found.push({ attach: attachData });
    found.push({ attach: attachExtra });
  } catch {
    // Not in Storage.
  }
  return found;
}

export function addRds(fm: Receiver & RdsReceiver, options: ReceiverOptions): void {
  const tuner = fm._tuner;
  const wanted = tuner._wanted;
  const send = tuner._core._send;
  const decoder = (fm.rds = create(
    (name, value) => fm.emit(name, value),
    { rbds: (options.region || "us") === "us" },
    addOns(),
  ));

  function drain(): void {
    send([0x24, 1], 13, take);
  }

  function take(reply: Uint8Array): void {
    if (!reply[3]) return;
    if (reply[2] & 0x04) decoder.gap(1);
    const view = new DataView(reply.buffer);
    decoder.group(
      view.getUint16(4),
      view.getUint16(6),
      view.getUint16(8),
      view.getUint16(10),
      reply[12],
    );
    if (reply[3] > 1) drain();
  }

  wanted[Property.InterruptEnable] |= Status.Data;
  wanted[RdsProperty.InterruptSource] = Setting.FilledOrSyncLost;
  wanted[RdsProperty.FifoCount] = Setting.GroupsPerInterrupt;
  wanted[RdsProperty.Config] = Setting.EveryGroup;
  tuner._interrupts[Status.Data] = drain;
  tuner._leaving = decoder.reset;
}
