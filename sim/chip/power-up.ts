import { hasDigitalAudio, inFamily, isOneOf, type Part } from "./parts.js";
import { hex, Refusal } from "./refusal.js";
import type { Component } from "./types.js";

export interface PowerUpRequest {
  /** Undefined for the library query. */
  component?: Component;
  ctsInterrupt: boolean;
  interruptPin: boolean;
  patched: boolean;
  crystal: boolean;
  digitalAudio: boolean;
}

const FUNCTIONS: Component[] = ["fm", "am", "tx", "wb"];
const QUERY_LIBRARY = 15;

function operatingModes(part: Part, component: Component): { analog: number; digital: number[] } {
  const hasDigital = hasDigitalAudio(part, component);
  if (component === "tx") return { analog: 0x50, digital: hasDigital ? [0x0f] : [] };
  if (isOneOf(part, 49)) return { analog: 0x00, digital: [] };
  return { analog: 0x05, digital: hasDigital ? [0x0b, 0xb0, 0xb5] : [0x0b] };
}

/** Reads POWER_UP's arguments, and refuses what the part cannot do. */
export function decodePowerUp(part: Part, [, flags, mode]: Uint8Array): PowerUpRequest {
  const request = {
    ctsInterrupt: (flags & 0x80) !== 0,
    interruptPin: (flags & 0x40) !== 0,
    patched: (flags & 0x20) !== 0,
    crystal: (flags & 0x10) !== 0,
    digitalAudio: false,
  };
  if (request.crystal && inFamily(part, 4)) {
    throw new Refusal("reference-clock", `the ${part.name} cannot use a crystal`);
  }
  if ((flags & 0x0f) === QUERY_LIBRARY) return request;
  const component = FUNCTIONS.at(flags & 0x0f);
  if (!component || !part.versions[component]) {
    throw new Refusal("argument", `the ${part.name} has no function ${flags & 0x0f}`);
  }
  const { analog, digital } = operatingModes(part, component);
  const digitalAudio = digital.includes(mode);
  if (mode !== analog && !digitalAudio) {
    throw new Refusal("argument", `the ${part.name} has no OPMODE ${hex(mode)} in this function`);
  }
  if (digitalAudio && request.crystal) {
    throw new Refusal("digital-audio", "the crystal takes the pin that digital audio needs");
  }
  return { ...request, component, digitalAudio };
}

/** PN, FWMAJOR and FWMINOR, which open the replies to GET_REV and to the library query. */
function identity(part: Part): number[] {
  return [part.number, part.revision.charCodeAt(1), part.revision.charCodeAt(2)];
}

export function libraryReply(part: Part): number[] {
  return [...identity(part), 0, 0, part.revision.charCodeAt(0), part.library];
}

export function revisionReply(part: Part, component: Component, patchId: number): number[] {
  const version = part.versions[component].toFixed(1);
  return [
    ...identity(part),
    patchId >> 8,
    patchId & 0xff,
    version.charCodeAt(0),
    version.charCodeAt(2),
    part.revision.charCodeAt(0),
    // These two add reserved bytes and a CID, whose value the guide does not give.
    ...(isOneOf(part, 5, 6) ? Array<number>(7).fill(0) : []),
  ];
}
