/** Checks JSON against a schema: by default radio.schema.json, the one list of its keys and defaults. */
import type { ErrorObject } from "ajv";
import { foldKey, isRecord } from "../json-file.js";
import { RADIO_SCHEMA, type Schema, validatorOf } from "./validator.js";
import { nearest, READERS, show, suggest, ValueError } from "./values.js";

/** Choices that cannot make a radio. The message has a line for each problem. */
export class ConfigError extends Error {
  constructor(
    readonly problems: string[],
    source?: string,
  ) {
    const MAX_SHOWN = 10;
    const lines = problems
      .slice(0, MAX_SHOWN)
      .map((line) => (source ? `${source}: ${line}` : line));
    if (problems.length > MAX_SHOWN) lines.push(`... and ${problems.length - MAX_SHOWN} more.`);
    super(lines.join("\n"));
  }
}

function keyPaths({ properties = {} }: Schema, prefix = ""): string[] {
  return Object.entries(properties).flatMap(([key, schema]) => [
    prefix + key,
    ...keyPaths(schema, `${prefix}${key}.`),
  ]);
}

function unknownKey(key: string, prefix: string, siblings: string[], root: Schema): string {
  const misplaced = keyPaths(root).find((path) => foldKey(`.${path}`).endsWith(`.${foldKey(key)}`));
  const meant = misplaced ?? prefix + nearest(key, siblings);
  return `${show(prefix + key)} is not a key. Did you mean "${meant}"?`;
}

function readScalar(value: unknown, schema: Schema): unknown {
  if (value === null) return value;
  if (schema.$ref) return READERS[schema.$ref.replace("#/definitions/", "")]?.(value) ?? value;
  if (typeof value !== "string") return value;
  if (schema.enum) {
    const choice = schema.enum.find((name) => foldKey(name) === foldKey(value));
    if (!choice) throw new ValueError(`is not known. ${suggest(value, schema.enum)}`);
    return choice;
  }
  const types = [schema.type].flat();
  const word = value.trim().toLowerCase();
  if (types.includes("string")) return value.normalize();
  if (word === "true" || word === "false") return word === "true";
  return /^[-+]?\d+(\.\d+)?$/.test(word) ? Number(word) : value;
}

interface Reading {
  root: Schema;
  problems: string[];
}

/** Brings keys and values to the schema's own spelling. What is wrong is noted and left out. */
function normalise(value: unknown, schema: Schema, path: string, reading: Reading): unknown {
  const { root, problems } = reading;
  const { items, properties } = schema;
  if (items && value !== null) {
    // One too many is enough to refuse the list, and the search for a misspelt county is slow.
    return (Array.isArray(value) ? value : [value])
      .slice(0, (schema.maxItems ?? Infinity) + 1)
      .map((item) => normalise(item, items, path, reading))
      .filter((item) => item !== undefined);
  }
  if (properties && isRecord(value)) {
    const prefix = path && `${path}.`;
    const keys = Object.keys(properties);
    const result: Record<string, unknown> = {};
    for (const [written, child] of Object.entries(value)) {
      const key = keys.find((name) => foldKey(name) === foldKey(written));
      if (!key) problems.push(unknownKey(written, prefix, keys, root));
      const read = key && normalise(child, properties[key], prefix + key, reading);
      if (key && read !== undefined) result[key] = read;
    }
    return result;
  }
  try {
    return readScalar(value, schema);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    problems.push(`${path}: ${show(value)} ${error.message}`);
    return undefined;
  }
}

function explain({ instancePath, data, message }: ErrorObject): string {
  const path = instancePath.slice(1).replaceAll("/", ".");
  return `${path || "the top level"}: ${show(data)} ${message?.replace("NOT", "not")}.`;
}

/** Gives the choices in the schema's spelling, with its defaults. `source` starts each message. */
export function applySchema(
  written: unknown,
  source?: string,
  root = RADIO_SCHEMA,
): Record<string, unknown> {
  const problems: string[] = [];
  const choices = normalise(written, root, "", { root, problems });
  const validate = validatorOf(root);
  validate(choices);
  problems.push(...(validate.errors ?? []).map(explain));
  if (problems.length > 0 || !isRecord(choices)) throw new ConfigError(problems, source);
  // In one order however they were written, so that equal choices find the same finished bundle.
  return Object.fromEntries(Object.entries(choices).sort(([a], [b]) => (a < b ? -1 : 1)));
}
