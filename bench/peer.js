// The other Espruino driver, jeffmer/SI4732_Espruino, run from the checkout that PEER names.
// Its files go into Storage unchanged. It heeds few of the guide's rules, which is not held against it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withBoard } from "./emulated.js";

const PEER = process.env.PEER || undefined;

const FILES = ["si4735.js", "rds.js"];
const ADDRESS = 0x63;
/** It uses I2C1, for which a Pico needs these pins. An nRF52 can have it on any. */
const PICO_PINS = { sda: "B9", scl: "B8" };

const peerFiles = () =>
  FILES.map((name) => ({ name, bytes: readFileSync(join(PEER, "ats100", name)) }));

/** Gives the names of its board's pins to ours, and leaves out its drawing. */
function load(rig) {
  const { pins } = rig.config;
  rig.eval(`global.D22 = ${pins.scl}; global.D21 = ${pins.sda}; 0`);
  rig.eval(`var canvas = { setFont: function () { return this; }, setFontAlign: function () {} };
    global.Graphics = { createArrayBuffer: function () { return canvas; } }; 0`);
  // Its own reset needs digitalPulse, which the emulator lacks.
  for (const level of [0, 1]) {
    rig.eval(`digitalWrite(${pins.reset}, ${level})`);
    rig.run(10);
  }
  for (const name of FILES) rig.eval(`eval(require("Storage").read("${name}")); 0`);
  rig.eval("drawStation = drawMsg = function () {}; 0");
}

/** As `withBoard`, with the peer loaded and the chip powered up for FM. Without PEER, gives nothing. */
export async function withPeer({ board = "pico", ...options }, use) {
  if (!PEER) return undefined;
  const pins = board === "pico" ? PICO_PINS : {};
  return withBoard(peerFiles, { ...options, board, pins, address: ADDRESS }, (rig) => {
    load(rig);
    assert.ok(rig.eval("RADIO.powerFM(true)"), "The peer did not power the chip up.");
    const result = use(rig);
    assert.deepEqual(rig.uncaught, []);
    return result;
  });
}

/** The three calls of which its program makes a tune. It counts in tens of kHz. */
export const peerTune = (kHz) => ({
  begin: `RADIO.tune(${kHz / 10})`,
  isOver: "RADIO.endTune()",
  result: "RADIO.getTuneStatus()",
});

/** Tunes as its program does, which asks over and over whether the tune has ended. */
export function tunePeer(rig, kHz) {
  const { begin, isOver, result } = peerTune(kHz);
  assert.equal(rig.eval(`${begin}; while (!${isOver}); ${result}`).freq, kHz / 10);
}

export const startPeerRds = (rig) => rig.eval("rdsStart()");

export const peerStationName = (rig) => rig.eval("getname()");
