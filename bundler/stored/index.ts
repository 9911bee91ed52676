// From a bundle's ES5 text to the bytes that go into Storage. They need only suit Espruino.
import type { BundleRequest } from "../bundle.js";
import { withAliases } from "./aliases.js";
import { withArrows } from "./arrows.js";
import { deferFunctions, type WithTable } from "./defer.js";
import { packTable } from "./table.js";
import type { Tagged } from "./tags.js";
import { tokenise } from "./tokenise.js";

/** The bytes that an alias must save. It takes two or three variables, and makes other names slower to find. */
const LEAST_SAVING = { module: 8, program: 35 };

export interface Built {
  /** ES5 text. */
  code: string;
  /** As it is stored, a byte to each character. */
  stored: string;
  /** The places in `code` at which the stored form makes a deferred function. */
  made: WithTable["made"];
}

export function withStoredForm(tagged: Tagged, { kind, thrift }: BundleRequest): Built {
  const { code } = tagged;
  const deferred = thrift ? deferFunctions(tagged, thrift) : undefined;
  const short = withArrows(withAliases(deferred?.code ?? code, LEAST_SAVING[kind]));
  const stored = tokenise(deferred ? packTable(short, deferred.firstPlace) : short);
  return { code, stored, made: deferred?.made ?? [] };
}
