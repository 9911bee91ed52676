/**
 * Estimates an nRF52's native stack while a program runs in Node. Each call in its text is given a
 * weight, and a probe adds up the weights of the calls that are under way.
 */
import { parse } from "acorn";
import { ancestor } from "acorn-walk";
import MagicString from "magic-string";
import { PROGRAM_FILE } from "../../build/host/sim/board/board.js";
import {
  CALL,
  CALLING_BACK,
  COMPACTION,
  COMPACTION_ON_SCREEN,
  ENTRY,
  LEADING_RETURN,
  LEAVES,
  NESTING,
  OPERAND,
  USUAL_LEAF,
} from "./weights.js";

const EXCERPT_LENGTH = 50;

/** Runs on the board, from its text. A frame is `{ bytes, site, caller }`. */
function installProbe(global, entry, compaction) {
  let deepest = 0;
  const probe = (global.$stack = {
    /** What the next function to begin will have beneath it. Unset in the event loop. */
    next: undefined,
    enter: () => probe.next ?? { bytes: global.$sim.code ? entry.console : entry.event },
    /** Is spread after a call's arguments, and so runs last before the call. */
    call(caller, site, toCallee, toLeaf) {
      probe.next = { bytes: caller.bytes + toCallee, site, caller };
      reach(caller.bytes + toLeaf, probe.next);
      return [];
    },
    read: (caller, site, toOperand) => reach(caller.bytes + toOperand, { site, caller }),
  });
  global.$sim.listen(probe);

  function reach(bytes, innermost) {
    if (bytes <= deepest) return;
    const sites = [];
    for (let frame = innermost; frame.caller; frame = frame.caller) sites.push(frame.site);
    probe.emit("stack", { bytes: (deepest = bytes), sites });
  }

  const { then } = global.Promise.prototype;
  global.Promise.prototype.then = function (...reactions) {
    const fromPromise = (reaction) => (value) => {
      probe.next = { bytes: entry.promise };
      try {
        return reaction(value);
      } finally {
        probe.next = undefined;
      }
    };
    return then.call(this, ...reactions.map((reaction) => reaction && fromPromise(reaction)));
  };

  const storage = global.require("Storage");
  for (const name of compaction ? ["write", "compact"] : []) {
    const original = storage[name];
    storage[name] = (...args) => {
      const [free, frame] = [storage.getFree(), probe.next];
      const result = original(...args);
      if (storage.getFree() <= free) return result;
      if (!frame) reach(compaction.byTimer + compaction.more, { bytes: 0 });
      else if (frame.bytes <= compaction.deepest)
        reach(frame.bytes + compaction[name] + compaction.more, frame);
      return result;
    };
  }
}

/** The bytes between the start of a function and a node in it. `path` ends with that node. */
function nestingOf(path) {
  const start = path.findLastIndex(({ type }) => /^Function|^Program/.test(type));
  const inner = path.slice(path[start].type === "Program" ? start + 1 : start + 2);
  const leadsWithReturn = path[start].body.body?.[0]?.type === "ReturnStatement";
  let bytes = leadsWithReturn ? LEADING_RETURN - NESTING.ReturnStatement : 0;
  inner.slice(0, -1).forEach((node, index) => {
    const key = Object.keys(node).find((key) => [node[key]].flat().includes(inner[index + 1]));
    bytes += NESTING[`${node.type}.${key}`] ?? NESTING[node.type] ?? 0;
  });
  return bytes;
}

function instrument(code) {
  const text = new MagicString(code);
  /** By statement, the depth of its deepest operand. */
  const depths = new Map();
  const weigh = (table, name) => (Object.hasOwn(table, name) ? table[name] : undefined);

  function markCall(node, _, path) {
    const name = node.callee.property?.name ?? node.callee.name;
    const bytes = nestingOf(path) + CALL;
    const toCallee = bytes + (weigh(CALLING_BACK, name) ?? 0);
    const toLeaf = bytes + (weigh(LEAVES, name) ?? USUAL_LEAF);
    const mark = `...$stack.call($frame,${node.start},${toCallee},${toLeaf})`;
    // `new` may come without brackets.
    if (node.end === node.callee.end) text.appendLeft(node.end, `(${mark})`);
    else text.appendLeft(node.end - 1, node.arguments.length ? `,${mark}` : mark);
  }
  // A built-in may call the same function again, and must find the probe as it left it.
  const OPEN = "var $before=$stack.next,$frame=$stack.enter();try{";
  const CLOSE = "\n}finally{$stack.next=$before}";
  function markFunction({ body }) {
    text.prependLeft(body.start + 1, OPEN).appendLeft(body.end - 1, CLOSE);
  }

  // Espruino reads all of a statement, even the branches that it does not run. It skips only blocks.
  function noteOperand(node, _, path) {
    const statement = path[path.findLastIndex(({ body }) => Array.isArray(body)) + 1];
    const bytes = nestingOf(path) + OPERAND;
    if (bytes > (depths.get(statement) ?? 0)) depths.set(statement, bytes);
  }

  ancestor(parse(code, { ecmaVersion: 5, preserveParens: true }), {
    CallExpression: markCall,
    NewExpression: markCall,
    Function: markFunction,
    Identifier: noteOperand,
    Literal: noteOperand,
  });
  for (const [{ start }, bytes] of depths)
    text.prependRight(start, `;$stack.read($frame,${start},${bytes});`);
  return OPEN + text + CLOSE;
}

/**
 * Has a rig that has yet to run take `code` for its program, with the probe. Storage keeps the
 * program that it has, and so its size. `made` is as a build gives it. Returns a function that gives the deepest stack so far:
 * its `bytes`, and its `calls` as text, innermost first.
 */
export function estimateStack(rig, code, made = []) {
  // On the board, a function is made at each of these places, by one that calls `eval`.
  const text = new MagicString(code);
  for (const [start, end] of made) text.prependRight(start, "$make(").appendLeft(end, ")");
  code = `function $make(f){if(f)f=(function(){return f})();return f}${text}`;
  const compaction = rig.config.board.family === "nrf52" && {
    ...COMPACTION,
    more: rig.config.board.builtInDisplay ? COMPACTION_ON_SCREEN : 0,
  };
  const settings = JSON.stringify([ENTRY, compaction]);
  const program = `(${installProbe})(global,...${settings});${instrument(code)}`;
  const read = rig.storage.read.bind(rig.storage);
  rig.storage.read = (name, ...range) => (name === PROGRAM_FILE ? program : read(name, ...range));

  let deepest = { bytes: 0, sites: [] };
  rig.board.on("event", (name, value) => {
    if (name === "stack" && value.bytes > deepest.bytes) deepest = value;
  });
  return () => ({
    bytes: deepest.bytes,
    calls: deepest.sites.map((site) => `  ${code.substr(site, EXCERPT_LENGTH)}`).join("\n"),
  });
}
