/** Reads one step of a scene. */
import { sameMessage, type SameBody, type SameMessage, USUAL_BODY } from "../../sim/air/same.js";
import type { RadioFaultKind } from "../../sim/radio.js";
import { applySchema, ConfigError } from "../config/schema.js";
import { show, suggest } from "../config/values.js";
import { foldKey, isRecord } from "../json-file.js";
import type { Action, Step } from "./scene.js";
import { STATION, STEPS } from "./schemas.js";

type Kind = Action["kind"];

/** What the schemas let through. A step has only those of its kind. */
interface Fields extends Partial<SameBody> {
  wait: number;
  turn: number;
  press: number;
  level: unknown;
  send: unknown;
  fault: RadioFaultKind;
  eval: string;
  png: string;
  ms?: number;
  on?: number;
  nowait?: boolean;
}

const KINDS = Object.keys(STEPS) as Kind[];
const keysOf = (kind: Kind): string[] => Object.keys(STEPS[kind].properties ?? {});
const takes = (kind: Kind, key: string): boolean =>
  keysOf(kind).map(foldKey).includes(foldKey(key));
const isKnown = (key: string): boolean => KINDS.some((kind) => takes(kind, key));

function refuse(problem: string): never {
  throw new ConfigError([problem]);
}

function kindOf(keys: string[]): Kind {
  const [kind, second] = KINDS.filter((each) => keys.map(foldKey).includes(each));
  if (second) refuse(`"${kind}" and "${second}" need a step each.`);
  if (!kind) {
    const unknown = keys.find((key) => !isKnown(key));
    if (unknown === undefined) refuse(`a step needs one of ${KINDS.join(", ")}.`);
    refuse(`${show(unknown)} is not a kind of step. ${suggest(unknown, KINDS)}`);
  }
  const stray = keys.find((key) => isKnown(key) && !takes(kind, key));
  if (stray === undefined) return kind;
  const options = keysOf(kind).slice(1).join(", ") || "nothing else";
  refuse(`${show(stray)} does not go with "${kind}", which takes ${options}.`);
}

export function readLevel(
  frequency: unknown,
  level: unknown,
): { frequency: number; level: number } {
  const read = applySchema({ frequency, level }, undefined, STATION);
  return { frequency: Number(read.frequency), level: Number(read.level) };
}

function readMessage(fields: Fields, seed: number): SameMessage {
  const { tone, voice, endMarkers, pause } = { ...USUAL_BODY, ...fields };
  const body = { tone, voice, endMarkers, pause };
  const { send } = fields;
  if (Array.isArray(send) && send.length === 0) return { ...body, bursts: [] };
  if (typeof send !== "string") refuse('"send" takes a header as text, or [] for none.');
  try {
    return sameMessage(send.trim(), { ...body, seed });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    refuse(`${show(send)} cannot be sent. ${error.message}`);
  }
}

function actionOf(kind: Kind, fields: Fields, index: number): Action {
  const { ms, level } = fields;
  switch (kind) {
    case "wait":
      return { kind, ms: fields.wait * 1000 };
    case "turn":
      return { kind, detents: fields.turn, ms };
    case "press":
      return { kind, ms: fields.press };
    case "level":
      if (Array.isArray(level) && level.length === 2)
        return { kind, ...readLevel(level[0], level[1]) };
      return refuse('"level" takes a frequency and its level in dBµV, such as [162550, 18].');
    case "send":
      return { kind, message: readMessage(fields, index), channel: fields.on };
    case "fault":
      return { kind, fault: fields.fault, ms };
    case "eval":
      return { kind, code: fields.eval };
    case "png":
      return { kind, path: fields.png };
  }
}

export const stepLabel = (index: number): string => `step ${index + 1}`;

/** Throws a ConfigError, whose problems do not yet say where the step is. */
export function readStep(written: unknown, index: number): Step {
  if (!isRecord(written)) refuse(`${show(written)} is not a step, such as { "wait": 5 }.`);
  const kind = kindOf(Object.keys(written));
  const fields = applySchema(written, undefined, STEPS[kind]) as unknown as Fields;
  const nowait = fields.nowait ?? false;
  return { ...actionOf(kind, fields, index), label: stepLabel(index), written, nowait };
}
