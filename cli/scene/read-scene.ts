/** Reads a scene file, and finds all that is wrong with it whatever the radio. */
import type { Band, Station } from "../../sim/air/station.js";
import { defaultStations } from "../../sim/air/stations.js";
import { readTextFile } from "../../sim/text-file.js";
import { applySchema, ConfigError } from "../config/schema.js";
import { show } from "../config/values.js";
import { parseJson } from "../json-file.js";
import { readLevel, readStep, stepLabel } from "./read-step.js";
import type { Scene, Step } from "./scene.js";
import { SCENE } from "./schemas.js";

const MAX_SCENE_BYTES = 1 << 20;
/** In kHz. */
const BANDS: { band: Band; bottom: number; top: number }[] = [
  { band: "am", bottom: 149, top: 30_000 },
  { band: "fm", bottom: 64_000, top: 108_000 },
  { band: "wb", bottom: 162_400, top: 162_550 },
];

interface Sections {
  radio?: Record<string, unknown>;
  stations?: Record<string, unknown>;
  steps?: unknown[];
}

function readStation(key: string, value: unknown, earlier: Station[]): Station {
  const { frequency, level } = readLevel(key, value);
  const { band } = BANDS.find(({ bottom, top }) => frequency >= bottom && frequency <= top) ?? {};
  if (!band) {
    const bands = BANDS.map(({ bottom, top }) => `${bottom} to ${top}`).join(", ");
    throw new ConfigError([`${frequency} kHz is in no band. They are ${bands} kHz.`]);
  }
  if (earlier.some((station) => station.frequency === frequency)) {
    throw new ConfigError([`${frequency} kHz is given twice.`]);
  }
  return { name: `Station ${earlier.length + 1}`, band, frequency, rssi: level, stereo: true };
}

/** A message puts up a station on its channel, if there is none. */
function* missingStations(steps: Step[], stations = defaultStations()): Generator<string> {
  const onAir = new Set(stations.map(({ frequency }) => frequency));
  for (const step of steps) {
    if (step.kind === "send" && step.channel) onAir.add(step.channel);
    if (step.kind !== "level" || onAir.has(step.frequency)) continue;
    yield `${step.label}: no station is on ${step.frequency} kHz. List one under "stations".`;
  }
}

/** `file` is for messages. */
export function parseScene(text: string, file: string): Scene {
  const written = applySchema(parseJson(text, file), file, SCENE) as unknown as Sections;
  if (!written.steps)
    throw new ConfigError(['a scene needs "steps", such as [{ "wait": 5 }].'], file);
  const problems: string[] = [];
  function attempt(where: string, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      for (const problem of error.problems) problems.push(`${where}: ${problem}`);
    }
  }

  const { radio } = written;
  if (radio) attempt("radio", () => applySchema(radio));
  const listed: Station[] = [];
  for (const [key, level] of Object.entries(written.stations ?? {})) {
    attempt(`station ${show(key)}`, () => listed.push(readStation(key, level, listed)));
  }
  const steps: Step[] = [];
  for (const [index, step] of written.steps.entries()) {
    attempt(stepLabel(index), () => steps.push(readStep(step, index)));
  }
  const stations = written.stations && listed;
  // A station that could not be read would also be reported as missing.
  const all = problems.length > 0 ? problems : [...missingStations(steps, stations)];
  if (all.length > 0) throw new ConfigError(all, file);
  return { file, radio, stations, steps };
}

export function readScene(file: string): Scene {
  return parseScene(readTextFile(file, MAX_SCENE_BYTES), file);
}
