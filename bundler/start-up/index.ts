// The firmware's parts add themselves to lists and hooks as it starts. That costs bytes, variables and
// time, so the outcome is written out instead.
import type { Program } from "acorn";
import MagicString from "magic-string";
import { analyse } from "../analysis.js";
import { foldHooks } from "./hooks.js";
import { foldLists } from "./lists.js";
import { startUpOrder } from "./order.js";

export function foldStartUp(code: string): string {
  const analysis = analyse(code);
  const output = new MagicString(code);
  const order = startUpOrder((analysis.top.block as Program).body, analysis);
  foldHooks(analysis, order, output);
  foldLists(analysis, order, output);
  return output.toString();
}
