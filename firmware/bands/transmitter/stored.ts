// What the transmitter finds again after a power cut.
import { isRunning, restart, type Timer, type TxSettings } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { loadRecord, saveRecord } from "../../radio/store.js";

const RECORD = "si47xx.tx";

/** The checksum of radio.json's `transmit` as it was then, and the settings. Part of the stored format. */
type Stored = [stamp: number, settings: TxSettings];

/** Changes that leave the carrier alone are stored after a wait, which doubles with each write. */
const enum Ms {
  FirstWait = 2000,
  LongestWait = 3600000,
}

/** What the next power-up is to find, until it is stored. */
let lasting: TxSettings | undefined;
/** The station's own text and its chosen emphasis, which the settings in use may not show. */
let ownText: string | undefined;
let ownEmphasis: TxSettings["emphasis"];
const timer: Timer = {};
let waitMs: number = Ms.FirstWait;

export function storedSettings(): TxSettings {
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

/** Call it before the first change. */
export function noteStored(stored: TxSettings): void {
  ownText = stored.rt;
  ownEmphasis = stored.emphasis;
}

function save(): Promise<unknown> {
  const saved = saveRecord(RECORD, [CONFIG.transmit.stamp, lasting]);
  lasting = undefined;
  return saved;
}

/** Stores the settings that `change` has led to. Gives a promise if that is to be at once. */
export function keep(
  change: TxSettings,
  before: TxSettings,
  settings: TxSettings,
): Promise<unknown> | void {
  // What is playing now is not stored. Text that comes with other settings is the station's own.
  if (Object.keys(change).every((name) => ["rt", "title", "artist", "ta"].indexOf(name) >= 0))
    return;
  if (change.rt !== undefined) ownText = change.rt;
  if (change.emphasis !== undefined) ownEmphasis = change.emphasis;
  lasting = Object.assign({}, settings, {
    rt: ownText,
    // Unless it was chosen, it follows the region.
    emphasis: ownEmphasis,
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
    restart(timer);
    return save();
  }
  if (!isRunning(timer)) {
    restart(timer, waitMs, save);
    waitMs = Math.min(waitMs * 2, Ms.LongestWait);
  }
}
