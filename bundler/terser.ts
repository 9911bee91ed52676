// Required, terser is one file, which loads and runs more quickly than its many ES modules.
import { createRequire } from "node:module";
import type { MinifyOptions } from "terser";

/** The release whose insides `stopTrackingStrictMode` suits. Any other is used as it comes. */
const KNOWN_VERSION = "5.51.4";

interface Walker {
  stack: unknown[];
  push(node: unknown): void;
  pop(): void;
}

interface Tree {
  walk(walker: Walker): void;
  figure_out_scope(): void;
}

const require = createRequire(import.meta.url);
const terser = require("terser") as typeof import("terser");

/** The class is not exported, but a tree is handed one as it finds its scopes. */
function walkerPrototype(): Walker {
  const options = { compress: false, mangle: false, format: { ast: true, code: false } };
  const { ast } = terser.minify_sync("", options as MinifyOptions) as { ast: Tree };
  const walkers: Walker[] = [];
  ast.walk = (walker) => walkers.push(walker);
  ast.figure_out_scope();
  return Object.getPrototypeOf(walkers[0]) as Walker;
}

/**
 * Terser spends a fifth of its time on knowing, at each node of each walk, whether "use strict" is
 * in force. No bundle has that directive.
 */
function stopTrackingStrictMode(): void {
  const prototype = walkerPrototype();
  prototype.push = function (node) {
    this.stack.push(node);
  };
  prototype.pop = function () {
    this.stack.pop();
  };
}

if ((require("terser/package.json") as { version: string }).version === KNOWN_VERSION)
  stopTrackingStrictMode();

export const { minify } = terser;
