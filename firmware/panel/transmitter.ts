// The knob and the screen in band "tx". A turn moves only the dial, so that the carrier never
// sweeps the band: the menu's Transmit takes it there.
import type { Levels } from "../../src/modes/tx.js";
import type { App } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { Bar, Line, type Row } from "./row.js";

declare module "../app.js" {
  interface App {
    /** The latest reading of the transmitter's input. */
    _levels?: Levels;
  }
}

interface TransmitterStatus {
  onAir: boolean;
  /** kHz on the air, or 0. */
  carrier: number;
  power: number;
  ps?: string | string[];
  rt?: string;
  muted: boolean;
}

const enum DBuV {
  Least = 88,
  Most = 115,
}

/** The level meter spans this much below full scale. */
const enum DB {
  Meter = 64,
}

function statusOf(app: App): TransmitterStatus {
  return app._radio.status() as unknown as TransmitterStatus;
}

/** As `perform`. */
export function performTransmitter(
  app: App,
  item: string,
  steps: number,
): Promise<unknown> | false {
  const radio = app._radio;
  const { power, muted } = statusOf(app);
  if (item === "Stop") return radio.transmit({ onAir: false });
  if (item === "Transmit") return radio.transmit({ frequency: app._frequency });
  if (!CONFIG.small && item === "Mute") return radio.mute(!muted);
  if (!CONFIG.small && item === "Scan") {
    // The dial goes to the quietest channel.
    return radio.scan({ limit: 1 }).then(([best]) => {
      const channels = (best.frequency - app._frequency) / app._band[2];
      return radio.step(channels > 0 ? Math.ceil(channels) : Math.floor(channels));
    });
  }
  return (
    !!steps &&
    radio.transmit({ power: E.clip(power + steps, DBuV.Least, Math.max(power, DBuV.Most)) })
  );
}

/** Any row but the frequency, when there is nothing more urgent to say. */
export function describeTransmitter(app: App, line: Line): Row {
  const { onAir, carrier, power, ps, rt, muted } = statusOf(app);
  const levels = carrier ? app._levels : undefined;
  if (line === Line.Status) {
    return [
      (carrier ? "ON AIR" : onAir ? "TX Paused" : "TX Off") + (muted ? " Muted" : ""),
      levels ? (levels.overmodulation ? "Too loud" : levels.level + " dBFS") : "",
      levels ? Math.max((levels.level + DB.Meter) * 2, Bar.Empty) : Bar.Empty,
    ];
  }
  if (line === Line.Name) return ["" + (ps || "")];
  if (app._item === "Power") return ["Power", power + " dBuV", (power - DBuV.Least + 1) * 4.5];
  if (carrier && carrier !== app._frequency) return ["Still on " + carrier / 1000 + " MHz"];
  return [onAir ? rt || "" : "Start from the menu"];
}
