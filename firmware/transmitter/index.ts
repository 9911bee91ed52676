// The radio as a transmitter: radio.transmit(), the band "tx", and what survives a power cut.
import { failure } from "../../src/errors.js";
import { HAS_TX_EXTRAS } from "../../src/features.inline.js";
import { attach, type Levels, type Transmitter, type TxSettings } from "../../src/modes/tx.js";
import { type App, attempt, passOn } from "../app.js";
import { findBand } from "../bands.js";
import { CONFIG } from "../config.inline.js";
import { parseFrequency } from "../frequency.js";
import { loadRecord, saveRecord } from "../store.js";

export type TransmitFields = Omit<TxSettings, "frequency"> & {
  frequency?: string | number;
};

declare module "../app.js" {
  interface Radio {
    /** Takes any subset. Only `frequency` or `onAir: true` puts the carrier on the air. */
    transmit(fields?: TransmitFields): Promise<unknown>;
    levels(): Promise<Levels>;
  }
  interface App {
    /** Whether the owner left the transmitter on the air. */
    _onAir?: boolean;
  }
}

const RECORD = "si47xx.tx";

/** The checksum of radio.json's `transmit` as it was then, and the settings. Part of the stored format. */
type Stored = [stamp: number, settings: TxSettings];

/** Changes that leave the carrier alone are stored after a wait, which doubles with each write. */
const enum Ms {
  FirstWait = 2000,
  LongestWait = 3600000,
}

export function addTransmitter(app: App): void {
  const radio = app._radio;
  let driver: Transmitter | undefined;
  /** What the next power-up is to find, until it is stored. */
  let lasting: TxSettings | undefined;
  let timer = 0;
  let waitMs: number = Ms.FirstWait;

  function stored(): TxSettings {
    const [stamp, settings] = loadRecord<Stored>(RECORD) || [0, {}];
    // What was changed in radio.json since then counts for more, but `onAir: false` stays.
    return stamp === CONFIG.transmit.stamp
      ? settings
      : Object.assign(
          CONFIG.transmit.settings.frequency ? { onAir: true } : {},
          settings,
          CONFIG.transmit.settings,
        );
  }

  function save(): void {
    timer = 0;
    try {
      saveRecord(RECORD, [CONFIG.transmit.stamp, lasting]);
      lasting = undefined;
    } catch (error) {
      radio.emit("unsaved", "" + error);
    }
  }

  /** Attached when first used, since it costs RAM. */
  function transmitter(): Transmitter {
    if (driver) return driver;
    driver = passOn(
      attach(radio.chip, {
        _plan: CONFIG.transmit.plan,
        digital: CONFIG.transmit.digital,
        patch: CONFIG.patches.tx,
      }),
      radio,
    );
    try {
      driver._tuner._accept(stored());
    } catch {
      // Stored by a firmware with other abilities. The owner has to start it afresh.
      driver._tuner._accept(Object.assign(CONFIG.transmit.settings, { onAir: false }));
    }
    return driver;
  }

  function transmit(fields: TransmitFields = {}, enter?: boolean): Promise<unknown> {
    const station = transmitter()._tuner;
    const before = station._programme._settings;
    const kHz = fields && fields.frequency !== undefined && parseFrequency(fields.frequency);
    station._accept((kHz ? Object.assign({}, fields, { frequency: kHz }) : fields) as TxSettings);
    const settings = station._programme._settings;

    app._onAir = settings.onAir;
    // What is playing now is not stored. Text that comes with other settings is the station's own.
    if (Object.keys(fields).some((name) => ["rt", "title", "artist", "ta"].indexOf(name) < 0)) {
      const last = lasting || stored();
      lasting = Object.assign({}, settings, {
        rt: fields.rt === undefined ? last.rt : fields.rt,
        // Unless it was chosen, it follows the region.
        emphasis: fields.emphasis === undefined ? last.emphasis : fields.emphasis,
        title: undefined,
        artist: undefined,
        ta: undefined,
      });
      if (
        settings.onAir !== before.onAir ||
        settings.frequency !== before.frequency ||
        settings.power !== before.power
      ) {
        waitMs = Ms.FirstWait;
        if (timer) clearTimeout(timer);
        save();
      } else if (!timer) {
        timer = setTimeout(save, waitMs);
        waitMs = Math.min(waitMs * 2, Ms.LongestWait);
      }
    }
    radio.emit("transmit");

    if (radio.driver !== (driver as unknown)) {
      // A receiver plays on while the station is only being prepared.
      if (CONFIG.has.fm && !enter && !settings.onAir) return Promise.resolve();
      radio.driver = driver as never;
      app._band = findBand("tx");
      app._frequency = settings.frequency || app._band[0];
      app._signal = undefined;
      radio.emit("band", "tx");
    }
    if (kHz) app._frequency = kHz;
    return driver!.set({});
  }

  app._onAir = stored().onAir;
  app._special.tx = (kHz) => transmit(kHz ? { frequency: kHz } : {}, true);
  radio.transmit = (fields) => attempt(() => transmit(fields));

  /** The driver, for the calls that would otherwise take the chip from a receiver. */
  function inUse(): Transmitter {
    if (radio.driver !== (driver as unknown)) throw failure("UNSUPPORTED", "Not in band tx");
    return driver!;
  }

  radio.levels = () => attempt(() => inUse().levels());
  if (HAS_TX_EXTRAS) {
    const scanStations = radio.scan;
    radio.scan = (options) =>
      CONFIG.has.fm && radio.driver !== (driver as unknown)
        ? scanStations(options)
        : (attempt(() => inUse().scan(options)) as never);
  }

  app._reporters.push((status) => {
    if (radio.driver !== (driver as unknown)) return;
    const { _carrier: carrier, _programme: programme } = driver!._tuner;
    const { onAir, power, ps, rt, mute } = programme._settings;
    Object.assign(status, {
      onAir: !!onAir,
      carrier: carrier && carrier.power && !status.fault ? carrier.frequency : 0,
      power,
      ps,
      rt,
      muted: !!mute,
    });
  });
}
