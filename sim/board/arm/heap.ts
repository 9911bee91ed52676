/**
 * Reads the interpreter's variables from outside, which costs the board nothing. The layout is that
 * of Espruino 2v29's 13-byte JsVar. A variable is known by its number from 1, and 0 is undefined.
 */
import type { Processor } from "./processor.js";

export const VARIABLE_BYTES = 13;
const FLAGS_AT = 11;
const TYPE_MASK = 0x3f;
const LOCK_SHIFT = 10;
const LOCK_MASK = 0xf;
/** The links follow this many bytes of data. */
const NAME_BYTES = 4;
/** The bits that the four links share with the count of references. */
const LINK_AREA_BITS = 56;

/** A type that holds characters is its first value here, plus how many it holds. */
export const enum Type {
  Unused,
  Root,
  Null,
  Array,
  ArrayBuffer,
  Object,
  Accessor,
  Function,
  NativeFunction,
  ShortFunction,
  Integer,
  Float,
  Boolean,
  Pin,
  ArrayBufferName,
  /** Members. Some hold a small value themselves, in place of a link to it. */
  Index,
  IndexOfInteger,
  IndexOfBoolean,
  NameOfInteger,
  Name = NameOfInteger + NAME_BYTES + 1,
  String = Name + NAME_BYTES + 1,
  FlatString = String + 9,
  NativeString,
  MoreCharacters,
}

const enum Link {
  Next,
  Previous,
  First,
  Last,
}

export class Heap {
  readonly size: number;
  readonly #start: number;
  readonly #bytes: Buffer;
  readonly #linkBits: number;

  constructor(private readonly processor: Processor) {
    this.#start = processor.address("jsVars");
    this.#bytes = processor.variable("jsVars");
    this.size = this.#bytes.length / VARIABLE_BYTES;
    this.#linkBits = Math.ceil(Math.log2(this.size + 1));
  }

  /** The variable that a C pointer points to. */
  at(pointer: number): number {
    return pointer && 1 + (pointer - this.#start) / VARIABLE_BYTES;
  }

  pointer(variable: number): number {
    return variable && this.#start + (variable - 1) * VARIABLE_BYTES;
  }

  /** The global object, which is the first member of the interpreter's state. */
  get root(): number {
    return this.at(this.processor.variable("execInfo").readUInt32LE());
  }

  type(variable: number): Type {
    return variable && this.#flags(variable) & TYPE_MASK;
  }

  /** The variable's own bytes. */
  data(variable: number): Buffer {
    return this.#bytes.subarray((variable - 1) * VARIABLE_BYTES, variable * VARIABLE_BYTES);
  }

  /** What a member or an ArrayBuffer links to. */
  target(variable: number): number {
    return this.#link(variable, Link.First);
  }

  /** The value that a member holds in itself, if it is of that kind. */
  heldValue(member: number): number | boolean | undefined {
    const type = this.type(member);
    if (type < Type.IndexOfInteger || type >= Type.Name) return undefined;
    const unusedBits = 32 - this.#linkBits;
    const value = (this.target(member) << unusedBits) >> unusedBits;
    return type === Type.IndexOfBoolean ? value !== 0 : value;
  }

  members(variable: number): number[] {
    const members = [];
    if (!this.#hasMembers(this.type(variable))) return [];
    for (let member = this.target(variable); member; member = this.#link(member, Link.Next))
      members.push(member);
    return members;
  }

  key(member: number): string | number {
    return this.type(member) < Type.NameOfInteger
      ? this.data(member).readInt32LE()
      : this.text(member);
  }

  member(variable: number, key: string | number): number {
    return this.members(variable).find((member) => this.key(member) === key) ?? 0;
  }

  /** The variable at the end of these keys, or 0. */
  child(variable: number, ...keys: (string | number)[]): number {
    return keys.reduce<number>((parent, key) => {
      const member = this.member(parent, key);
      return member && this.heldValue(member) === undefined ? this.target(member) : 0;
    }, variable);
  }

  /** The memory in which a string or a name keeps its bytes, piece by piece. */
  pieces(variable: number): Buffer[] {
    const data = this.data(variable);
    const type = this.type(variable);
    if (type === Type.NativeString)
      return [this.processor.memory.at(data.readUInt32LE(), data.readUInt32LE(4))];
    if (type === Type.FlatString) {
      const start = variable * VARIABLE_BYTES;
      return [this.#bytes.subarray(start, start + data.readUInt32LE())];
    }
    const pieces = [];
    for (let piece = variable; piece; piece = this.#link(piece, Link.Last))
      pieces.push(this.data(piece).subarray(0, this.#characters(this.type(piece))));
    return pieces;
  }

  /** A string of bytes. */
  text(variable: number): string {
    return this.pieces(variable).reduce((text, piece) => text + piece.toString("latin1"), "");
  }

  /** How many variables a collection of garbage would leave in use. */
  countLive(): number {
    const live = new Uint8Array(this.size + 1);
    const found: number[] = [];
    const reach = (variable: number): void => {
      if (variable && variable <= this.size && !live[variable]) found.push(variable);
      live[variable] = 1;
    };
    for (let variable = 1; variable <= this.size; variable += this.#blocks(variable)) {
      if ((this.#flags(variable) >> LOCK_SHIFT) & LOCK_MASK) reach(variable);
    }
    let count = 0;
    for (const variable of found) {
      const type = this.type(variable);
      const isMember = type >= Type.Index && type < Type.String;
      count += this.#blocks(variable);
      if (this.#hasMembers(type)) this.members(variable).forEach(reach);
      else if (type === Type.ArrayBuffer || (isMember && this.heldValue(variable) === undefined))
        reach(this.target(variable));
      if (type >= Type.NameOfInteger && type !== Type.FlatString && type !== Type.NativeString)
        reach(this.#link(variable, Link.Last));
    }
    return count;
  }

  #flags(variable: number): number {
    const at = (variable - 1) * VARIABLE_BYTES + FLAGS_AT;
    return this.#bytes[at] | (this.#bytes[at + 1] << 8);
  }

  #link(variable: number, link: Link): number {
    const bits = this.#linkBits;
    const first = link === Link.Last ? LINK_AREA_BITS - bits : link * bits;
    const at = (variable - 1) * VARIABLE_BYTES + NAME_BYTES + (first >> 3);
    const window = this.#bytes[at] | (this.#bytes[at + 1] << 8) | (this.#bytes[at + 2] << 16);
    return (window >> (first & 7)) & ((1 << bits) - 1);
  }

  /** A flat string has its bytes in the variables that follow it. */
  #blocks(variable: number): number {
    if (this.type(variable) !== Type.FlatString) return 1;
    return 1 + Math.ceil(this.data(variable).readUInt32LE() / VARIABLE_BYTES);
  }

  #hasMembers(type: Type): boolean {
    return (
      type === Type.Root ||
      type === Type.Array ||
      (type >= Type.Object && type <= Type.ShortFunction)
    );
  }

  #characters(type: Type): number {
    if (type >= Type.MoreCharacters) return type - Type.MoreCharacters;
    if (type >= Type.String) return type - Type.String;
    return type - (type >= Type.Name ? Type.Name : Type.NameOfInteger);
  }
}
