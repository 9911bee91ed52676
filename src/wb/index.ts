// Module Si47xxWB: AN332 section 5.4.
import { type Chip, Kind } from "../chip/core.js";
import { Component } from "../chip/protocol.js";
import { checkRange } from "../errors.js";
import { WbKHz } from "../limits.js";
import { _createReceiver } from "../receiver/index.js";
import type { Receiver, ReceiverOptions, Tuned } from "../receiver/types.js";
import type { ActiveAlert, Alert } from "../same/types.js";
import { addOptionalSame } from "./linked.js";
import type { SameOptions, SameReceiver } from "./same.js";
import { addTone, Samples } from "./tone.js";

const enum WbCommand {
  Tune = 0x50,
}

/** Each outweighs all that follows it; RSSI and SNR add up to less than 256. */
const enum Score {
  Valid = 512,
  Preferred = 256,
}

export interface WbOptions extends ReceiverOptions, SameOptions {}

export interface WbEvents {
  /** A new message for `counties`, or a tone that no header accounts for: its `header` is "". */
  alert: Alert;
  /** An alert's purge time has run out. */
  expired: ActiveAlert;
  eom: void;
  /** The 1050 Hz tone as the chip reports it, however brief. */
  tone: boolean;
  /** One SAME burst as it was read; see `Decoder.burst`. */
  burst: { text: string; confidences: Uint16Array };
}

export interface Wb extends Receiver<WbEvents> {
  /** Lists the channels that have a station, then returns to where it was. */
  scan(): Promise<Tuned[]>;
  /** Tunes to the strongest channel, or to `preferred` unless only others have a station. */
  findBest(preferred?: number): Promise<Tuned>;
  /** The SAME alerts that have not expired, gravest first. */
  alerts(): ActiveAlert[];
  /** @internal */
  _same?: SameReceiver;
}

/** @factory */
export function attach(chip: Chip, options: WbOptions = {}): Wb {
  const core = chip._core;
  const wb = _createReceiver(chip, options, {
    _component: Component.Wb,
    _name: "weather band",
    _command: WbCommand.Tune,
    _unit: WbKHz.Grid,
    _wanted: {},
    _interrupts: {},
    _check: (kHz) =>
      checkRange("Weather frequency (kHz)", kHz, WbKHz.Lowest, WbKHz.Highest, WbKHz.Grid),
    _tuneCommand: (kHz) => [WbCommand.Tune, 0, (kHz / WbKHz.Grid) >> 8, (kHz / WbKHz.Grid) & 0xff],
    _describe: (result, reply, quality) => {
      if (quality) result.offset = (reply[7] << 24) >> 24;
    },
  }) as Wb;
  const tuner = wb._tuner;
  const same = (wb._same = addOptionalSame(tuner, options));

  /** Visits every channel, lets `choose` change where it is to stay, and goes there. */
  function survey<Result>(choose?: (stations: Tuned[]) => void): Promise<Result> {
    let stations: Tuned[] = [];
    function visit(kHz: number): void {
      if (kHz <= WbKHz.Highest) {
        return tuner._visit(kHz, {}, (tuned) => {
          stations.push(tuned);
          core._sleep(0, () => visit(kHz + WbKHz.Spacing));
        });
      }
      if (choose) choose(stations);
      // The queue holds on to its last step, and with it all that is in scope here.
      stations = choose ? [] : stations.filter((station) => station.valid);
      tuner._visit(
        tuner._frequency!,
        {},
        (tuned) => tuner._arrive(tuned) && (choose ? tuned : stations),
      );
    }
    return core._run({
      _mode: tuner,
      _kind: Kind.Tune,
      // Should a fault cut this short, recovery must still find a channel to listen on.
      _admit: () => {
        tuner._frequency = tuner._frequency || WbKHz.Lowest;
        tuner._tuneOptions = {};
      },
      _start: () => {
        tuner._away = true;
        visit(WbKHz.Lowest);
      },
    });
  }

  wb.scan = () => survey();

  wb.findBest = (preferred) =>
    survey((stations) => {
      let best = 0;
      stations.forEach(({ frequency, valid, rssi, snr }) => {
        const score =
          +valid * Score.Valid + +(frequency === preferred) * Score.Preferred + rssi + snr;
        if (score < best) return;
        best = score;
        tuner._frequency = frequency;
      });
    });

  wb.alerts = same ? same._alerts : () => [];

  addTone(tuner, (count) => {
    if (same && count === Samples.Likely) same._close();
    if (count < Samples.Certain || (same && same._takeHeader())) return;
    const alert: Alert = {
      header: "",
      originator: "",
      event: "",
      name: "Weather Alert Tone",
      severity: "warning",
      locations: [],
      issued: "",
      purge: undefined,
      sender: "",
      damaged: false,
    };
    wb.emit("alert", alert);
    if (same && options._raised) options._raised(alert);
  });
  return wb;
}
