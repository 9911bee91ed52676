// The menu, and what each item does, in the same calls that the REPL has.
// The build joins the constant parts of each list into one string.
import { HAS_SHORT_WAVE } from "../../src/features.inline.js";
import type { App } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { presetLines } from "../presets.js";
import { performTransmitter } from "./transmitter.js";

const enum Channels {
  Jump = 20,
  /** 10 kHz. */
  SidebandJump = 100,
}

export function menuItems(app: App): string[] {
  return (
    CONFIG.has.tx && (!CONFIG.has.fm || app._band[3] === "tx")
      ? (app._onAir && app._radio.status().carrier === app._frequency
          ? "Stop"
          : "Transmit" + (app._onAir ? " Stop" : "")) +
        (CONFIG.small ? "" : " Mute Scan") +
        (CONFIG.has.fm ? " Band" : "")
      : !CONFIG.has.fm
        ? "Listen Tune Test"
        : "Seek Preset" +
          (CONFIG.has.am || CONFIG.has.wb || CONFIG.has.tx ? " Band" : "") +
          (CONFIG.has.wb ? " Listen" : "") +
          (CONFIG.small ? "" : " Jump Mute") +
          " Save Scan" +
          (CONFIG.small ? "" : " Delete")
  ).split(" ");
}

export function wrap(index: number, count: number): number {
  return ((index % count) + count) % count;
}

/**
 * With `steps`, turns an item, or without one the tuning. With none, runs an item
 * that acts once, and gives nothing if it is not of that kind.
 */
export function perform(
  app: App,
  item: string | undefined,
  steps: number,
): Promise<unknown> | false {
  const radio = app._radio;
  const band = app._band[3];
  if (CONFIG.has.tx && band === "tx" && item && item !== "Band") {
    return performTransmitter(app, item, steps);
  }
  if (!steps) {
    if (CONFIG.has.wb && item === "Listen") return radio.listen(app._muted || band !== "wb");
    if (CONFIG.has.wb && !CONFIG.has.fm && item === "Test")
      return Promise.resolve(radio.testAlarm());
    if (!CONFIG.small && item === "Mute") return radio.mute(!app._muted);
    if (CONFIG.has.fm && !CONFIG.small && item === "Delete") {
      return radio.deletePreset(presetLines().map(parseFloat).indexOf(app._frequency) + 1);
    }
    return (
      CONFIG.has.fm &&
      (item === "Save" ? radio.savePreset() : item === "Scan" && radio.scanPresets())
    );
  }
  if (CONFIG.has.audio && item === "Volume") {
    return radio.volume(E.clip(app._volume + steps, 0, 63));
  }
  if (CONFIG.has.fm && item === "Seek") return radio.seek(steps > 0);
  if (CONFIG.has.fm && item === "Preset") {
    const number = (app._presetNumber || +(steps < 0)) + steps;
    return radio.preset(wrap(number - 1, presetLines().length || 1) + 1);
  }
  if (CONFIG.has.fm && item === "Band") {
    const bands = (
      "fm" +
      (CONFIG.has.am ? " mw" : "") +
      (HAS_SHORT_WAVE ? " lw sw" : "") +
      (CONFIG.has.ssb ? " lsb usb" : "") +
      (CONFIG.has.wb ? " wb" : "") +
      (CONFIG.has.tx ? " tx" : "")
    ).split(" ");
    // The short-wave bands are named in metres.
    const from = bands.indexOf(HAS_SHORT_WAVE && band < "a" ? "sw" : band);
    return radio.band(bands[wrap(from + steps, bands.length)]);
  }
  const jump = CONFIG.has.ssb && app._band[2] < 1 ? Channels.SidebandJump : Channels.Jump;
  return radio.step(!CONFIG.small && item === "Jump" ? steps * jump : steps);
}
