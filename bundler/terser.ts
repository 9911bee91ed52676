// Required, terser is one file, which loads and runs more quickly than its many ES modules.
import { createRequire } from "node:module";

export const { minify } = createRequire(import.meta.url)("terser") as typeof import("terser");
