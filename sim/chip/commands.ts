import { hasMultipath, inFamily, isOneOf, receivesRds, transmitsRds, type Part } from "./parts.js";
import type { Component } from "./types.js";

export const POWER_UP = 0x01;
export const GET_REV = 0x10;
export const POWER_DOWN = 0x11;
export const SET_PROPERTY = 0x12;
export const GET_PROPERTY = 0x13;
export const GET_INT_STATUS = 0x14;
export const PATCH_ARGS = 0x15;
export const PATCH_DATA = 0x16;
export const GPIO_CTL = 0x80;
export const GPIO_SET = 0x81;

const ANY = 0xff;

export interface Command {
  name: string;
  /** For each argument, the bits that may be set. */
  argumentBits: readonly number[];
  /** For each reply byte, the bits that the guide leaves open. */
  openBits: readonly number[];
  /** The component that has it, if only one does. */
  component?: Component;
  available: boolean;
}

type Row = [
  opcode: number,
  name: string,
  argumentBits: number[],
  openBits?: number[],
  available?: boolean,
];

/** Early components drive only GPO3, or nothing. GPO1 of an Si4740 to 45 belongs to the AGC. */
function gpoBits(part: Part, component: Component): number {
  const version = part.versions[component];
  if (component === "tx" && version < 3) return version < 2 ? 0 : 0x08;
  if (component === "fm" && version < 2) return 0x08;
  if (component === "am" && version < 2) return 0;
  return inFamily(part, 4) && !isOneOf(part, 49) ? 0x0c : 0x0e;
}

function commonRows(part: Part, component: Component | undefined): Row[] {
  const gpo = component ? gpoBits(part, component) : 0;
  const patchRow = Array<number>(7).fill(ANY);
  return [
    [POWER_UP, "POWER_UP", [ANY, ANY], [0, 0, 0, ANY, ANY]],
    [GET_REV, "GET_REV", []],
    [POWER_DOWN, "POWER_DOWN", []],
    [SET_PROPERTY, "SET_PROPERTY", [0, ANY, ANY, ANY, ANY]],
    [GET_PROPERTY, "GET_PROPERTY", [0, ANY, ANY], component === "tx" ? [ANY] : []],
    [GET_INT_STATUS, "GET_INT_STATUS", []],
    [PATCH_ARGS, "PATCH_ARGS", patchRow],
    [PATCH_DATA, "PATCH_DATA", patchRow],
    [GPIO_CTL, "GPIO_CTL", [gpo], [], gpo !== 0],
    [GPIO_SET, "GPIO_SET", [gpo], [], gpo !== 0],
  ];
}

function fmRows(part: Part): Row[] {
  const version = part.versions.fm;
  const multipath = hasMultipath(part) ? 0 : ANY;
  const capacitor = isOneOf(part, 4, 5, 6, 20, 21) ? 0 : ANY;
  const statusOnly = hasMultipath(part) && (isOneOf(part, 49) || !inFamily(part, 4)) ? 0x04 : 0;
  const rdsBits = statusOnly | (version > 2 ? 0x03 : 0x01);
  return [
    [0x20, "FM_TUNE_FREQ", [version >= 4 ? 0x03 : 0, ANY, ANY, ANY]],
    [0x21, "FM_SEEK_START", [0x0c]],
    [0x22, "FM_TUNE_STATUS", [0x03], [0, 0, 0, 0, 0, multipath, capacitor]],
    [0x23, "FM_RSQ_STATUS", [0x01], [0x40, 0xf4, 0, 0, 0, multipath]],
    [0x24, "FM_RDS_STATUS", [rdsBits], [0xc8, 0xfa], receivesRds(part) || inFamily(part, 4)],
    [0x27, "FM_AGC_STATUS", [], [0xfe, 0xe0]],
    [0x28, "FM_AGC_OVERRIDE", [0x01, 0x1f]],
  ];
}

function amRows(part: Part, patched: boolean): Row[] {
  const version = part.versions.am;
  const tuneBits = (version >= 3 ? 0x01 : 0) | (patched ? 0xc0 : 0);
  const tuneCapacitor = version >= 2 ? ANY : 0;
  const seekCapacitor = version >= 2.1 ? ANY : 0;
  // AFCRL does not work up to component 2.1.
  const rail = version <= 2.1 ? 0x02 : 0;
  return [
    [0x40, "AM_TUNE_FREQ", [tuneBits, ANY, ANY, tuneCapacitor, tuneCapacitor]],
    [0x41, "AM_SEEK_START", [0x0c, 0, 0, seekCapacitor, seekCapacitor]],
    [0x42, "AM_TUNE_STATUS", [0x03], [rail]],
    [0x43, "AM_RSQ_STATUS", [0x01], [0xf0, 0xf4 | rail, ANY]],
    [0x47, "AM_AGC_STATUS", [], [0xfe]],
    [0x48, "AM_AGC_OVERRIDE", [0x01, ANY]],
  ];
}

function wbRows(part: Part): Row[] {
  return [
    [0x50, "WB_TUNE_FREQ", [0, ANY, ANY]],
    [0x52, "WB_TUNE_STATUS", [0x01]],
    [0x53, "WB_RSQ_STATUS", [0x01], [0xf0, 0xfc, ANY, 0, 0, ANY]],
    [0x54, "WB_SAME_STATUS", [0x03, ANY], [0xf0], isOneOf(part, 7)],
    [0x55, "WB_ASQ_STATUS", [0x01], [0xfc, 0xfe]],
    [0x57, "WB_AGC_STATUS", [], [0xfe]],
    [0x58, "WB_AGC_OVERRIDE", [0x01]],
  ];
}

function txRows(part: Part): Row[] {
  return [
    [0x30, "TX_TUNE_FREQ", [0, ANY, ANY]],
    [0x31, "TX_TUNE_POWER", [0, 0, ANY, ANY]],
    [0x32, "TX_TUNE_MEASURE", [0, ANY, ANY, ANY], [], isOneOf(part, 12, 13, 20, 21)],
    [0x33, "TX_TUNE_STATUS", [0x01], [ANY, 0, 0, ANY]],
    [0x34, "TX_ASQ_STATUS", [0x01], [0xf8, ANY, ANY]],
    [0x35, "TX_RDS_BUFF", [0x87, ANY, ANY, ANY, ANY, ANY, ANY], [0xe0], transmitsRds(part)],
    [0x36, "TX_RDS_PS", [0x1f, ANY, ANY, ANY, ANY], [], transmitsRds(part)],
  ];
}

/** Section 5: every command by opcode, as it is on this part while `running` is powered up. */
export function commandTable(
  part: Part,
  running?: Component,
  patched = false,
): Map<number, Command> {
  const groups: [Component | undefined, Row[]][] = [
    [undefined, commonRows(part, running)],
    ["fm", fmRows(part)],
    ["am", amRows(part, patched)],
    ["wb", wbRows(part)],
    ["tx", txRows(part)],
  ];
  const table = new Map<number, Command>();
  for (const [component, rows] of groups) {
    for (const [opcode, name, argumentBits, openBits = [], available = true] of rows) {
      table.set(opcode, { name, argumentBits, openBits, component, available });
    }
  }
  return table;
}

/** A big-endian 16-bit argument. */
export function wordAt(bytes: Uint8Array, index: number): number {
  return (bytes[index] << 8) | bytes[index + 1];
}

export function bytesOf(word: number): [number, number] {
  return [word >> 8, word & 0xff];
}
