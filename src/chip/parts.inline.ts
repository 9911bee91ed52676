// Which part and revision has which trait: AN332 table 1, tables 30 to 41, and the "Available in"
// line of each command and property.
import { Trait } from "./traits.js";

/** Revisions, oldest first, by the last two digits of the part number. */
export const REVISIONS: { [part: number]: string[] } = {};
(
  [
    [[4, 5, 31, 34, 35], "B20 C40 D50 D60"],
    [[6], "B20 C30 D50"],
    [[7, 21], "B20"],
    [[10], "A10 A20 B30 B31"],
    [[11, 12, 13], "A20 B30 B31"],
    [[20], "A10 B20"],
    [[30], "A10 B20 C40 D50 D60"],
    [[32], "D60"],
    [[36, 37, 38, 39], "B20 C40"],
    [[40, 41, 42, 43, 44, 45, 49], "C10"],
    [[84, 85], "B20 D50"],
  ] as [number[], string][]
).forEach(([parts, revisions]) =>
  parts.forEach((part) => (REVISIONS[part] = revisions.split(" "))),
);

export function traitsOf(number: number, revision: string): number {
  // The Si4732 behaves as an Si4735-D60.
  const part = number === 32 ? 35 : number;
  const firmware = Number(revision[1]);
  const is = (...parts: number[]): boolean => parts.indexOf(part) >= 0;
  const within = (first: number, last: number): boolean => part >= first && part <= last;

  const automotive = within(40, 49);
  const fm = !is(7) && !within(10, 13);
  const audio = !is(49);
  const modern = fm && (automotive || firmware >= 3);
  const advanced = automotive || (is(6) && firmware >= 3) || firmware >= 5;
  // The Si4720-A10 already has FMTX 2.0 (table 34), and with it the limiter and digital input.
  const pastA10 = revision !== "A10" || is(20);

  const rules: [Trait, boolean][] = [
    [Trait.Fm, fm],
    [Trait.Am, within(30, 37) || within(40, 45)],
    [Trait.Tx, within(10, 21)],
    [Trait.Wb, is(7, 42, 43) || within(36, 39)],
    [Trait.ShortWave, is(34, 35) || within(42, 45)],
    [Trait.Rds, is(5, 6, 11, 13, 21, 31, 35, 37, 39, 41, 43, 45, 49, 85)],
    [Trait.Same, is(7)],
    [Trait.NoiseMeasure, is(12, 13, 20, 21)],
    [Trait.Audio, audio],
    [
      Trait.DigitalOutput,
      is(5, 6, 21, 31, 35, 37, 39, 41, 43, 45, 84, 85) || (is(30, 34) && firmware >= 6),
    ],
    [Trait.DigitalWeatherOutput, is(37, 39, 43) && modern],
    [Trait.ShortAntenna, is(4, 5, 6, 20, 21)],
    [Trait.OldBlend, fm && part < 40 && firmware < 5],
    [Trait.AdvancedAudio, advanced && audio],
    [Trait.Multipath, advanced],
    [Trait.FmChannelFilter, is(6, 49) || firmware >= 5],
    [Trait.FmSoftMuteRate, fm && !automotive && firmware <= (is(6, 84, 85) ? 2 : 4)],
    [Trait.FmSoftMuteSlope, automotive ? audio : fm && part < 40 && firmware >= 4],
    [Trait.Automotive, automotive],
    [Trait.NoiseBlanker, within(42, 45)],
    [Trait.FastTune, modern],
    [Trait.WideFm, modern || is(6)],
    [Trait.DebugNoise, revision === "D60"],
    [Trait.PastA10, pastA10],
  ];
  return rules.reduce((traits, [trait, present]) => (present ? traits | trait : traits), 0);
}

/**
 * For each part, "#" and its number, then one record for each revision that differs from the next
 * newer one, newest first: the firmware's major digit and the traits as 5 digits of base 36.
 */
export function packParts(parts: number[]): string {
  const entries = parts.map((part) => {
    const records = REVISIONS[part]
      .map((revision) => revision[1] + ("0000" + traitsOf(part, revision).toString(36)).slice(-5))
      .filter((record, at, all) => !at || record.slice(1) !== all[at - 1].slice(1));
    return "#" + (100 + part).toString().slice(1) + records.reverse().join("");
  });
  return entries.join("") + "#";
}

export const PART_TABLE: string = packParts(Object.keys(REVISIONS).map(Number));

/** What the build needs to know of a part, to choose what goes into its firmware. */
export function abilitiesOf(part: number, revision: string): { [ability: string]: boolean } {
  const has = (trait: Trait): boolean => !!(traitsOf(part, revision) & trait);
  return {
    fm: has(Trait.Fm),
    am: has(Trait.Am),
    wb: has(Trait.Wb),
    tx: has(Trait.Tx),
    shortWave: has(Trait.ShortWave),
    rds: has(Trait.Rds),
    same: has(Trait.Same),
    audio: has(Trait.Audio),
    crystal: !has(Trait.Automotive),
  };
}
