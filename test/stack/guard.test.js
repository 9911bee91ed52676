import assert from "node:assert/strict";
import { fitFirmware } from "../../build/host/bundler/index.js";
import { describeOnBoards, startRig } from "../support/rig.js";
import { estimateStack } from "./estimate.js";
import { runGuardedMix } from "./guard.js";
import { RADIOS, runMix, SMALL_BOARDS, SSB_RADIO, STACK_BUDGET, startMixRig } from "./mix.js";
import { CALLS, WEAR_STORAGE } from "./operations.js";

/** How far the estimate may be from the emulator's figure, in bytes. */
const MARGIN = { program: 250, radio: 500 };

const NESTED = "function down(n){if(n)down(n-1)}";
const STORAGE = 'require("Storage")';
// As the radio does, it keeps the console off a Pixl.js's screen, where drawing would go deeper.
const COMPACTING = `delete global["\\xff"].gfx;${STORAGE}.write("big","x",0,5000);${WEAR_STORAGE};setTimeout(function(){${STORAGE}.write("s",E.toString({data:1,count:99}))},9)`;
const later = (code) => `${NESTED};setTimeout(function(){${code}},9)`;

async function runProgram(code, options) {
  const rig = await startRig({ load: "nothing", files: { ".bootcde": code }, ...options });
  const deepest = rig.meter ? undefined : estimateStack(rig, code);
  rig.run(3000);
  rig.close();
  rig.assertClean();
  return rig.meter?.total.stack ?? deepest().bytes;
}

describe("The estimated stack", () => {
  for (const board of SMALL_BOARDS) {
    Object.entries(RADIOS).forEach(([kind, radio], seed) => {
      it(`is within the budget for ${kind} on the ${board}`, () =>
        runGuardedMix({ board, ...radio, seed: seed + 1, rounds: 3 }));
    });
  }

  it("is within the budget for a receiver with SSB", () =>
    runGuardedMix({ board: "pico", ...SSB_RADIO, seed: 6, rounds: 3 }));

  it("is over the budget for a long chain of calls, and not for the same calls in turn", async () => {
    const estimate = (code) => runProgram(code, { board: "mdbt42q" });
    assert.ok((await estimate(later("down(14)"))) > STACK_BUDGET);
    const inTurn = (times) => estimate(later(`for(var i=0;i<${times};i++)[1].forEach(down)`));
    assert.equal(await inTurn(14), await inTurn(1));
    assert.ok((await inTurn(14)) < STACK_BUDGET - 2000);
    assert.ok((await estimate(COMPACTING)) > STACK_BUDGET);
  });

  it("fails the mix of a radio with a deep listener, and names its calls", async () => {
    const extra = `${NESTED};radio.on("ready",function(){down(30)})`;
    await assert.rejects(
      runGuardedMix({ board: "mdbt42q", part: "si4707", seed: 1, extra }),
      /bytes of stack at .*\n {2}down\(n-1\)/s,
    );
  });

  it("comes from a mix that knows every function of the radio", async () => {
    const names = new Set();
    for (const part of ["si4737", "si4721"]) {
      const rig = await startRig({ board: "wifi", part });
      const code = `(function(){var names=[];for(var name in radio)
        if(name.length>2&&typeof radio[name]=="function"&&!({})[name])names.push(name);return names})()`;
      for (const name of rig.eval(code)) names.add(name);
      rig.close();
    }
    assert.deepEqual([...names].sort(), Object.keys(CALLS).sort());
  });
});

describeOnBoards("The estimated stack", SMALL_BOARDS, (board) => {
  function assertNear(estimated, measured, margin) {
    assert.ok(Math.abs(estimated - measured) <= margin, `${estimated}, against ${measured}`);
  }

  for (const [title, code] of Object.entries({
    "plain calls": later("down(9)"),
    statements: later("for(var i=0;i<1;i++){try{switch(i){case 0:while(down(6));}}catch(e){}}"),
    expressions: later("var x=[{a:1+(0||!down(down(6)))}]"),
    "a branch that is not taken": later("if(0)down(down(down(down([[[1+(2*(3+4))]]]))))"),
    "built-ins that call back": later(
      "[6].forEach(function(n){new Promise(function(){down.call(0,n)})})",
    ),
    "a promise": later("Promise.resolve(6).then(down)"),
    "an error": later("(function f(n){return n?f(n-1):new Error('x')})(6)"),
    JSON: later("(function f(n){return n?f(n-1):JSON.stringify({a:{b:[2.5]}})})(4)"),
    "a compaction": COMPACTING,
  })) {
    it(`is within ${MARGIN.program} bytes for ${title}`, async () => {
      const estimated = await runProgram(code, { board: board.board });
      assertNear(estimated, await runProgram(code, board), MARGIN.program);
    });
  }

  async function startBoth(radio) {
    const inNode = await startMixRig({ ...radio, board: board.board });
    const { code, made } = await fitFirmware(inNode.config);
    const deepest = estimateStack(inNode, code, made);
    const emulated = await startMixRig({ ...radio, ...board });
    return {
      rigs: [inNode, emulated],
      figures: () => [deepest().bytes, emulated.meter.total.stack],
    };
  }

  for (const [kind, radio] of Object.entries(RADIOS)) {
    it(`is within ${MARGIN.radio} bytes for the start of ${kind}`, async () => {
      const { rigs, figures } = await startBoth(radio);
      for (const rig of rigs) {
        rig.until("ready");
        rig.close();
      }
      assertNear(...figures(), MARGIN.radio);
    });
  }

  // JavaScript takes no time in Node, so operations overlap differently and the deepest may differ.
  it(`is at most ${MARGIN.radio} bytes too low for a mix`, async () => {
    const { rigs, figures } = await startBoth(RADIOS["a weather radio"]);
    for (const rig of rigs) runMix(rig, { seed: 1, share: 0.25, check: () => {} });
    const [estimated, measured] = figures();
    assert.ok(estimated >= measured - MARGIN.radio, `${estimated}, against ${measured}`);
  });
});
