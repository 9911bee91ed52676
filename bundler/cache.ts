// Minifying takes seconds, so finished bundles are kept, keyed by all that goes into them.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { BundleRequest } from "./bundle.js";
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

export async function cachedBundle(request: BundleRequest): Promise<Built> {
  sourceHash ??= hashOf(
    ["build/board", "build/host/bundler"].flatMap(compiledFiles).map((file) => readFileSync(file)),
  );
  const file = packagePath(
    `build/cache/${hashOf([sourceHash, request.entry, `${request.isThrifty}`, literal(request.constants)])}.json`,
  );
  try {
    return JSON.parse(readFileSync(file, "utf8")) as Built;
  } catch {
    const { bundle } = await import("./bundle.js");
    const { withStoredForm } = await import("./stored/index.js");
    const built = withStoredForm(await bundle(request), request);
    keep(file, JSON.stringify(built));
    return built;
  }
}
