/** A schema's validator. That of radio.schema.json is compiled ahead, so most commands never load ajv. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Ajv, ValidateFunction } from "ajv";
import { packagePath } from "../../bundler/paths.js";

export interface Schema {
  [keyword: string]: unknown;
  $ref?: string;
  type?: string | string[];
  enum?: string[];
  items?: Schema;
  maxItems?: number;
  properties?: Record<string, Schema>;
}

export const RADIO_SCHEMA: Schema = JSON.parse(
  readFileSync(packagePath("radio.schema.json"), "utf8"),
);

/** Written by write-validator.ts. */
export const RADIO_VALIDATOR_FILE = packagePath("build/radio-validator.cjs");

const require = createRequire(import.meta.url);
let ajv: Ajv | undefined;

export function loadAjv(): Ajv {
  return (ajv ??= new (require("ajv") as typeof import("ajv")).Ajv({
    allErrors: true,
    allowUnionTypes: true,
    useDefaults: true,
    verbose: true,
    // A scene's schemas are compiled afresh each time, and used but once or twice.
    validateSchema: false,
    meta: false,
    code: { optimize: false, source: true },
  }));
}

export function validatorOf(schema: Schema): ValidateFunction {
  return schema === RADIO_SCHEMA
    ? (require(RADIO_VALIDATOR_FILE) as ValidateFunction)
    : loadAjv().compile(schema);
}
