// Compiled board code in, one checked ES5 bundle out.
import {
  type OutputChunk,
  type OutputOptions,
  type Plugin,
  rollup,
  type RollupOptions,
} from "rollup";
import { minify, type MinifyOptions } from "terser";
import { checkDialect } from "./dialect/index.js";
import { tidyGlobals } from "./globals.js";
import { markColdCalls } from "./inline-cold.js";
import { fixedNames, privateNames } from "./private-names.js";
import { substitute, type Substitutions } from "./substitute.js";

export interface BundleRequest extends Substitutions {
  /** For messages. */
  name: string;
  entry: string;
  /** A module has a scope of its own; a program runs at the top level. */
  kind: "module" | "program";
}

/** Espruino hoists nothing and reads `switch` in order, so terser may move neither. */
function terserOptions(kind: BundleRequest["kind"]): MinifyOptions {
  return {
    ecma: 5,
    toplevel: true,
    compress: {
      inline: 1,
      switches: false,
      hoist_funs: true,
      reduce_funcs: false,
      passes: 3,
      pure_getters: true,
    },
    mangle: {
      reserved: ["of"],
      properties: { regex: /^_/, builtins: true, reserved: ["at", "of", "on"] },
    },
    // Modules are loaded apart, and must agree on what each private name becomes.
    nameCache: { props: { props: kind === "module" ? privateNames() : fixedNames() } },
    format: { ascii_only: true, wrap_func_args: false },
  };
}

/** Minifies the finished bundle, then refuses it if Espruino would get it wrong. */
function finish({ name, kind }: BundleRequest): Plugin {
  return {
    name: "finish",
    async generateBundle(_options, files) {
      for (const chunk of Object.values(files) as OutputChunk[]) {
        chunk.code = (await minify(markColdCalls(chunk), terserOptions(kind))).code ?? "";
        if (kind === "program") chunk.code = tidyGlobals(chunk.code);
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
