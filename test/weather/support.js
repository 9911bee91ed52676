import { sameMessage } from "../../build/host/sim/air/same.js";
import { startRig } from "../support/rig.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const DAY = 1440 * MINUTE;
/** The strongest weather station of the built-in air, and the next, in kHz. */
export const CITY = 162475;
export const COAST = 162550;

/** One set of choices for many tests, since each other set is another build. */
export const CHOSEN = {
  counties: ["037183"],
  volume: 30,
  weather: {
    channel: COAST,
    alertSeconds: 60,
    alertVolume: 55,
    wakeFor: "emergency",
    mute: ["SVR"],
    remind: false,
  },
};
export const eventsOf = (list) => list.map(({ event }) => event);

/** Gives a function that starts weather radios, each checked and closed after its test. */
export function weatherRadios(espruino) {
  const rigs = [];
  afterEach(() => {
    const started = rigs.splice(0);
    started.forEach((rig) => rig.close());
    started.forEach((rig) => rig.assertClean());
  });
  return async (options) => {
    const pins = { alarm: "A0" };
    const plain = { board: "wifi", part: "si4707", pins, display: false, knob: false };
    const rig = await startRig({ espruino, ...plain, ...options });
    rigs.push(rig);
    return rig;
  };
}

export const toneAlone = (tone) => ({ bursts: [], tone, voice: 0, endMarkers: 0, pause: 6000 });

/** Starts messages, or clean headers, on the rig's channel. Gives a function that sees them out. */
export function begin(rig, ...messages) {
  let isOver = false;
  rig.air.broadcastSame(
    messages.map((message) => (typeof message === "string" ? sameMessage(message) : message)),
    { frequency: rig.chip.state.frequency, onEnd: () => (isOver = true) },
  );
  return () => rig.until(() => isOver, DAY);
}

export function broadcast(rig, ...messages) {
  begin(rig, ...messages)();
}

/** The times at which the buzzer started to sound. */
export function beeps(rig, since = 0) {
  return rig.pinHistory.buzzer.filter(({ t, pwm }) => pwm && t >= since).map(({ t }) => t);
}

/** What someone in the room would notice. */
export function outputs(rig) {
  const { muted, volume } = rig.chip.state;
  return {
    audio: muted ? "muted" : volume,
    alarm: rig.pinHistory.alarm.at(-1).drive === "high",
    buzzer:
      beeps(rig, rig.now - 1.1 * SECOND).length > 0 || Boolean(rig.pinHistory.buzzer.at(-1).pwm),
  };
}

export const QUIET = { audio: "muted", alarm: false, buzzer: false };
export const SIREN = { audio: 63, alarm: true, buzzer: true };

/** The outputs once the message's tone is over and its voice has begun. */
export function outputsDuring(rig, message) {
  const seeOut = begin(rig, message);
  rig.run(20 * SECOND);
  const during = outputs(rig);
  seeOut();
  return during;
}
