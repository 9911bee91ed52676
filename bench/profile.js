// PROFILE=1: where the instructions of each measured stretch went, by function of the source.
import { functionNames, functionsIn } from "../build/host/bundler/function-names.js";
import { fitFirmware, MODULES } from "../build/host/bundler/index.js";
import { moduleRequest } from "../build/host/bundler/modules.js";
import { TABLE } from "../build/host/bundler/stored/defer.js";
import { PROGRAM_FILE } from "../build/host/sim/board/board.js";
import { detokenise } from "../build/host/sim/board/node/tokens.js";

const ROWS = 25;
const OUTSIDE = "the event loop, and typed code";

/** By the name of the stretch: each run of it, with its samples and the files that were stored. */
const stretches = new Map();
const namers = new Map();

export function sample(rig, what, action) {
  let cost;
  const profile = rig.meter.profile(() => (cost = rig.meter.measure(action)));
  const run = { ...profile, config: rig.config, files: rig.storage.placedFiles() };
  stretches.set(what, [...(stretches.get(what) ?? []), run]);
  return cost;
}

/** The stored code with its table of deferred functions as an array, each byte in its place. */
function withTableOpened(stored) {
  const head = stored.indexOf(`${TABLE}=\xd2`) + `${TABLE}=`.length;
  if (head < `${TABLE}=`.length) return stored;
  const bytes = [...stored];
  const end = head + 3 + stored.charCodeAt(head + 1) + (stored.charCodeAt(head + 2) << 8);
  bytes.splice(head, 3, ..."[  ");
  for (let at = head + 3; at < end; at++) {
    let length = 0;
    detokenise(stored.slice(at), (place, _textAt, size) => (length = place + size));
    at += length;
    bytes[at] = at === end - 1 ? "]" : length ? "," : " ";
  }
  return bytes.join("");
}

/** Gives the function that names the place at an offset within this stored file. */
async function makeNamer(name, stored, config) {
  if (name !== PROGRAM_FILE && !MODULES[name]) return () => name;
  const request = MODULES[name] ? moduleRequest(name) : (await fitFirmware(config)).request;
  const names = await functionNames(request);
  const textAt = new Array(stored.length).fill(0);
  const text = detokenise(withTableOpened(stored), (at, place) => textAt.fill(place, at, at + 400));
  const functions = functionsIn(text);
  const known = new Map();
  return (offset) => {
    const place = textAt[offset];
    if (!known.has(place)) {
      const index = functions.findLastIndex(({ node }) => node.start <= place && place < node.end);
      known.set(place, names[index] ?? `${name}: top level`);
    }
    return known.get(place);
  };
}

async function namePlace(place, { files, config }) {
  const file = files.find(({ start, data }) => place >= start && place < start + data.length);
  if (!file) return OUTSIDE;
  file.stored ??= Buffer.from(file.data).toString("latin1");
  if (!namers.has(file.stored)) namers.set(file.stored, makeNamer(file.name, file.stored, config));
  return (await namers.get(file.stored))(place - file.start);
}

/** Prints the profile of each stretch since the last call, in instructions for one run of it. */
export async function printProfiles() {
  for (const [what, runs] of stretches) {
    const costs = new Map();
    const add = (name, field, instructions) => {
      if (!costs.has(name)) costs.set(name, { own: 0, all: 0 });
      costs.get(name)[field] += instructions / runs.length / 1000;
    };
    for (const run of runs) {
      for (const places of run.samples) {
        const names = await Promise.all(places.map((place) => namePlace(place, run)));
        add(names[0] ?? OUTSIDE, "own", run.instructionsPerSample);
        for (const name of new Set(names)) add(name, "all", run.instructionsPerSample);
      }
    }
    console.log(`\n  ${what}, in k instructions: a function's own, and with all that it calls`);
    for (const [name, { own, all }] of [...costs]
      .sort((a, b) => b[1].own - a[1].own)
      .slice(0, ROWS)) {
      console.log(`${own.toFixed(0).padStart(9)}${all.toFixed(0).padStart(8)}  ${name}`);
    }
  }
  stretches.clear();
}
