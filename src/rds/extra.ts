// The add-on Si47xxRDSExtra: extended country code, programme type name, other networks, long name
// and enhanced RadioText. The last needs Si47xxRDSData too, which reads the announcements in 3A.

import { _fromRds, _segmentedText, _unpad, _utf8 } from "./decoder.js";
import { BlockB, Errors, GroupType, type GroupHandler, type Station } from "./types.js";

const enum Limit {
  /** When there are more networks than this, all are forgotten and announced afresh. */
  Networks = 12,
  /** Frequencies of other networks. Further ones are not reported. */
  Frequencies = 32,
}

/** What block C of 14A holds. Variants 0 to 3 are the name. */
const enum Variant {
  Frequencies = 4,
  LastMapped = 8,
  TypeAndTraffic = 13,
}

/** A network's record, after the four words of its name. */
const enum Slot {
  /** One bit a segment. */
  Pass = 4,
  Counted,
  Traffic,
  Size,
}

/** Passes well-formed UTF-8. Control codes become spaces, and anything else a question mark. */
function fromUtf8(bytes: string): string {
  return bytes.replace(/[^ -~][\x80-\xbf]*/g, (sequence) => {
    const length = sequence.length;
    let code = sequence.charCodeAt(0);
    if (code < 128) return " ";
    code &= 127 >> length;
    for (let i = 1; i < length; i++) code = (code << 6) | (sequence.charCodeAt(i) & 63);
    return code < 0x110000 && code >> 11 !== 27 && _utf8(code) === sequence ? sequence : "?";
  });
}

/**
 * Groups 14A and 14B, if clean. Block D is the other network's PI.
 * @factory
 */
function otherNetworks(station: Station): GroupHandler {
  let networks: Record<number, Uint16Array | undefined> = {};
  const frequencies: number[] = [];
  return (b, c, pi, errors) => {
    if (errors & Errors.BCD) return;
    const variant = b & BlockB.VersionB ? -1 : b & 15;
    if (variant >= Variant.Frequencies && variant <= Variant.LastMapped) {
      const key = (pi << 16) | c;
      if (frequencies.indexOf(key) >= 0 || frequencies.length >= Limit.Frequencies) return;
      frequencies.push(key);
      // 250 puts the code after it on long or medium wave.
      const high = c >> 8;
      const mapped = variant > Variant.Frequencies;
      (mapped ? [c & 255] : high === 250 ? [] : [high, c & 255]).forEach((code) => {
        const frequency = 87500 + 100 * code;
        if (code && code < 205) {
          station._report(
            "eon",
            mapped ? { pi, frequency, transmitter: 87500 + 100 * high } : { pi, frequency },
          );
        }
      });
      return;
    }
    let network = networks[pi];
    if (!network) {
      if (Object.keys(networks).length >= Limit.Networks) networks = {};
      network = networks[pi] = new Uint16Array(Slot.Size);
    }
    if (variant < 0 || variant === Variant.TypeAndTraffic) {
      // PTY and TA where 14A has them, TP where block B has it, and bit 1 once PTY is known.
      const old = network[Slot.Traffic];
      const now = (b & 16) | 4 | (variant < 0 ? (old & 0xf802) | ((b >> 3) & 1) : (c & 0xf801) | 2);
      if (now === old) return;
      network[Slot.Traffic] = now;
      station._report("eon", {
        pi,
        tp: !!(b & 16),
        ta: !!(now & 1),
        pty: now & 2 ? now >> 11 : undefined,
      });
    } else if (variant < Variant.Frequencies) {
      // As for any text: after a change, only the segments that led up to it count.
      const bit = 1 << variant;
      const pass = (network[Slot.Pass] = network[Slot.Pass] < bit ? network[Slot.Pass] | bit : bit);
      const before = network[variant] === c ? network[Slot.Counted] : 0;
      const counted = (network[Slot.Counted] = before | pass);
      network[variant] = c;
      if (counted === 15 && before < 15) {
        let name = "";
        for (let i = 0; i < 4; i++) name += String.fromCharCode(network[i] >> 8, network[i] & 255);
        station._later(() => station._report("eon", { pi, ps: _fromRds(name) }), 0);
      }
    }
  };
}

export function attach(station: Station): void {
  const handlers = station._handlers;
  let country = 0;
  let typeName = "";
  /** The first half of the type name, with block B and the count of missed groups as it came. */
  let firstHalf = "";
  let firstAddress = -1;
  let missed = 0;

  handlers[GroupType.SlowLabels] = (_b, c, _d, errors) => {
    // Variant 0, whatever the linkage bit. Stations with no code send 00 or FF.
    if (
      !(c & 0x7000 || errors & (Errors.B | Errors.C)) &&
      (c & 255) % 255 &&
      (c & 255) !== country
    ) {
      station._report("ecc", (country = c & 255));
    }
  };

  // Two clean halves, one straight after the other.
  handlers[GroupType.TypeName] = (b, c, d, errors) => {
    const half = String.fromCharCode(c >> 8, c & 255, d >> 8, d & 255);
    if (b === firstAddress + 1 && b & 1 && missed === station._missed && !(errors & Errors.BCD)) {
      if (firstHalf + half !== typeName)
        station._later(station._reportText, 0, (typeName = firstHalf + half), "ptyn" as const);
    }
    firstHalf = half;
    firstAddress = errors & Errors.BCD ? -1 : b;
    missed = station._missed;
  };

  handlers[GroupType.OtherNetwork] = handlers[GroupType.OtherNetworkB] = otherNetworks(station);

  // Few stations send a long name, so it takes memory only once its first group comes.
  handlers[GroupType.LongName] = (b, c, d, errors) => {
    const text = _segmentedText(station, 7, 0, (bytes) =>
      station._report("longps", _unpad(fromUtf8(bytes))),
    );
    (handlers[GroupType.LongName] = text._take)(b, c, d, errors);
  };

  station._enhancedText = (message) => {
    const isUtf8 = message & 1;
    const text = _segmentedText(station, 31, 0, (bytes) => {
      let decoded = isUtf8 ? fromUtf8(bytes) : "";
      for (let i = 1; !isUtf8 && i < bytes.length; i += 2) {
        const code = bytes.charCodeAt(i - 1) * 256 + bytes.charCodeAt(i);
        // UCS-2 has no surrogates.
        decoded += code >> 11 === 27 ? "?" : _utf8(code);
      }
      station._report("ert", _unpad(decoded));
    });
    if (!isUtf8) text._terminator = "\x00\r";
    return text._take;
  };
}
