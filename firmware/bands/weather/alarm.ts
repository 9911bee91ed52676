// All that the weather radio does to be noticed: the buzzer, the alarm output, the LED, the audio.
import { isRunning, restart, type Timer } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { doChoresWait, later } from "../../radio/chores.js";
import { driverInUse, muted, volume } from "../../radio/dial.js";
import { radio } from "../../radio/radio.js";
import { heed } from "./unheeded.js";

const enum Ms {
  /** A message without a voice ends seconds after its header, too soon to wake anyone. */
  Shortest = 10000,
  /** Until the voice begins, the buzzer is on for half of the time. Then it only pips. */
  Beep = 500,
  Pip = 100,
  BetweenPips = 900,
  BetweenChirps = 30000,
}

/** Near the resonance of common piezo discs. */
const enum Hz {
  Buzzer = 3000,
}

/** The alert whose message is playing, or "". */
export let alarm = "";
/** Why the radio cannot protect, or "". */
export let trouble = "";

const beatTimer: Timer = {};
const limitTimer: Timer = {};
const shortestTimer: Timer = {};
let isSiren = false;
let isChirping = false;
let isOver = false;
/** To the driver: the one under way, and those that are to follow it. */
let requests = 0;

/** Brings the pins into line with the state, and keeps the buzzer beating. */
export function drivePins(isPause?: boolean): void {
  const led = (global as unknown as { LED1?: Pin }).LED1;
  const isBeating = isSiren || isChirping;
  if (led) digitalWrite(led, +!!(alarm || trouble));
  if (CONFIG.pins.alarm) digitalWrite(CONFIG.pins.alarm, +isSiren);
  if (CONFIG.pins.buzzer) {
    if (isBeating && !isPause) analogWrite(CONFIG.pins.buzzer, 0.5, { freq: Hz.Buzzer });
    else digitalWrite(CONFIG.pins.buzzer, 0);
  }
  const pause = isSiren ? Ms.BetweenPips : Ms.BetweenChirps;
  const ms = isSiren && isRunning(shortestTimer) ? Ms.Beep : isPause ? pause : Ms.Pip;
  restart(beatTimer, isBeating ? ms : undefined, () => drivePins(!isPause));
}

/** Each is for the state as it is by then. The volume changes while the audio is closed, if it ever is. */
function makeRequest(): void {
  if (doChoresWait()) return requestLater();
  if (!--requests) return;
  (requests === (alarm ? 2 : 1)
    ? driverInUse.volume(alarm ? CONFIG.weather.alertVolume : volume)
    : driverInUse.mute(!alarm && !!muted)
  ).then(requestLater, requestLater);
}

function requestLater(): void {
  later(makeRequest);
}

/**
 * Has the audio follow: one request at a time, and behind other work, since each that waits takes RAM.
 * @inline
 */
function noteAlarm(name: string): void {
  radio.emit("alarm", (alarm = name));
  if (!requests) later(makeRequest);
  requests = 3;
}

function stop(): void {
  restart(limitTimer);
  restart(shortestTimer);
  isSiren = false;
  if (alarm) noteAlarm("");
  // After the others, as it is what takes longest.
  later(drivePins);
}

/** The pins come first: they work even when the chip does not. */
function begin(isWarning: boolean): void {
  isSiren = isSiren || isWarning;
  restart(shortestTimer, Ms.Shortest, stopIfOver);
  drivePins();
}

function stopIfOver(): void {
  if (isOver && !isRunning(shortestTimer)) stop();
}

/** Opens the audio; a warning also sounds the buzzer and drives the alarm output. `ms` is a limit of its own. */
export function startAlarm(name: string, isWarning: boolean, ms?: number | false): void {
  // A lesser alert neither renames a warning nor, by its own limit, cuts one short.
  if (alarm && isSiren && !isWarning) name = alarm;
  else restart(limitTimer, ms || CONFIG.weather.alertSeconds * 1000, stop);
  isOver = false;
  begin(isWarning);
  noteAlarm(name);
}

/** The buzzer and the alarm output alone, for the shortest time. */
export function remind(): void {
  begin((isOver = true));
}

/** The message is over: stops as soon as the alarm has lasted long enough. */
export function windDownAlarm(): void {
  isOver = true;
  stopIfOver();
}

/** Ends the alarm, the reminders and the chirp. Says whether there was any. */
export function silence(): boolean {
  if (!heed() && !isChirping && !alarm) return false;
  isChirping = false;
  stop();
  return true;
}

/** The same for a first touch, which leaves the voice playing. Says whether it was one. */
export function hush(): boolean {
  if (!alarm || !isSiren) return false;
  heed();
  isSiren = isChirping = false;
  drivePins();
  return true;
}

/** Shows and chirps a trouble, or with "" ends it. */
export function warn(reason: string): void {
  if (reason === trouble) return;
  isChirping = !!reason;
  radio.emit("trouble", (trouble = reason));
  drivePins();
}
