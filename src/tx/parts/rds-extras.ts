// More of RDS: title and artist with their RT+ tags, an alternative frequency, and clock time.
import { Trait } from "../../chip/traits.js";
import { checkRange } from "../../errors.js";
import { clockGroup, Size, tagGroups, textGroupCount } from "../../rds/encode/groups.js";
import { restart, type Timer } from "../../timer.js";
import { changeProgramme } from "../change.js";
import { sendsRds } from "../properties.js";
import { Blocks, Buffer, TxCommand, TxProperty } from "../protocol.js";
import { inBackground } from "../requests.js";
import type { Programme, Station, TxPart } from "../types.js";
import { encoding } from "./rds.js";

const enum Seconds {
  /** In 2004. A board whose clock was never set counts from 1970 or from 2000. */
  ClockIsSet = 1.1e9,
  /** setTime() moves the minute but not the timers, so the wait for it is taken in parts. */
  LongestWait = 5,
}

const enum Tags {
  /** The announcement, and the tags themselves. */
  Groups = 2,
}

/** Within a job: TX_RDS_BUFF with nothing to load, whose reply counts the blocks of both buffers. */
export function readBuffers(station: Station, then: (reply: Uint8Array) => unknown): void {
  station._core._send([TxCommand.RdsBuffer, Buffer.Acknowledge, 0, 0, 0, 0, 0, 0], 6, then);
}

export function countBlocks(programme: Programme): void {
  const tags = programme._item && programme._item.join("") ? Tags.Groups : 0;
  const raw = (programme._groups || "").length / Size.Group;
  programme._blocks = (textGroupCount(programme._text) + tags + raw) * Blocks.Group;
}

/**
 * With tags or a FIFO a text may not fit, so the chip is asked for its room before the first load.
 * @factory
 */
function askForRoom(station: Station): void {
  const load = station._load!;
  station._load = (again) => {
    if (station._room || !sendsRds(station._programme._settings, station)) return load(again);
    readBuffers(station, (reply) => {
      const programme = station._programme;
      station._room = reply[2] + reply[3] || 1;
      // It was accepted before the chip could be asked. Its own job reports that.
      if (programme._blocks! > station._room) {
        const less = programme._groups ? { rt: "", groups: [] } : { rt: "" };
        station._programme = changeProgramme(programme, less, station._parts);
      }
      station._core._sleep(0, again);
    });
    return true;
  };
}

/** @factory */
function sendClockTime(station: Station): void {
  const timer: Timer = {};
  let sentMinute: number;

  function tick(): void {
    const settings = station._programme._settings;
    if (!settings.onAir || settings.clock === false || station._core._active !== station) return;
    if (!sendsRds(settings, station)) return;
    const now = getTime();
    // A timer may fire a little early.
    const minute = Math.floor((now + 0.05) / 60);
    restart(timer, Math.min((minute + 1) * 60 - now, Seconds.LongestWait) * 1000, tick);
    if (now < Seconds.ClockIsSet || now - minute * 60 >= 1 || minute === sentMinute) return;
    const { utcOffset = -new Date().getTimezoneOffset() } = settings;
    sentMinute = minute;
    inBackground(station, () => {
      // Without a carrier the group would wait in the FIFO, and go out late.
      const carrier = station._carrier;
      if (carrier && carrier.power && !settings.tone)
        station._sendOnce!(clockGroup(minute, utcOffset));
    });
  }

  station._reviews.push(() => restart(timer, 0, tick));
  station._sendOnce = (group) =>
    station._core._send(
      E.toUint8Array(TxCommand.RdsBuffer, Buffer.Fifo | Buffer.Empty | Buffer.Load, group),
      1,
    );
}

export const RDS_EXTRAS: TxPart = {
  _install: (station) => {
    askForRoom(station);
    sendClockTime(station);
    // Tags that only end an item are left out where they do not fit.
    station._tags = ({ _text: text, _item: item }, flag, blocks) =>
      blocks + Tags.Groups * Blocks.Group > station._room!
        ? ""
        : tagGroups(text!, item![0], item![1], flag);
  },

  _firstBoot: (station) => {
    // One more than the blocks wanted.
    if (station._core._traits & Trait.Rds)
      station._wanted[TxProperty.FifoSize] = (station._fifo || 1) * Blocks.Group + 1;
  },

  _complete: (next, given, then) => {
    if (!("rt" in given || "title" in given || "artist" in given)) return then;
    const { title = "", artist = "" } = given;
    const settings = next._settings;
    if (!("title" in given)) delete settings.title;
    if (!("artist" in given)) delete settings.artist;
    return encoding("title", title, Size.Text, (titleBytes) =>
      encoding("artist", artist, Size.Text, (artistBytes) => {
        if (!("rt" in given)) {
          const between = artist && title && " - ";
          settings.rt = artist + between + title;
          next._text = artistBytes + between + titleBytes;
          checkRange("length of artist and title", next._text.length, 0, Size.Text);
        }
        // Only for its checks, which a text made of the two always passes.
        else if (title || artist) tagGroups(next._text!, titleBytes, artistBytes, 0);
        // Once there have been tags, receivers need to hear that the item has ended.
        if (title || artist || next._item) next._item = [titleBytes, artistBytes];
        countBlocks(next);
        return then;
      }),
    );
  },

  _properties: (values, settings, station) => {
    if (!("af" in settings) || !sendsRds(settings, station)) return;
    values[TxProperty.AlternativeFrequency] = settings.af
      ? 0xe100 + (settings.af - 87500) / 100
      : 0xe0e0;
  },
};
