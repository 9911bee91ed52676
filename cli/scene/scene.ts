/** A scene, once it has been read. Frequencies are in kHz and levels in dBµV. */
import type { SameMessage } from "../../sim/air/same.js";
import type { Station } from "../../sim/air/station.js";
import type { RadioFaultKind } from "../../sim/radio.js";

export type Action =
  | { kind: "wait"; ms: number }
  | { kind: "turn"; detents: number; ms?: number }
  | { kind: "press"; ms: number }
  | { kind: "level"; frequency: number; level: number }
  | { kind: "send"; message: SameMessage; channel?: number }
  | { kind: "fault"; fault: RadioFaultKind; ms?: number }
  | { kind: "eval"; code: string }
  | { kind: "png"; path: string };

export type Step = Action & {
  /** Such as "step 3", for messages. */
  label: string;
  /** As it stands in the file. */
  written: unknown;
  /** The next step begins at once. */
  nowait: boolean;
};

export interface Scene {
  file: string;
  /** Of radio.json's shape, as written. */
  radio?: Record<string, unknown>;
  /** Without them, the air has the invented ones. */
  stations?: Station[];
  steps: Step[];
}
