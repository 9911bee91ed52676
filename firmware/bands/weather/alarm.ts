// All that the weather radio does to be noticed: the buzzer, the alarm output, the LED, the audio.
import { isRunning, restart, type Timer } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { later } from "../../radio/chores.js";
import { muted, volume } from "../../radio/dial.js";
import { radio } from "../../radio/radio.js";

const enum Ms {
  /** A message without a voice ends seconds after its header, too soon to wake anyone. */
  Shortest = 10000,
  /** The national emergency has no time limit on the air (47 CFR 11.33). */
  National = 3600000,
  Beep = 500,
  Chirp = 100,
  BetweenChirps = 30000,
}

/** Near the resonance of common piezo discs. */
const enum Hz {
  Buzzer = 3000,
}

/** What is sounding, or "". */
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
  const ms = isSiren ? Ms.Beep : isPause ? Ms.BetweenChirps : Ms.Chirp;
  restart(beatTimer, isBeating ? ms : undefined, () => drivePins(!isPause));
}

/** Each is for the state as it is by then. The volume changes while the audio is closed, if it ever is. */
function makeRequest(): void {
  if (!--requests) return;
  (requests === (alarm ? 2 : 1)
    ? radio.driver.volume(alarm ? CONFIG.weather.alertVolume : volume)
    : radio.driver.mute(!alarm && !!muted)
  ).then(makeRequest, makeRequest);
}

/** Brings volume and mute into line with the state: one request at a time, since each that waits takes RAM. */
function driveAudio(): void {
  if (!requests) later(makeRequest);
  requests = 3;
}

/** Without a name, ends the alarm. The pins come first: they work even when the chip does not. */
function sound(name?: string): void {
  if (!name) {
    restart(limitTimer);
    isSiren = false;
    if (!alarm) return;
  }
  radio.emit("alarm", (alarm = name || ""));
  drivePins();
  driveAudio();
}

/** Opens the audio; a warning also sounds the buzzer and drives the alarm output. */
export function startAlarm(name: string, isWarning: boolean, isNational?: boolean): void {
  // A lesser alert neither renames a warning nor, by its own limit, cuts one short.
  if (isSiren && !isWarning) name = alarm;
  else restart(limitTimer, isNational ? Ms.National : CONFIG.weather.alertSeconds * 1000, sound);
  isSiren = isSiren || isWarning;
  isOver = false;
  restart(shortestTimer, Ms.Shortest, () => isOver && sound());
  sound(name);
}

/** The message is over: stops as soon as the alarm has lasted long enough. */
export function windDownAlarm(): void {
  isOver = true;
  if (!isRunning(shortestTimer)) sound();
}

/** Stops the alarm and the chirp. Says whether there was either. */
export function silence(): boolean {
  if (!isChirping && !alarm) return false;
  isChirping = false;
  if (alarm) sound();
  else drivePins();
  return true;
}

/** Shows and chirps a trouble, or with "" ends it. */
export function warn(reason: string): void {
  if (reason === trouble) return;
  isChirping = !!reason;
  radio.emit("trouble", (trouble = reason));
  drivePins();
}
