import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { createEvalReader, EVAL_READER } from "../../build/host/sim/board/node/tokens.js";

/** What the code passes to `out`, with whatever it left in `later` called afterwards. */
export function outputOf(code) {
  const [seen, later] = [[], []];
  const out = (value) => seen.push(value);
  runInNewContext(code, { out, later, btoa, [EVAL_READER]: createEvalReader() });
  for (const call of later) call();
  return seen;
}

/** Gives the changed code. */
export function assertSame(code, change) {
  const changed = change(code);
  assert.deepEqual(outputOf(changed), outputOf(code), changed);
  return changed;
}
