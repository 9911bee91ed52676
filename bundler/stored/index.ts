// From a bundle's ES5 text to the bytes that go into Storage. They need only suit Espruino.
import type { BundleRequest, Minified } from "../bundle.js";
import { ALIAS_NAMES, withAliases } from "./aliases.js";
import { withArrows } from "./arrows.js";
import { deferFunctions, type WithTable } from "./defer.js";
import { withRankedGlobals } from "./rank-globals.js";
import { withSharedNames } from "./share-names.js";
import { packTable } from "./table.js";
import { tokenise } from "./tokenise.js";

/** The bytes that an alias must save. It takes two or three variables, and makes other names slower to find. */
const LEAST_SAVING = { module: 8, thrifty: 30, roomy: 14 };
/** A property is slower to reach through an alias, and a built-in quicker. */
const LEAST_FOR_ROOMY_PROPERTY = 35;

export interface Built {
  /** ES5 text. */
  code: string;
  /** As it is stored, a byte to each character. */
  stored: string;
  /** The places in `code` at which the stored form makes a deferred function. */
  made: WithTable["made"];
}

export function withStoredForm(minified: Minified, { kind, thrift }: BundleRequest): Built {
  const { code, privateNames } = minified;
  const deferred = thrift ? deferFunctions(minified, thrift) : undefined;
  const named = kind === "module" ? code : withSharedNames(deferred?.code ?? code, privateNames);
  const aliased =
    kind === "module" || thrift
      ? withAliases(named, LEAST_SAVING[thrift ? "thrifty" : "module"])
      : withAliases(named, LEAST_SAVING.roomy, LEAST_FOR_ROOMY_PROPERTY);
  const short = withArrows(kind === "module" ? aliased : withRankedGlobals(aliased, ALIAS_NAMES));
  const stored = tokenise(deferred ? packTable(short, deferred.firstPlace) : short);
  return { code, stored, made: deferred?.made ?? [] };
}
