// Minifying takes seconds, so finished bundles are kept, keyed by all that goes into them.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { BundleRequest } from "./bundle.js";
import { withoutComments } from "./comments.js";
import { inTurn } from "./in-turn.js";
import { literal } from "./literal.js";
import { compiledFiles, packagePath } from "./paths.js";
import type { Built } from "./stored/index.js";

let sourceHash: string | undefined;

function hashOf(parts: (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256"))
    .digest("hex");
}

function keep(file: string, code: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, code);
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A package installed read-only builds each time.
  }
}

/** What is kept under this key, or else what `make` gives. */
async function kept<Value>(key: string[], make: () => Promise<Value>): Promise<Value> {
  sourceHash ??= hashOf(
    ["build/board", "build/host/bundler"].flatMap(compiledFiles).map((file) => readFileSync(file)),
  );
  const file = packagePath(`build/cache/${hashOf([sourceHash, ...key])}.json`);
  const read = (): Value | undefined => {
    try {
      return JSON.parse(readFileSync(file, "utf8")) as Value;
    } catch {
      return undefined;
    }
  };
  return (
    read() ??
    inTurn(file, async () => {
      const value = read() ?? (await make());
      keep(file, JSON.stringify(value));
      return value;
    })
  );
}

function linkKey({ kind, entry, constants }: BundleRequest): string[] {
  return [kind, entry, literal(constants)];
}

function cachedLink(request: BundleRequest): Promise<string> {
  return kept(["link", ...linkKey(request)], async () =>
    (await import("./bundle.js")).link(request),
  );
}

/**
 * A measure of a bundle's size that needs no minifier: the length of the linked text without its
 * comments and spaces, with one letter for each name.
 */
export function cachedBulk(request: BundleRequest): Promise<number> {
  return kept(["bulk", ...linkKey(request)], async () => {
    const code = withoutComments(await cachedLink(request));
    return code.replace(/[A-Za-z_$][\w$]*/g, "x").replace(/\s+/g, "").length;
  });
}

/** Requests that differ only in values that their code never reads link to one text, and share the rest. */
export function cachedBundle(request: BundleRequest): Promise<Built> {
  const form = `${request.kind} ${request.thrift} ${request.isCramped}`;
  return kept([form, ...linkKey(request)], async () => {
    const linked = await cachedLink(request);
    return kept([form, linked], async () => {
      const { finish } = await import("./bundle.js");
      const { withStoredForm } = await import("./stored/index.js");
      return withStoredForm(await finish(linked, request), request);
    });
  });
}
