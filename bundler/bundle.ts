// Compiled board code in, one checked ES5 bundle out.
import { type OutputOptions, rollup, type RollupOptions } from "rollup";
import type { MinifyOptions } from "terser";
import { withoutComments } from "./comments.js";
import { declareLate } from "./declare-late.js";
import { checkDialect } from "./dialect/index.js";
import { expandSmallFunctions } from "./expand.js";
import { collectGarbage } from "./garbage.js";
import { tidyGlobals } from "./globals.js";
import { markColdCalls, unhideOuterNames } from "./inline-cold.js";
import { moduleNames, ownNames, PRIVATE, SHARED_WITH_DEBUG } from "./private-names.js";
import { prunePrivates } from "./prune.js";
import { quicken } from "./quicken.js";
import { foldStartUp } from "./start-up/index.js";
import { MAKER } from "./stored/defer.js";
import { markTags, type Tagged, takeTags } from "./stored/tags.js";
import { shareRequires, substitute, type Substitutions } from "./substitute.js";
import { minify } from "./terser.js";

export interface BundleRequest extends Substitutions {
  /** For messages. */
  name: string;
  entry: string;
  /** A module has a scope of its own; a program runs at the top level. */
  kind: "module" | "program";
  /**
   * Set to spend time and Storage on saving variables: see stored/defer.ts. A function is deferred if it
   * has no more uses than this for each variable that it takes. Each use costs five bytes.
   */
  thrift?: number;
  /** Set to spend variables on saving Storage, with an alias for whatever saves a few bytes. */
  isCramped?: boolean;
}

export interface Minified extends Tagged {
  /** The short name of each private property. */
  privateNames: Map<string, string>;
}

function privateNames(kind: BundleRequest["kind"], code: string): Map<string, string> {
  return kind === "module" ? moduleNames() : ownNames(withoutComments(code));
}

/** Espruino hoists nothing and reads `switch` in order, so terser may move neither. */
export function terserOptions(kind: BundleRequest["kind"], code: string): MinifyOptions {
  return {
    ecma: 5,
    toplevel: true,
    compress: {
      inline: 1,
      switches: false,
      hoist_funs: true,
      reduce_funcs: false,
      passes: 3,
      // Espruino skips a block in braces twice as fast as an expression, and with less stack.
      sequences: false,
      pure_getters: true,
    },
    mangle: {
      reserved: ["of", MAKER],
      properties: {
        regex: new RegExp(`^(${PRIVATE})$`),
        builtins: true,
        reserved: ["at", "of", "on"],
      },
    },
    nameCache: {
      props: {
        props: Object.fromEntries(
          [...privateNames(kind, code)].map(([name, short]) => [`$${name}`, short]),
        ),
      },
    },
    format: { ascii_only: true, wrap_func_args: false },
  };
}

export function prepareForMinifier(code: string, { kind, thrift }: BundleRequest): string {
  const pruned = kind === "program" ? prunePrivates(code, SHARED_WITH_DEBUG) : shareRequires(code);
  const unhidden = unhideOuterNames(pruned);
  const expanded = expandSmallFunctions(
    kind === "program" ? foldStartUp(unhidden) : unhidden,
    thrift ? ["apart", "revives"] : ["apart"],
  );
  return markColdCalls(thrift ? markTags(expanded) : expanded);
}

export function rollupOptions(request: BundleRequest): RollupOptions & { output: OutputOptions } {
  return {
    input: request.entry,
    // Or rollup would keep a copy of each file's syntax tree for a next run.
    cache: false,
    plugins: [substitute(request)],
    treeshake: { moduleSideEffects: false, tryCatchDeoptimization: false },
    onwarn(warning) {
      throw new Error(`${request.name}: ${warning.message}`);
    },
    output: {
      format: request.kind === "module" ? "cjs" : "es",
      exports: "named",
      esModule: false,
      freeze: false,
      strict: false,
    },
  };
}

/** The entry and all that it uses, as one text. */
export async function link(request: BundleRequest): Promise<string> {
  collectGarbage();
  const options = rollupOptions(request);
  const { output } = await (await rollup(options)).generate(options.output);
  return output[0].code;
}

/** Minifies what `link` gave, then refuses the result if Espruino would get it wrong. */
export async function finish(linked: string, request: BundleRequest): Promise<Minified> {
  const { name, kind } = request;
  const prepared = prepareForMinifier(linked, request);
  collectGarbage();
  const { code = "" } = await minify(prepared, terserOptions(kind, prepared));
  collectGarbage();
  const minified = quicken(code);
  const tagged = takeTags(kind === "program" ? tidyGlobals(declareLate(minified)) : minified);
  checkDialect(tagged.code, name);
  return { ...tagged, privateNames: privateNames(kind, prepared) };
}

export async function bundle(request: BundleRequest): Promise<Minified> {
  return finish(await link(request), request);
}
