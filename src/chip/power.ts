// The one path into a mode, whether from cold, from another mode or from a fault: reset if need
// be, power up, and replay what is wanted. AN332 sections 6 to 8.
import { failure } from "../errors.js";
import { HAS_AMPLIFIER_MUTE, HAS_PATCH, HAS_RCLK, IS_MODULE } from "../features.inline.js";
import {
  Command,
  Component,
  type Core,
  type Job,
  Kind,
  type Mode,
  Property,
  type Step,
  type Values,
} from "./core.js";
import { learnIdentity } from "./identity.js";
import { _bootWithPatch, _readPatch } from "./patch.js";
import { nothing } from "./queue.js";
import { Trait } from "./traits.js";

const enum PowerUp {
  QueryLibrary = 0x0f,
  Crystal = 0x10,
  InterruptOutput = 0x40,
}

const enum Opmode {
  RdsOnly = 0x00,
  AnalogOutput = 0x05,
  AnalogInput = 0x50,
}

const enum Ms {
  Reset = 1,
  /** A supply that is still rising gets this long before the chip counts as missing. */
  ColdStart = 100,
  Crystal = 500,
  /** tCOMP. */
  Property = 10,
  HoldPoll = 2,
}

export function addPower(core: Core): void {
  const { reset, int, amplifierMute } = core._options;
  const bus = core._bus;
  let watch: number | undefined;
  let inReset: boolean;
  /** How many waits, for the crystal or for properties, a tune still has to sit out. */
  let holds = 0;
  /** The sample rate may be sent only once a tune has started the chip's clocks (section 9). */
  let afterTune: Values;

  function muteAmplifier(muted: number): void {
    if (HAS_AMPLIFIER_MUTE && amplifierMute) digitalWrite(amplifierMute, muted);
  }

  function holdOffTuning(ms: number): void {
    holds++;
    setTimeout(() => holds--, ms);
  }

  function releaseReset(tries: number, then: Step): void {
    core._reset();
    core._sleep(tries > 1 ? Ms.ColdStart : Ms.Reset, () => {
      digitalWrite(reset, 1);
      if (!IS_MODULE) core._answering = false;
      if (int) {
        pinMode(int, "input_pullup");
        // Anything but these options can lose a 1 µs pulse.
        watch = setWatch(core._pulse, int, {
          repeat: true,
          edge: "both",
          debounce: 0,
          hispeed: true,
        });
      }
      core._sleep(Ms.Reset, () => {
        if (bus._probe()) {
          inReset = false;
          core._sleep(0, then);
        } else if (tries < 2 && !core._fault) releaseReset(2, then);
        else
          throw failure("NO_CHIP", "No chip answers: check its supply, reset line and bus wiring");
      });
    });
  }

  function powerUp(mode: Mode, then: Step): void {
    const traits = core._traits;
    const transmits = mode._component === Component.Tx;
    const crystal = !((HAS_RCLK && core._options.clock) || traits & Trait.Automotive);
    const bytes = [
      Command.PowerUp,
      mode._component | (crystal ? PowerUp.Crystal : 0) | (int ? PowerUp.InterruptOutput : 0),
      mode._opmode ||
        (transmits
          ? Opmode.AnalogInput
          : traits & Trait.Audio
            ? Opmode.AnalogOutput
            : Opmode.RdsOnly),
    ];
    function replay(reply: Uint8Array): void {
      learnIdentity(core, reply, 8);
      core._active = mode;
      core._clocked = false;
      afterTune = {};
      if (mode._booted) mode._booted();
      const values: Values = {};
      for (const id in core._shared) {
        if (+id < Property.Volume || (!transmits && core._traits & Trait.Audio))
          values[id] = core._shared[id];
      }
      core._write(values, () => core._write(mode._wanted, then));
    }
    function started(): void {
      if (crystal) holdOffTuning(Ms.Crystal);
    }
    // Should this fail on a part that was only assumed, the next try asks the chip what it is.
    if (!core._identity) core._traits = 0;
    if (HAS_PATCH && mode._patch) _bootWithPatch(core, mode._patch, bytes, started, replay);
    else {
      core._send(bytes, 1, () => core._send([Command.GetRevision], 9, replay));
      started();
    }
  }

  core._reset = () => {
    muteAmplifier(1);
    core._active = undefined;
    inReset = true;
    // INT selects the bus as RST rises, and a watch on ESP32 would pull it up.
    if (watch) clearWatch(watch);
    watch = undefined;
    digitalWrite(reset, 0);
    if (int) {
      pinMode(int, "output");
      digitalWrite(int, bus._selectLevel);
    }
    if (bus._select) bus._select();
  };

  core._powerDown = (then) => {
    muteAmplifier(1);
    if (core._active) core._send([Command.PowerDown], 1, then);
    core._active = undefined;
  };

  core._need = (traits, what) => {
    if (core._traits && ~core._traits & traits) {
      const identity = core._identity;
      const part = identity ? identity.part + "-" + identity.revision : core._options.part;
      throw failure("UNSUPPORTED", "The " + part + " has no " + what);
    }
  };

  core._admit = (job) => {
    const traits = core._traits;
    const asked =
      job._mode || job._chosen || core._wantedMode || (IS_MODULE ? core._firstMode : undefined);
    let mode = asked;
    if (job._kind === Kind.Passive) mode = undefined;
    else if (traits && !job._mode && job._reject && !(mode && traits & (1 << mode._component))) {
      // Any mode will do, and none that fits is attached: take the part's first component.
      const component =
        traits & Trait.Fm ? Component.Fm : traits & Trait.Tx ? Component.Tx : Component.Wb;
      mode = { _component: component, _name: "", _wanted: {}, _interrupts: {} };
    }
    if (mode) core._need((1 << mode._component) | mode._needs!, mode._name);
    if (HAS_PATCH && mode && mode._patch && mode !== core._active) _readPatch(mode._patch);
    if (job._admit) job._admit(mode);
    if (mode && core._wantedMode === asked) core._wantedMode = mode;
    return (job._chosen = mode);
  };

  core._prepare = function prepare(job: Job): void {
    const mode = core._admit(job);
    const again = (): void => prepare(job);
    if (job._kind === Kind.Passive) core._sleep(0, job._start);
    else if (inReset) releaseReset(1, again);
    else if (!core._traits) {
      core._send([Command.PowerUp, PowerUp.QueryLibrary, Opmode.AnalogOutput], 8, (reply) => {
        learnIdentity(core, reply, 6);
        again();
      });
    } else if (!core._active) powerUp(mode!, again);
    else if (core._active !== mode) core._powerDown(again);
    else if (mode._restore && !core._clocked && !job._tunes) mode._restore(job._start);
    else core._sleep(0, job._start);
  };

  core._write = (values, then) => {
    const ids = Object.keys(values);
    let id = 0;
    core._sleep(0, function writeNext() {
      // Only now that the chip has taken it, or a refused value would spoil every replay.
      if (id && !(id in core._shared)) core._active!._wanted[id] = values[id];
      if (!ids.length) {
        if (id) holdOffTuning(Ms.Property);
        return core._sleep(0, then || nothing);
      }
      id = +ids.shift()!;
      const high = (values[id] >> 8) & 0xff;
      const low = values[id] & 0xff;
      if (
        (id === Property.DigitalInputRate || id === Property.DigitalOutputRate) &&
        !core._clocked
      ) {
        afterTune[id] = values[id];
        core._sleep(0, writeNext);
      } else if (id > 1 && id < 0x100) core._send([id, high, low], 1, writeNext);
      else core._send([Command.SetProperty, 0, id >> 8, id & 0xff, high, low], 1, writeNext);
    });
  };

  core._tune = (bytes, wait, ms, then) =>
    core._sleep(0, function tuneOnceSettled() {
      if (holds) return core._sleep(Ms.HoldPoll, tuneOnceSettled);
      core._send(bytes, 1, () =>
        core._park(wait, ms, () => {
          if (core._clocked) return core._sleep(0, then);
          core._clocked = true;
          muteAmplifier(0);
          core._write(afterTune, then);
        }),
      );
    });

  core._pulsing = !!int;
  core._reset();
}
