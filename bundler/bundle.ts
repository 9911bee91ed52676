// Compiled board code in, one checked ES5 bundle out.
import {
  type OutputChunk,
  type OutputOptions,
  type Plugin,
  rollup,
  type RollupOptions,
} from "rollup";
import { minify, type MinifyOptions } from "terser";
import { declareLate } from "./declare-late.js";
import { checkDialect } from "./dialect/index.js";
import { expandSmallFunctions } from "./expand.js";
import { tidyGlobals } from "./globals.js";
import { markColdCalls, unhideOuterNames } from "./inline-cold.js";
import { completeMakers, deferFunctions } from "./lazy.js";
import { PRIVATE, SHARED_WITH_DEBUG, shortNames, shortNamesOfModules } from "./private-names.js";
import { prunePrivates } from "./prune.js";
import { quicken } from "./quicken.js";
import { shareRequires, substitute, type Substitutions } from "./substitute.js";

export interface BundleRequest extends Substitutions {
  /** For messages. */
  name: string;
  entry: string;
  /** A module has a scope of its own; a program runs at the top level. */
  kind: "module" | "program";
  /** Whether to spend time and a little Storage on saving variables: see lazy.ts. */
  isThrifty?: boolean;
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
      reserved: ["of"],
      properties: {
        regex: new RegExp(`^(${PRIVATE})$`),
        builtins: true,
        reserved: ["at", "of", "on"],
      },
    },
    nameCache: {
      props: {
        props:
          kind === "module"
            ? shortNamesOfModules()
            : shortNames([{ code: code.replace(/\/\*[^]*?\*\/|^ *\/\/.*/gm, ""), weight: 1 }]),
      },
    },
    format: { ascii_only: true, wrap_func_args: false },
  };
}

export function prepareForMinifier(code: string, { kind, isThrifty }: BundleRequest): string {
  const pruned = kind === "program" ? prunePrivates(code, SHARED_WITH_DEBUG) : shareRequires(code);
  const expanded = expandSmallFunctions(
    unhideOuterNames(pruned),
    isThrifty ? ["apart", "revives"] : ["apart"],
  );
  return markColdCalls(isThrifty ? deferFunctions(expanded) : expanded);
}

/** Minifies the finished bundle, then refuses it if Espruino would get it wrong. */
function finish(request: BundleRequest): Plugin {
  const { name, kind } = request;
  return {
    name: "finish",
    async generateBundle(_options, files) {
      for (const chunk of Object.values(files) as OutputChunk[]) {
        const prepared = prepareForMinifier(chunk.code, request);
        const minified = await minify(prepared, terserOptions(kind, prepared));
        chunk.code = quicken(completeMakers(minified.code ?? ""));
        if (kind === "program") chunk.code = tidyGlobals(declareLate(chunk.code));
        checkDialect(chunk.code, name);
      }
    },
  };
}

export function rollupOptions(request: BundleRequest): RollupOptions & { output: OutputOptions } {
  return {
    input: request.entry,
    plugins: [substitute(request), finish(request)],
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

export async function bundle(request: BundleRequest): Promise<string> {
  const options = rollupOptions(request);
  const { output } = await (await rollup(options)).generate(options.output);
  return output[0].code;
}
