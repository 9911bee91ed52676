// ESLint rules that keep the board code in the shape that docs/architecture.md describes.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";

// An import would have Node search all 9 MB of it for exports.
const ts = createRequire(import.meta.url)("typescript");

const MOST_FILES = 16;
const MOST_SWITCH_LINES = 40;
const SWITCH = /\b(HAS|WITH)\.[a-z]/;

/** By a file's text, since each is reached from many others. */
const importedNames = new Map();

/** The files that this one imports, types included. */
function importsOf(file, text = readFileSync(file, "utf8")) {
  if (!importedNames.has(text)) importedNames.set(text, ts.preProcessFile(text).importedFiles);
  return importedNames
    .get(text)
    .map(({ fileName }) => resolve(dirname(file), fileName.replace(/\.js$/, ".ts")));
}

/** The imports that lead from one of `files` to `goal`, if any do. */
function pathTo(goal, files, seen = new Set()) {
  for (const file of files) {
    if (file === goal) return [file];
    if (seen.has(file) || !existsSync(file)) continue;
    const rest = pathTo(goal, importsOf(file), seen.add(file));
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/** A rule about a file as a whole. `problemOf` gets its path, its text and the project's folder. */
const fileRule = (problemOf) => ({
  create: (context) => ({
    Program(node) {
      const message = problemOf(context.filename, context.sourceCode.text, context.cwd);
      if (message) context.report({ node, message });
    },
  }),
});

const switchLines = (text) => text.split("\n").filter((line) => SWITCH.test(line)).length;

export default {
  rules: {
    "no-import-circles": fileRule((file, text, root) => {
      const circle = pathTo(file, importsOf(file, text));
      return (
        circle &&
        `Imports run in a circle: ${circle.map((each) => relative(root, each)).join(", ")}.`
      );
    }),

    "small-folders": fileRule((file) => {
      const entries = existsSync(dirname(file))
        ? readdirSync(dirname(file), { withFileTypes: true })
        : [];
      const names = new Set(entries.filter((entry) => entry.isFile()).map(({ name }) => name));
      return (
        names.add(basename(file)).size > MOST_FILES &&
        `A folder may have ${MOST_FILES} files at most.`
      );
    }),

    "few-switches": fileRule((file, text, root) => {
      if (!switchLines(text)) return undefined;
      if (basename(file) !== "linked.ts" && file !== join(root, "firmware/main.ts")) {
        return "Only firmware/main.ts and files named linked.ts may read a build switch.";
      }
      const others = ["src", "firmware"]
        .flatMap((folder) =>
          readdirSync(join(root, folder), { recursive: true }).map((name) =>
            join(root, folder, name),
          ),
        )
        .filter((other) => other.endsWith(".ts") && other !== file);
      const lines = others.reduce(
        (sum, other) => sum + switchLines(readFileSync(other, "utf8")),
        switchLines(text),
      );
      return (
        lines > MOST_SWITCH_LINES &&
        `${lines} lines read a build switch, and ${MOST_SWITCH_LINES} may.`
      );
    }),
  },
};
