// What each component accepts, packed for the board.
//
// A record is "#", the ID in base 36, ":" and the bit of the trait that it needs. Then comes, for
// each span, "/" and its max, min, mask, trait bit and step, where 0 means the whole word or a step
// of 1. The IDs 0x20 to 0x81 are commands.
import { Component } from "../protocol.js";
import { Trait } from "../traits.js";
import { bitOf, type Needs, packNumbers, PROPERTIES, type Span } from "./table.inline.js";

/** Espruino finds any key in a string that ends with the start of it, so a "#" alone will not do. */
const END = "#.";

type Rule = [id: number, needs?: Needs, spans?: Span[]];

function packSpan({ max, min, mask, needs, step }: Span): string {
  return "/" + packNumbers([max, min, mask % 0xffff, bitOf(needs), step > 1 ? step : 0]);
}

/** `commands` are those that every part with the component has (tables 4, 8, 12 and 17). */
function pack(component: Component, commands: number[], others: Rule[]): string {
  const rules: Rule[] = [
    ...PROPERTIES[component].map(([id, , , spans, needs]): Rule => [id, needs, spans]),
    ...commands.map((id): Rule => [id]),
    [0x80, Trait.PastA10],
    [0x81, Trait.PastA10],
    ...others,
  ];
  return rules
    .map(
      ([id, needs, spans = []]) =>
        "#" + id.toString(36) + ":" + packNumbers([bitOf(needs)]) + spans.map(packSpan).join(""),
    )
    .join("")
    .concat(END);
}

export const FM_RULES: string = pack(
  Component.Fm,
  [0x20, 0x21, 0x22, 0x23, 0x27, 0x28],
  [
    [0x24, Trait.Rds],
    // The debug feature of appendix B, which may only be switched off.
    [0xff00, Trait.DebugNoise, [{ mask: 0xffff, min: 0, max: 0, step: 1 }]],
  ],
);

export const AM_RULES: string = pack(Component.Am, [0x40, 0x41, 0x42, 0x43, 0x47, 0x48], []);

export const TX_RULES: string = pack(
  Component.Tx,
  [0x30, 0x31, 0x33, 0x34],
  [
    [0x32, Trait.NoiseMeasure],
    [0x35, Trait.Rds],
    [0x36, Trait.Rds],
  ],
);

export const WB_RULES: string = pack(
  Component.Wb,
  [0x50, 0x52, 0x53, 0x55, 0x57, 0x58],
  [[0x54, Trait.Same]],
);
