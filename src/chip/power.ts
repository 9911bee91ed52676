// The one path into a mode, whether from cold, from another mode or from a fault: reset if need
// be, power up, and replay what is wanted. AN332 sections 6 to 8.
import { failure } from "../errors.js";
import { type Core, type Job, Kind, type Mode, type Step, type Values, type Wait } from "./core.js";
import { learnIdentity } from "./identity.js";
import { Command, Component, Opmode, PowerUp, Property, Settling } from "./protocol.js";
import { nothing } from "./queue.js";
import { holdInReset, leaveReset } from "./reset.js";
import { Trait } from "./traits.js";

const enum Ms {
  /** A supply that is still rising gets this long before the chip counts as missing. */
  ColdStart = 100,
  /** tCOMP. */
  Property = 10,
}

/** @factory */
export function addPower(core: Core): void {
  const wiring = core._wiring;
  const { int, amplifierMute } = wiring;
  const bus = core._bus;
  let watch: number | undefined;
  let inReset: boolean;
  /** How many waits, for the crystal or for properties, a tune still has to sit out. */
  let holds = 0;
  let isHeld: boolean;
  /** The sample rate may be sent only once a tune has started the chip's clocks (section 9). */
  let afterTune: Values;

  function muteAmplifier(muted: number): void {
    if (amplifierMute) digitalWrite(amplifierMute, muted);
  }

  function holdOffTuning(ms: number): void {
    holds++;
    setTimeout(() => {
      if (--holds || !isHeld) return;
      isHeld = false;
      core._resume();
    }, ms);
  }

  function watchInterrupt(): void {
    // Anything but these options can lose a 1 µs pulse.
    if (int)
      watch = setWatch(core._pulse, int, {
        repeat: true,
        edge: "both",
        debounce: 0,
        hispeed: true,
      });
  }

  function releaseReset(isRetry: boolean, then: Step): void {
    core._reset();
    core._sleep(isRetry ? Ms.ColdStart : 0, () => {
      core._answering = false;
      if (leaveReset(bus, wiring)) {
        watchInterrupt();
        inReset = false;
        core._sleep(0, then);
      } else if (!isRetry && !core._fault) releaseReset(true, then);
      else throw failure("NO_CHIP", "No chip answers: check its supply, reset line and bus wiring");
    });
  }

  function powerUp(mode: Mode, then: Step): void {
    const traits = core._traits;
    const transmits = mode._component === Component.Tx;
    const crystal = !(wiring.clock || traits & Trait.Automotive);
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
      const values: Values = {};
      for (const id in core._shared) {
        if (+id < Property.Volume || (!transmits && core._traits & Trait.Audio))
          values[id] = core._shared[id];
      }
      core._apply(values, () => {
        if (mode._booted) mode._booted();
        core._apply(mode._wanted, then);
      });
    }
    function started(crystalMs?: number): void {
      if (crystal) holdOffTuning(crystalMs || Settling.CrystalMs);
    }
    // Should this fail on a part that was only assumed, the next try asks the chip what it is.
    if (!core._identity) core._traits = 0;
    if (mode._boot) mode._boot(bytes, started, replay);
    else {
      core._send(bytes, 1, () => core._send([Command.GetRevision], 9, replay));
      started();
    }
  }

  core._reset = () => {
    core._active = core._refusal = undefined;
    inReset = true;
    if (watch) clearWatch(watch);
    watch = undefined;
    holdInReset(bus, wiring);
  };

  core._powerDown = (then) => {
    muteAmplifier(1);
    if (core._active) core._send([Command.PowerDown], 1, then);
    core._active = undefined;
  };

  core._need = (traits, what) => {
    if (core._traits && ~core._traits & traits) {
      const identity = core._identity;
      const part = identity ? identity.part + "-" + identity.revision : wiring.part;
      throw failure("UNSUPPORTED", "The " + part + " has no " + what);
    }
  };

  core._settle = (job) => {
    const traits = core._traits;
    const asked = job._mode || job._chosen || core._wantedMode || core._usualMode;
    let mode = job._kind === Kind.Passive ? undefined : asked;
    if (!mode || mode !== core._active) {
      const fits = mode && traits & (1 << mode._component);
      if (traits && !job._mode && job._reject && !fits && job._kind !== Kind.Passive) {
        // Any mode will do, and none that fits is attached: take the part's first component.
        const component =
          traits & Trait.Fm ? Component.Fm : traits & Trait.Tx ? Component.Tx : Component.Wb;
        mode = { _component: component, _name: "", _wanted: {}, _interrupts: {} };
      }
      if (mode && mode._checkBoot) mode._checkBoot();
    }
    if (mode) core._need((1 << mode._component) | mode._needs!, mode._name);
    if (job._admit) job._admit(mode);
    if (mode && core._wantedMode === asked) core._wantedMode = mode;
    return (job._chosen = mode);
  };

  core._prepare = (job) => {
    const mode = core._settle(job);
    const start = job._start!;
    const again = (): void => core._prepare(job);
    const tunes = (other: Job): boolean => other._kind === Kind.Tune && other._mode === mode;
    if (wiring._takeOver) wiring._takeOver(core, mode);
    if (job._kind === Kind.Passive) core._sleep(0, start);
    else if (inReset) releaseReset(false, again);
    else if (!core._traits) {
      core._send([Command.PowerUp, PowerUp.QueryLibrary, Opmode.AnalogOutput], 8, (reply) => {
        learnIdentity(core, reply, 6);
        core._sleep(0, again);
      });
    } else if (!core._active) powerUp((core._usualMode = mode!), again);
    else if (core._active !== mode) core._powerDown(again);
    else if (mode._restore && !core._clocked && !core._jobs.concat(job).some(tunes))
      core._sleep(0, () => mode._restore!(start));
    else core._sleep(0, start);
  };

  core._apply = (values, then) => {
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

  /** For the first tune since a power-up, and for one that has to sit out a wait. */
  function tuneWhenSettled(bytes: number[], wait: Wait, ms: number, then: Step): void {
    if ((isHeld = holds > 0)) return core._hold(() => core._startTune(bytes, wait, ms, then));
    core._park(wait, ms, () => {
      core._clocked = true;
      muteAmplifier(0);
      core._apply(afterTune, then);
    });
    // A step of its own, since this is one call deeper than any other tune.
    core._sleep(0, () => core._send(bytes, 1));
  }

  core._startTune = (bytes, wait, ms, then) => {
    if (holds || !core._clocked) return tuneWhenSettled(bytes, wait, ms, then);
    core._park(wait, ms, then);
    core._send(bytes, 1);
  };

  core._pulsing = !!int;
  if (wiring._takeOver) watchInterrupt();
  else core._reset();
}
