import type { Part } from "../parts.js";
import { hex, Refusal } from "../refusal.js";
import type { Component } from "../types.js";
import { amProperties } from "./am.js";
import type { Definition } from "./definition.js";
import { fmProperties } from "./fm.js";
import { txProperties } from "./tx.js";
import { wbProperties } from "./wb.js";

const TABLES = { fm: fmProperties, am: amProperties, wb: wbProperties, tx: txProperties };

/** The properties of one component of one part, from power-up to power-down. */
export class Properties {
  readonly values = new Map<number, number>();
  readonly definitions = new Map<number, Definition>();
  readonly #owner: string;

  constructor(part: Part, component: Component, patched = false) {
    this.#owner = `the ${part.name} in ${component.toUpperCase()} mode`;
    for (const definition of TABLES[component](part, patched)) {
      const [id, , initial] = definition;
      this.definitions.set(id, definition);
      this.values.set(id, initial);
    }
  }

  /** For the model's own use: a property that the part lacks counts as 0. */
  get(id: number): number {
    return this.values.get(id) ?? 0;
  }

  /** GET_PROPERTY. */
  read(id: number): number {
    this.#definitionOf(id);
    return this.get(id);
  }

  /** SET_PROPERTY. */
  write(id: number, value: number): void {
    const [, name, , bits, accepts] = this.#definitionOf(id);
    if (value & ~bits) {
      const problem = `sets bits ${hex(value & ~bits, 4)}, which are reserved on ${this.#owner}`;
      throw new Refusal("reserved-bits", `${name} = ${hex(value, 4)} ${problem}`);
    }
    if (accepts && !accepts(value)) {
      const problem = `is outside its range on ${this.#owner}`;
      throw new Refusal("property-range", `${name} = ${value} (${hex(value, 4)}) ${problem}`);
    }
    this.values.set(id, value);
  }

  #definitionOf(id: number): Definition {
    const definition = this.definitions.get(id);
    if (!definition) throw new Refusal("property", `${this.#owner} has no property ${hex(id, 4)}`);
    return definition;
  }
}
