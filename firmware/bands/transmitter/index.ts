// The radio as a transmitter: radio.transmit(), and going into and out of the band "tx".
import {
  failure,
  type Levels,
  prepareTransmitter,
  settingsOf,
  type Transmitter,
  type TxSettings,
} from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { driverOf } from "../../radio/bands.js";
import { inOwnTurn } from "../../radio/chores.js";
import { band, channelAfter, command, enter, frequency, noteFrequency } from "../../radio/dial.js";
import { parseFrequency } from "../../radio/frequency.js";
import { helpTexts, ignore, radio, reporters } from "../../radio/radio.js";
import { addTransmitterBand, carrierKHz, transmitter, transmitterBand } from "./band.js";
import { addTransmitterToPanel } from "./panel.js";
import { keep, noteStored, storedSettings } from "./stored.js";

export type TransmitFields = Omit<TxSettings, "frequency"> & {
  frequency?: string | number;
};

declare module "../../radio/types.js" {
  interface Radio {
    /** Takes any subset. Only `frequency` or `onAir: true` puts the carrier on the air. */
    transmit(fields?: TransmitFields): Promise<unknown>;
    levels(): Promise<Levels>;
  }
}

const enum Variables {
  /** What a change may take while it waits, and room for those before it to finish. */
  ForChange = 650,
}

/** @inline */
function isShortOfMemory(isCollected: boolean): boolean {
  return process.memory(isCollected).free < Variables.ForChange;
}

let isOpen = false;

/** Puts the stored settings on their way to a new driver. */
function open(driver: Transmitter, stored: TxSettings): void {
  isOpen = true;
  noteStored(stored);
  // These stand if the others were stored by a firmware with other abilities.
  prepareTransmitter(driver, Object.assign(CONFIG.transmit.settings, { onAir: false })).catch(
    ignore,
  );
  prepareTransmitter(driver, stored).then(() => {
    if (band === transmitterBand) noteFrequency(settingsOf(driver).frequency || frequency);
  }, ignore);
}

function enterBand(driver: Transmitter): void {
  enter(transmitterBand, driver, settingsOf(driver).frequency || transmitterBand.bottom);
}

function transmit(fields: TransmitFields = {}): Promise<unknown> {
  const source = transmitterBand._source;
  // Running out would crash the board. Going off the air is never refused.
  if (isShortOfMemory(false) && !(fields && fields.onAir === false) && isShortOfMemory(true))
    throw failure("BUSY", "Too little memory: wait for earlier requests");
  const driver = driverOf(source) as Transmitter;
  if (!isOpen) open(driver, storedSettings());
  const kHz = fields && fields.frequency !== undefined && parseFrequency(fields.frequency);
  const change = (kHz ? Object.assign({}, fields, { frequency: kHz }) : fields) as TxSettings;
  const askedIn = band;
  const askedOn = frequency;
  return prepareTransmitter(driver, change)
    .then((prepared) => inOwnTurn(prepared, true))
    .then(([before, settings]) => {
      const saved = keep(change, before, settings);
      radio.emit("transmit");
      if (band !== transmitterBand) {
        // A receiver plays on while the station is only being prepared.
        if (!settings.onAir) return undefined;
        // The owner has tuned a receiver since, which counts for more.
        if (askedIn && (band !== askedIn || frequency !== askedOn))
          return transmit({ onAir: false });
        enterBand(driver);
      }
      if (kHz) noteFrequency(kHz);
      const sent = driver.set({});
      // Once this has resolved, a power cut must not undo it.
      return saved ? sent.then((carrier) => saved.then(() => carrier)) : sent;
    });
}

/** The driver, for the calls that would otherwise take the chip from a receiver. */
export function inUse(): Transmitter {
  if (band !== transmitterBand) throw failure("UNSUPPORTED", "Not in band tx");
  return transmitter();
}

export function addTransmitter(): void {
  addTransmitterBand();
  addTransmitterToPanel();
  transmitterBand._go = (_band, kHz) => {
    if (band !== transmitterBand) enterBand(transmitter());
    if (kHz) return transmit({ frequency: kHz });
    // The stored settings are a turn's work by themselves.
    return isOpen ? transmit() : inOwnTurn<undefined>().then(transmit);
  };
  // A carrier must not sweep the band: only the dial moves, until radio.transmit() confirms it.
  transmitterBand._step = (channels) => {
    noteFrequency(channelAfter(channels));
    radio.emit("dial", frequency);
    return Promise.resolve(frequency);
  };
  transmitterBand._mute = (mute) => radio.transmit({ mute });
  transmitterBand._leave = () => {
    if (settingsOf(transmitter()).onAir) transmit({ onAir: false }).catch(ignore);
  };

  radio.transmit = command(transmit);
  radio.levels = command(() => inUse().levels());

  reporters.push((status) => {
    if (band !== transmitterBand) return;
    const { onAir, power, ps, rt, mute } = settingsOf(transmitter());
    Object.assign(status, { onAir: !!onAir, carrier: carrierKHz(), power, ps, rt, muted: !!mute });
  });
  helpTexts.push("\n.transmit({frequency, power, ps, rt, title, artist, onAir}) .levels()");
}
