// From a bundle's ES5 text to the bytes that go into Storage. They need only suit Espruino.
import type { BundleRequest, Minified } from "../bundle.js";
import { ALIAS_NAMES, withAliases } from "./aliases.js";
import { withArrows } from "./arrows.js";
import { deferFunctions, type WithTable } from "./defer.js";
import { withRankedGlobals } from "./rank-globals.js";
import { withSharedNames } from "./share-names.js";
import { packTable } from "./table.js";
import { tokenise } from "./tokenise.js";

/**
 * The bytes that an alias must save. It takes two or three variables, and makes other names slower
 * to find. A property is slower to reach through an alias, and a built-in quicker.
 */
function leastSavings({
  kind,
  thrift,
  isCramped,
}: BundleRequest): [usual: number, property: number] {
  if (kind === "module") return [8, 8];
  if (!thrift) return [30, 45];
  return isCramped ? [6, 6] : [25, 25];
}

export interface Built {
  /** ES5 text. */
  code: string;
  /** As it is stored, a byte to each character. */
  stored: string;
  /** The places in `code` at which the stored form makes a deferred function. */
  made: WithTable["made"];
}

export function withStoredForm(minified: Minified, request: BundleRequest): Built {
  const { kind, thrift } = request;
  const { code, privateNames } = minified;
  const deferred = thrift ? deferFunctions(minified, thrift) : undefined;
  const named = kind === "module" ? code : withSharedNames(deferred?.code ?? code, privateNames);
  const aliased = withAliases(named, ...leastSavings(request));
  const short = withArrows(kind === "module" ? aliased : withRankedGlobals(aliased, ALIAS_NAMES));
  const stored = tokenise(deferred ? packTable(short, deferred.firstPlace) : short);
  return { code, stored, made: deferred?.made ?? [] };
}
