import assert from "node:assert/strict";
import { startRig } from "../support/rig.js";

const open = [];

/** A rig on an empty band whose `groups` are all that its chip has sent. */
export async function startStation(options) {
  const rig = await startRig({ part: "si4713", stations: [], ...options });
  rig.groups = [];
  rig.chip.on("group", (group) => rig.groups.push(group));
  rig.transmit = (fields) => rig.eval(`radio.transmit(${JSON.stringify(fields)})`);
  open.push(rig);
  return rig;
}

/** The driver alone, as `tx`. */
export async function startDriver(options = {}, attach = {}) {
  const rig = await startStation({ load: "modules", board: "esp32", ...options });
  rig.connect();
  rig.eval(`global.tx = require("Si47xxTX").attach(chip, ${JSON.stringify(attach)}); 0`);
  rig.listen("tx");
  rig.set = (settings) => rig.eval(`tx.set(${JSON.stringify(settings)})`);
  return rig;
}

/** For `afterEach`: no rig may have broken a rule of the guide, or thrown. */
export function closeAll() {
  const rigs = open.splice(0);
  rigs.forEach((rig) => rig.close());
  rigs.forEach((rig) => rig.assertClean());
}

/** `[kHz, dBµV]`, or null without a carrier. */
export function carrier({ chip: { state } }) {
  return state.transmitting ? [state.frequency, state.transmitPower] : null;
}

/** The groups of the next `ms`. */
export function nextGroups(rig, ms = 6000) {
  rig.groups.length = 0;
  rig.run(ms);
  return [...rig.groups];
}

const characters = (...words) =>
  String.fromCharCode(...words.flatMap((word) => [word >> 8, word & 0xff]));

/** The name, and the text with its ending and A/B flag, as bytes from the next groups. */
export function onAir(rig) {
  const ps = [];
  const rt = [];
  const flags = new Set();
  for (const [, b, c, d] of nextGroups(rig)) {
    if (b >> 11 === 0) ps[b & 3] = characters(d);
    if (b >> 11 !== 4) continue;
    rt[b & 15] = characters(c, d);
    flags.add((b >> 4) & 1);
  }
  assert.ok(flags.size < 2, "Two texts are mixed");
  return { ps: ps.join(""), rt: rt.join("").trimEnd(), flag: [...flags][0] };
}
