/** The keys of a scene and of each kind of step, with their ranges. */
import { RADIO_FAULT_KINDS } from "../../sim/radio.js";
import type { Schema } from "../config/validator.js";
import { MAX_SECONDS } from "../sim/flags.js";
import type { Action } from "./scene.js";

/** Every edge of a turn is scheduled as it begins. */
const MAX_DETENTS = 1000;
const MAX_END_MARKERS = 100;
/** The most that the chip reports. */
const MAX_LEVEL = 127;

function object(properties: Record<string, Schema>): Schema {
  // A definition's name picks the reader that brings its value to kHz.
  const definitions = { frequency: { type: "number" }, weatherChannel: { type: "number" } };
  return { type: "object", properties, definitions };
}

const range = (minimum: number, maximum: number, type = "number"): Schema => ({
  type,
  minimum,
  maximum,
});
const DURATION = range(0, MAX_SECONDS * 1000);
const GESTURE = range(1, MAX_SECONDS * 1000);
const NOWAIT: Schema = { type: "boolean" };

export const SCENE = object({
  radio: { type: "object" },
  stations: { type: "object" },
  steps: { type: "array" },
});

export const STATION = object({
  frequency: { $ref: "#/definitions/frequency" },
  level: range(0, MAX_LEVEL),
});

export const STEPS: Record<Action["kind"], Schema> = {
  wait: object({ wait: range(0, MAX_SECONDS) }),
  turn: object({ turn: range(-MAX_DETENTS, MAX_DETENTS, "integer"), ms: GESTURE }),
  press: object({ press: GESTURE }),
  level: object({ level: {} }),
  send: object({
    send: {},
    on: { $ref: "#/definitions/weatherChannel" },
    tone: DURATION,
    voice: DURATION,
    endMarkers: range(0, MAX_END_MARKERS, "integer"),
    nowait: NOWAIT,
  }),
  fault: object({ fault: { enum: RADIO_FAULT_KINDS }, ms: DURATION, nowait: NOWAIT }),
  eval: object({ eval: { type: "string" } }),
  png: object({ png: { type: "string", minLength: 1 } }),
};
