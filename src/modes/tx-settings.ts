// Checks a change of the transmitter's settings. Nothing here touches the chip.
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import { HAS_TX_RDS, HAS_TX_DETAILS, HAS_TX_EXTRAS } from "../features.inline.js";
import { piOfCallSign } from "../rds/encode-callsign.js";
import { encodeNames, encodeText, group, Size, tagGroups } from "../rds/encode.js";
import { ALL_RULES, BASIC_RULES, EXTRA_RULES, Needs } from "./tx-rules.inline.js";
import type { Programme, RawGroup, TxSettings } from "./tx-types.js";

export const enum Compressor {
  /** dBFS */
  Threshold = -40,
  /** dB */
  Gain = 15,
}

/** Full scale over the source's peak, from section 11.4. */
export const enum Headroom {
  /** 2 dB */
  Limited = 1.259,
  /** 13.5 dB */
  Emphasis50 = 4.73,
  /** 17 dB */
  Emphasis75 = 7.08,
}

const enum Limit {
  RawGroups = 32,
  RuleLength = 70,
}

export function rawGroup(blocks: RawGroup): string {
  checkRange("blocks in a group", blocks && blocks.length, 3, 3);
  for (let at = 0; at < 3; at++) checkRange("a block", blocks[at], 0, 0xffff);
  return group(blocks[0], blocks[1], blocks[2]);
}

/** A constant, so that the bundler does not write it out in its caller, where it would be read twice. */
const applyChange = (old: Programme, change: TxSettings): Programme => {
  const rules = HAS_TX_DETAILS ? ALL_RULES : HAS_TX_EXTRAS ? EXTRA_RULES : BASIC_RULES;
  const settings = Object.assign({}, old._settings);
  const next = Object.assign({}, old, { _settings: settings, _needs: 0 });
  const given: TxSettings = {};

  for (const name in change) {
    const value = change[name as "power"];
    const at = rules.indexOf(";" + name + "[") + 1;
    if (!at) throw failure(HAS_TX_DETAILS ? "RANGE" : "UNSUPPORTED", "No setting " + name);
    if (value === undefined) continue;
    const rest = rules.substr(at + name.length, Limit.RuleLength) + ";";
    const rule = JSON.parse(rest.substr(0, rest.indexOf(";"))) as number[];
    const choices = (rule.length < 2 ? [false, true] : rule[1]) as unknown as unknown[];
    if (HAS_TX_DETAILS && rule[3] === 0) {
      if (typeof value !== "number" || !(value >= rule[1] && value <= rule[2])) {
        throw failure("RANGE", name + " must be " + rule[1] + " to " + rule[2]);
      }
    } else if (rule.length > 2) {
      if (value !== 0 || !rule[4]) checkRange(name, value, rule[1], rule[2], rule[3]);
    } else if (choices && choices[choices.indexOf(value)] !== value) {
      throw failure("RANGE", name + " must be one of " + choices.join(", "));
    }
    if (rule[0] === Needs.Rds) {
      next._needs |= Trait.Rds;
      settings.rds = true;
    } else if (HAS_TX_DETAILS && rule[0]) next._needs |= Trait.PastA10;
    given[name as "power"] = value;
  }

  if (given.frequency) settings.onAir = true;
  // The guide's two presets, from section 11.4.
  if (HAS_TX_EXTRAS && typeof given.compressor === "string") {
    Object.assign(
      settings,
      given.compressor === "minimal"
        ? { threshold: -40, gain: 15, attack: 5, release: 100 }
        : { threshold: -15, gain: 5, attack: 0.5, release: 1000 },
    );
    given.compressor = true;
  }
  if (HAS_TX_DETAILS && HAS_TX_RDS && "callsign" in given) {
    given.pi = piOfCallSign(given.callsign!);
    delete given.callsign;
  }
  if (HAS_TX_EXTRAS && HAS_TX_RDS && ("rt" in given || "title" in given || "artist" in given)) {
    const { title = "", artist = "" } = given;
    const item = [encodeText("title", title, Size.Text), encodeText("artist", artist, Size.Text)];
    delete settings.title;
    delete settings.artist;
    if ("rt" in given) {
      next._text = encodeText("rt", given.rt, Size.Text);
      // Only for its checks, which a text made of the two always passes.
      if (title || artist) tagGroups(next._text, item[0], item[1], 0);
    } else {
      const between = artist && title && " - ";
      given.rt = artist + between + title;
      next._text = item[1] + between + item[0];
      checkRange("length of artist and title", next._text.length, 0, Size.Text);
    }
    // Once there have been tags, receivers need to hear that the item has ended.
    if (title || artist || old._item) next._item = item as [string, string];
  }
  if (!HAS_TX_EXTRAS && "rt" in given) next._text = encodeText("rt", given.rt, Size.Text);
  if (HAS_TX_RDS && "ps" in given) next._names = encodeNames(given.ps);
  if (HAS_TX_DETAILS && HAS_TX_RDS && "groups" in given) {
    const groups = given.groups;
    checkRange("number of groups", groups instanceof Array && groups.length, 0, Limit.RawGroups);
    next._groups = groups!.map(rawGroup).join("");
  }
  Object.assign(settings, given);

  if (settings.onAir && !settings.frequency) throw failure("RANGE", "Choose a frequency first");
  if (HAS_TX_EXTRAS) {
    const { threshold = Compressor.Threshold, gain = Compressor.Gain } = settings;
    if (threshold + gain > 0) throw failure("RANGE", "gain plus threshold must not pass 0");
    if (HAS_TX_DETAILS && settings.lineLevel && settings.limiter === false) {
      const most = Math.floor(636 / headroom(settings, false));
      checkRange("lineLevel without the limiter", settings.lineLevel, 10, most);
    }
  }
  return next;
};

/** The programme that results from a change. Throws RANGE, and leaves `old` as it was. */
export function changeProgramme(old: Programme, change: TxSettings): Programme {
  if (typeof change !== "object" || !change) throw failure("RANGE", "Give settings as an object");
  return Object.keys(change).length
    ? applyChange(old, change)
    : Object.assign({}, old, { _needs: 0 });
}

export function headroom({ emphasis }: TxSettings, limited: boolean): number {
  if (limited) return Headroom.Limited;
  return !emphasis ? 1 : emphasis > 50 ? Headroom.Emphasis75 : Headroom.Emphasis50;
}
