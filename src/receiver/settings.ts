// Module Si47xxSettings: a receiver's settings by name and in real units.
import type { Step, Values } from "../chip/core.js";
import { _checkProperty, _refuseCrystal } from "../chip/properties/index.js";
import { Component, Property, Settling } from "../chip/protocol.js";
import { Trait } from "../chip/traits.js";
import { checkRange, failure } from "../errors.js";
import type { Agc, Settings } from "./settings-types.js";
import { AM_SETTINGS, DIGITAL_SETTINGS, FM_SETTINGS, WB_SETTINGS } from "./settings.inline.js";
import { watchSignal } from "./thresholds.js";
import { Offset, type Tuner } from "./types.js";

const enum Id {
  OldBlendStereo = 0x1105,
  BlendStereo = 0x1800,
  AmAgcOverride = 0x48,
  AmFrontEnd = 0x3705,
}

/** dBµV */
const enum Blend {
  DefaultStereo = 49,
  DefaultMono = 30,
  Never = 127,
}

type Named = { [name: string]: unknown };

/** What a request comes to. */
interface Plan {
  _values: Values;
  /** The settings that are more than a field, as they will stand. */
  _settings: Named;
  _opmode?: number;
  _retunes?: boolean;
  _watches?: boolean;
}

function findSetting(tuner: Tuner, name: string): string[] {
  const table =
    (tuner._settingsTable || "") +
    [FM_SETTINGS, AM_SETTINGS, "", WB_SETTINGS][tuner._component] +
    DIGITAL_SETTINGS;
  const at = table.indexOf("|" + name + ",");
  if (at < 0) throw failure("RANGE", "The " + tuner._name + " has no setting " + name);
  return table.substring(at + name.length + 2, table.indexOf("|", at + 1)).split(";");
}

/** Works a request out, and throws if any of it is bad. Changes nothing. */
function plan(tuner: Tuner, request: Settings): Plan {
  const core = tuner._core;
  const wanted = tuner._wanted;
  const values: Values = {};
  const settings: Named = {};
  const result: Plan = { _values: values, _settings: settings, _opmode: tuner._opmode };

  function check(name: string, id: number, word?: number): void {
    if (core._identity) _checkProperty(core, tuner, name, id, word);
  }

  if (!request || typeof request !== "object") throw failure("RANGE", "Give an object of settings");
  for (const name in tuner._settings) settings[name] = (tuner._settings as Named)[name];
  Object.keys(request).forEach((name) => {
    const value = (request as Named)[name] as number;
    const choices = findSetting(tuner, name);
    const [id, min, highest, scale, bits, initial] = (choices.shift() + ",,,,,")
      .split(",")
      .map((digits) => +(digits || 0));
    const isThreshold = (id & 0x0f00) === 0x0200;
    const isCapacitor = !id && !choices.length;
    let code = choices.indexOf("" + value || "?");
    if (choices.length) {
      if (code < 0) {
        throw failure("RANGE", name + " must be one of " + choices.filter((one) => one).join(", "));
      }
    } else if (value !== null || !(isThreshold || isCapacitor)) {
      // The Si474x has ATTN_BACKUP more steps, 12 at first.
      const max =
        id === Id.AmAgcOverride && core._traits & Trait.Automotive
          ? highest + ((wanted[Id.AmFrontEnd] || 12) & 0xff)
          : highest;
      const ends = (scale < 0 ? [-scale / max, -scale / min] : [min, max]).map((end) =>
        Math.round(scale > 0 ? end / scale : end),
      );
      checkRange(name, value === +value ? Math.round(value) : value, ends[0], ends[1]);
      code = E.clip(Math.round(scale < 0 ? -scale / value : value * (scale || 1)), min, max);
    }

    if (name === "mono" || id >> 1 === Id.BlendStereo >> 1) {
      // Forced mono is both RSSI thresholds at their highest.
      const first = core._traits & Trait.AdvancedAudio ? Id.BlendStereo : Id.OldBlendStereo;
      settings[name] = code;
      check(name, first);
      [settings.blendRssiStereo, settings.blendRssiMono].forEach((given, at) => {
        const usual = given === undefined ? (at ? Blend.DefaultMono : Blend.DefaultStereo) : given;
        values[first + at] = settings.mono ? Blend.Never : (usual as number);
      });
    } else if (name === "output") {
      result._opmode = [undefined, 0xb0, 0xb5, 0x0b][code];
      if (code) check("digital audio", Property.DigitalOutputRate);
      if (code && core._identity) _refuseCrystal(core);
    } else if (isCapacitor) {
      core._need(Trait.PastA10, name);
      // 7 pF, and 95 fF a step.
      settings[name] = value && Math.round((value - 7) / 0.095);
      result._retunes = true;
    } else {
      const mask = bits || 0xffff;
      const word = id in values ? values[id] : id in wanted ? wanted[id] : initial;
      if (code >= 0) values[id] = (word & ~mask) | (code * (mask & -mask));
      check(name, id, id > 0xff ? values[id] : undefined);
      if (isThreshold) {
        settings[name] = code < 0 ? undefined : code;
        result._watches = true;
      }
      if (name === "antennaInput") result._retunes = true;
    }
  });

  if (!result._opmode) {
    if (values[Property.DigitalOutputRate])
      throw failure("RANGE", "sampleRate needs a digital output");
    if (wanted[Property.DigitalOutputRate]) values[Property.DigitalOutputRate] = 0;
  }
  return result;
}

export function _set(tuner: Tuner, request: Settings): Promise<void> {
  const core = tuner._core;
  let planned: Plan;
  // Once this has resolved with a sample rate of 0, DCLK may stop.
  const settle: Step = () => core._sleep(Settling.PropertyMs, () => undefined);

  return core._run({
    _mode: tuner,
    // It runs last just before the start, when nothing else can have changed what it builds on.
    _admit: () => {
      const isUnderWay = planned;
      planned = plan(tuner, request);
      // A power-up that this job is about to cause may as well be the right one.
      if (isUnderWay && core._identity && core._active !== tuner) tuner._opmode = planned._opmode;
    },
    _start: () => {
      const values = planned._values;
      const settings = (tuner._settings = tuner._settings || {}) as Named;
      for (const name in planned._settings) settings[name] = planned._settings[name];
      if (planned._watches) {
        const armed = (tuner._armSignal = tuner._armSignal || watchSignal(tuner))();
        for (const id in armed) values[id] = armed[id];
      }
      // Wanted from now, so that a fault half way still ends with all of it.
      for (const id in values) tuner._wanted[id] = values[id];
      if (planned._opmode !== tuner._opmode) {
        tuner._opmode = planned._opmode;
        return core._powerDown(() => core._prepare({ _mode: tuner, _start: settle }));
      }
      core._apply(values, planned._retunes ? () => tuner._restore!(settle) : settle);
    },
  });
}

export function _agc(tuner: Tuner): Promise<Agc> {
  const hasIndex = tuner._component !== Component.Wb;
  return tuner._core._run({
    _mode: tuner,
    _start: () =>
      tuner._core._send([tuner._command + Offset.AgcStatus], hasIndex ? 3 : 2, (reply) => {
        const state: Agc = { agc: !(reply[1] & 1) };
        if (hasIndex) state.attenuation = reply[2] & (tuner._component ? 0xff : 0x1f);
        return state;
      }),
  });
}
