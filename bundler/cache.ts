// Minifying takes seconds, so finished bundles are kept, keyed by all that goes into them.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { BundleRequest } from "./bundle.js";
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
async function kept(key: string[], make: () => Promise<Built>): Promise<Built> {
  sourceHash ??= hashOf(
    ["build/board", "build/host/bundler"].flatMap(compiledFiles).map((file) => readFileSync(file)),
  );
  const file = packagePath(`build/cache/${hashOf([sourceHash, ...key])}.json`);
  const read = (): Built | undefined => {
    try {
      return JSON.parse(readFileSync(file, "utf8")) as Built;
    } catch {
      return undefined;
    }
  };
  return (
    read() ??
    inTurn(file, async () => {
      const built = read() ?? (await make());
      keep(file, JSON.stringify(built));
      return built;
    })
  );
}

/** Requests that differ only in values that their code never reads link to one text, and share the rest. */
export function cachedBundle(request: BundleRequest): Promise<Built> {
  const form = `${request.kind} ${request.thrift}`;
  return kept([form, request.entry, literal(request.constants)], async () => {
    const { finish, link } = await import("./bundle.js");
    const { withStoredForm } = await import("./stored/index.js");
    const linked = await link(request);
    return kept([form, linked], async () => withStoredForm(await finish(linked, request), request));
  });
}
