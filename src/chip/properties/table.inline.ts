// Every property of AN332 sections 5.1.2, 5.2.2, 5.3.2 and 5.4.2, as its own definition gives it.
import { Trait } from "../traits.js";
import { FineTrait } from "./traits.js";

export type Needs = Trait | FineTrait;

/**
 * Values that the bits of `mask` may hold, left in their place in the word. A word is good if each
 * of its fields is within one of that field's spans, and no bit outside the fields is set.
 */
export interface Span {
  mask: number;
  min: number;
  max: number;
  step: number;
  needs?: Needs;
}

/** A number, or a trait with the value for the parts that have it and for those that do not. */
export type Default = number | [trait: Needs, present: number, absent: number];

export type Row = [id: number, name: string, initial: Default, spans: Span[], needs?: Needs];

const WORD = 0xffff;

const range = (min: number, max: number, step = 1): Span[] => [{ mask: WORD, min, max, step }];
const upTo = (max: number): Span[] => range(0, max);
const flags = (mask: number): Span[] => [{ mask, min: 0, max: mask, step: 1 }];
const either = (...spans: Span[][]): Span[] => ([] as Span[]).concat(...spans);
const fields = either;
const oneOf = (...values: number[]): Span[] => either(...values.map((one) => range(one, one)));
const only = (needs: Needs, spans: Span[]): Span[] => spans.map((span) => ({ ...span, needs }));

/** Moves spans into the field at these bits. */
function at(mask: number, spans: Span[]): Span[] {
  const unit = mask & -mask;
  return spans.map((span) => ({ ...span, mask, min: span.min * unit, max: span.max * unit }));
}

/** Flags that must stay 0 on the parts without a trait. */
const flagsWith = (needs: Needs, mask: number): Span[] =>
  either(at(mask, oneOf(0)), only(needs, flags(mask)));

const SAMPLE_RATE = either(oneOf(0), range(32000, 48000));
const OUTPUT_MODES = at(0x78, oneOf(0, 6, 8, 12));
const RATE = upTo(32767);
const AGC_RATE = range(4, 248, 4);
const FM_SEEK_LIMIT = either(range(7600, 10800, 5), only(Trait.WideFm, range(6400, 7595, 5)));

const CLOCK: Row[] = [
  [0x0201, "REFCLK_FREQ", 32768, either(oneOf(0), range(31130, 34406))],
  [0x0202, "REFCLK_PRESCALE", 1, fields(at(0x0fff, range(1, 4095)), flags(0x1000))],
];

const AUDIO: Row[] = [
  [0x4000, "RX_VOLUME", 63, upTo(63), Trait.Audio],
  [0x4001, "RX_HARD_MUTE", 0, upTo(3), Trait.Audio],
];

function digitalOutput(needs: Needs, formatFlags: number): Row[] {
  return [
    [0x0102, "DIGITAL_OUTPUT_FORMAT", 0, fields(flags(formatFlags), OUTPUT_MODES), needs],
    [0x0104, "DIGITAL_OUTPUT_SAMPLE_RATE", 0, SAMPLE_RATE, needs],
  ];
}

function signalThresholds(first: number, prefix: string): Row[] {
  return [
    [first, prefix + "_RSQ_SNR_HI_THRESHOLD", 127, upTo(127)],
    [first + 1, prefix + "_RSQ_SNR_LO_THRESHOLD", 0, upTo(127)],
    [first + 2, prefix + "_RSQ_RSSI_HI_THRESHOLD", 127, upTo(127)],
    [first + 3, prefix + "_RSQ_RSSI_LO_THRESHOLD", 0, upTo(127)],
  ];
}

// prettier-ignore
const FM: Row[] = [
  [0x0001, "GPO_IEN", 0, fields(flags(0x09c9), flagsWith(Trait.Rds, 0x0404))],
  ...digitalOutput(Trait.DigitalOutput, 0x87),
  ...CLOCK,
  [0x1100, "FM_DEEMPHASIS", 2, range(1, 2), Trait.Audio],
  [0x1102, "FM_CHANNEL_FILTER", [Trait.Rds, 1, 0], either(range(1, 4), only(Trait.Multipath, oneOf(0))), Trait.FmChannelFilter],
  [0x1105, "FM_BLEND_STEREO_THRESHOLD", 49, upTo(127), Trait.OldBlend],
  [0x1106, "FM_BLEND_MONO_THRESHOLD", 30, upTo(127), Trait.OldBlend],
  [0x1107, "FM_ANTENNA_INPUT", 0, upTo(1), Trait.ShortAntenna],
  [0x1108, "FM_MAX_TUNE_ERROR", [Trait.WideFm, 20, 30], upTo(255)],
  [0x1200, "FM_RSQ_INT_SOURCE", 0, fields(flags(0x8f), flagsWith(Trait.Multipath, 0x30))],
  ...signalThresholds(0x1201, "FM"),
  [0x1205, "FM_RSQ_MULTIPATH_HI_THRESHOLD", 127, upTo(127), Trait.Multipath],
  [0x1206, "FM_RSQ_MULTIPATH_LO_THRESHOLD", 0, upTo(127), Trait.Multipath],
  [0x1207, "FM_RSQ_BLEND_THRESHOLD", 0x81, fields(at(0x7f, upTo(100)), flags(0x80)), Trait.Audio],
  [0x1300, "FM_SOFT_MUTE_RATE", 64, range(1, 255), Trait.FmSoftMuteRate],
  [0x1301, "FM_SOFT_MUTE_SLOPE", 2, upTo(63), Trait.FmSoftMuteSlope],
  [0x1302, "FM_SOFT_MUTE_MAX_ATTENUATION", 16, upTo(31), Trait.Audio],
  [0x1303, "FM_SOFT_MUTE_SNR_THRESHOLD", 4, upTo(15), Trait.Audio],
  [0x1304, "FM_SOFT_MUTE_RELEASE_RATE", 8192, range(1, 32767), Trait.AdvancedAudio],
  [0x1305, "FM_SOFT_MUTE_ATTACK_RATE", 8192, range(1, 32767), Trait.AdvancedAudio],
  [0x1400, "FM_SEEK_BAND_BOTTOM", 8750, FM_SEEK_LIMIT],
  [0x1401, "FM_SEEK_BAND_TOP", 10790, FM_SEEK_LIMIT],
  [0x1402, "FM_SEEK_FREQ_SPACING", 10, oneOf(5, 10, 20)],
  [0x1403, "FM_SEEK_TUNE_SNR_THRESHOLD", 3, upTo(127)],
  [0x1404, "FM_SEEK_TUNE_RSSI_THRESHOLD", 20, upTo(127)],
  [0x1500, "FM_RDS_INT_SOURCE", 0, fields(flags(0x07), flagsWith(FineTrait.RdsBlocks, 0x30)), Trait.Rds],
  [0x1501, "FM_RDS_INT_FIFO_COUNT", 0, upTo(25), Trait.Rds],
  [0x1502, "FM_RDS_CONFIG", 0, flags(0xff01), Trait.Rds],
  [0x1503, "FM_RDS_CONFIDENCE", 0x1111, upTo(WORD), Trait.Multipath],
  [0x1700, "FM_AGC_ATTACK_RATE", 4, AGC_RATE, Trait.Automotive],
  [0x1701, "FM_AGC_RELEASE_RATE", 140, AGC_RATE, Trait.Automotive],
  [0x1800, "FM_BLEND_RSSI_STEREO_THRESHOLD", 49, upTo(127), Trait.AdvancedAudio],
  [0x1801, "FM_BLEND_RSSI_MONO_THRESHOLD", 30, upTo(127), Trait.AdvancedAudio],
  [0x1802, "FM_BLEND_RSSI_ATTACK_RATE", 4000, RATE, Trait.AdvancedAudio],
  [0x1803, "FM_BLEND_RSSI_RELEASE_RATE", 400, RATE, Trait.AdvancedAudio],
  [0x1804, "FM_BLEND_SNR_STEREO_THRESHOLD", 27, upTo(127), Trait.AdvancedAudio],
  [0x1805, "FM_BLEND_SNR_MONO_THRESHOLD", 14, upTo(127), Trait.AdvancedAudio],
  [0x1806, "FM_BLEND_SNR_ATTACK_RATE", 4000, RATE, Trait.AdvancedAudio],
  [0x1807, "FM_BLEND_SNR_RELEASE_RATE", 400, RATE, Trait.AdvancedAudio],
  [0x1808, "FM_BLEND_MULTIPATH_STEREO_THRESHOLD", 20, upTo(100), Trait.AdvancedAudio],
  [0x1809, "FM_BLEND_MULTIPATH_MONO_THRESHOLD", 60, upTo(100), Trait.AdvancedAudio],
  [0x180a, "FM_BLEND_MULTIPATH_ATTACK_RATE", 4000, RATE, Trait.AdvancedAudio],
  [0x180b, "FM_BLEND_MULTIPATH_RELEASE_RATE", 40, RATE, Trait.AdvancedAudio],
  [0x180c, "FM_BLEND_MAX_STEREO_SEPARATION", 0, upTo(7), Trait.Automotive],
  [0x1900, "FM_NB_DETECT_THRESHOLD", 16, upTo(90), Trait.NoiseBlanker],
  [0x1901, "FM_NB_INTERVAL", 24, range(8, 48), Trait.NoiseBlanker],
  [0x1902, "FM_NB_RATE", 64, range(1, 64), Trait.NoiseBlanker],
  [0x1903, "FM_NB_IIR_FILTER", 300, range(300, 1600), Trait.NoiseBlanker],
  [0x1904, "FM_NB_DELAY", 170, range(125, 219), Trait.NoiseBlanker],
  [0x1a00, "FM_HICUT_SNR_HIGH_THRESHOLD", 24, upTo(127), Trait.AdvancedAudio],
  [0x1a01, "FM_HICUT_SNR_LOW_THRESHOLD", 15, upTo(127), Trait.AdvancedAudio],
  [0x1a02, "FM_HICUT_ATTACK_RATE", 20000, RATE, Trait.AdvancedAudio],
  [0x1a03, "FM_HICUT_RELEASE_RATE", 20, RATE, Trait.AdvancedAudio],
  [0x1a04, "FM_HICUT_MULTIPATH_TRIGGER_THRESHOLD", 20, upTo(100), Trait.AdvancedAudio],
  [0x1a05, "FM_HICUT_MULTIPATH_END_THRESHOLD", 60, upTo(100), Trait.AdvancedAudio],
  [0x1a06, "FM_HICUT_CUTOFF_FREQUENCY", 0, flags(0x77), Trait.AdvancedAudio],
  ...AUDIO,
];

const AM_FILTERS = either(
  upTo(3),
  only(Trait.FastTune, range(4, 5)),
  only(FineTrait.Amrx5, oneOf(6)),
);

// prettier-ignore
const AM: Row[] = [
  [0x0001, "GPO_IEN", 0, flags(0x09c9)],
  ...digitalOutput(Trait.DigitalOutput, 0x83),
  ...CLOCK,
  [0x3100, "AM_DEEMPHASIS", 0, upTo(1)],
  [0x3102, "AM_CHANNEL_FILTER", 3, fields(at(0x0f, AM_FILTERS), flagsWith(Trait.FastTune, 0x0100))],
  [0x3103, "AM_AUTOMATIC_VOLUME_CONTROL_MAX_GAIN", [Trait.Automotive, 0x7800, 0x1543], range(0x1000, 0x7800), Trait.FastTune],
  [0x3104, "AM_MODE_AFC_SW_PULL_IN_RANGE", 8695, upTo(WORD), FineTrait.ShortWaveAfc],
  [0x3105, "AM_MODE_AFC_SW_LOCK_IN_RANGE", 11765, upTo(WORD), FineTrait.ShortWaveAfc],
  [0x3200, "AM_RSQ_INT_SOURCE", 0, upTo(15)],
  ...signalThresholds(0x3201, "AM"),
  [0x3300, "AM_SOFT_MUTE_RATE", 64, range(1, 255)],
  [0x3301, "AM_SOFT_MUTE_SLOPE", [FineTrait.Amrx5, 1, 2], range(1, 5)],
  [0x3302, "AM_SOFT_MUTE_MAX_ATTENUATION", [FineTrait.Amrx5, 8, 16], upTo(63)],
  [0x3303, "AM_SOFT_MUTE_SNR_THRESHOLD", [FineTrait.Amrx5, 8, 10], upTo(63)],
  [0x3304, "AM_SOFT_MUTE_RELEASE_RATE", 8192, range(1, 32767), Trait.Automotive],
  [0x3305, "AM_SOFT_MUTE_ATTACK_RATE", 8192, range(1, 32767), Trait.Automotive],
  [0x3400, "AM_SEEK_BAND_BOTTOM", 520, range(149, 23000)],
  [0x3401, "AM_SEEK_BAND_TOP", [Trait.PastA10, 1710, 1721], range(149, 23000)],
  [0x3402, "AM_SEEK_FREQ_SPACING", 10, oneOf(1, 5, 9, 10)],
  [0x3403, "AM_SEEK_TUNE_SNR_THRESHOLD", 5, upTo(63)],
  [0x3404, "AM_SEEK_TUNE_RSSI_THRESHOLD", 25, upTo(63)],
  [0x3702, "AM_AGC_ATTACK_RATE", 4, AGC_RATE, Trait.Automotive],
  [0x3703, "AM_AGC_RELEASE_RATE", 140, AGC_RATE, Trait.Automotive],
  [0x3705, "AM_FRONTEND_AGC_CONTROL", 0x130c, upTo(WORD), Trait.Automotive],
  [0x3900, "AM_NB_DETECT_THRESHOLD", 12, upTo(90), Trait.NoiseBlanker],
  [0x3901, "AM_NB_INTERVAL", 55, range(15, 110), Trait.NoiseBlanker],
  [0x3902, "AM_NB_RATE", 64, range(1, 64), Trait.NoiseBlanker],
  [0x3903, "AM_NB_IIR_FILTER", 300, range(300, 1600), Trait.NoiseBlanker],
  [0x3904, "AM_NB_DELAY", 172, range(125, 219), Trait.NoiseBlanker],
  ...AUDIO,
];

// prettier-ignore
const TX: Row[] = [
  [0x0001, "GPO_IEN", 0, fields(flags(0x03c3), flagsWith(Trait.Rds, 0x0404))],
  [0x0101, "DIGITAL_INPUT_FORMAT", 0, fields(flags(0x87), at(0x78, oneOf(0, 1, 7, 9, 13))), Trait.PastA10],
  [0x0103, "DIGITAL_INPUT_SAMPLE_RATE", 0, SAMPLE_RATE, Trait.PastA10],
  ...CLOCK,
  [0x2100, "TX_COMPONENT_ENABLE", 3, either(upTo(3), only(Trait.Rds, range(4, 7)))],
  [0x2101, "TX_AUDIO_DEVIATION", 6825, upTo(9000)],
  [0x2102, "TX_PILOT_DEVIATION", 675, upTo(9000)],
  // Its text says 7.5 kHz at most, and its range 90 kHz.
  [0x2103, "TX_RDS_DEVIATION", 200, upTo(750), Trait.Rds],
  [0x2104, "TX_LINE_INPUT_LEVEL", 0x327c, flags(0x33ff)],
  [0x2105, "TX_LINE_INPUT_MUTE", 0, upTo(3)],
  [0x2106, "TX_PREEMPHASIS", 0, upTo(2)],
  [0x2107, "TX_PILOT_FREQUENCY", 19000, upTo(19000)],
  [0x2200, "TX_ACOMP_ENABLE", 2, either(upTo(1), only(Trait.PastA10, range(2, 3)))],
  [0x2201, "TX_ACOMP_THRESHOLD", -40, range(-40, 0)],
  [0x2202, "TX_ACOMP_ATTACK_TIME", 0, upTo(9)],
  [0x2203, "TX_ACOMP_RELEASE_TIME", 4, upTo(4)],
  [0x2204, "TX_ACOMP_GAIN", 15, upTo(20)],
  [0x2205, "TX_LIMITER_RELEASE_TIME", 102, range(5, 2000), Trait.PastA10],
  [0x2300, "TX_ASQ_INTERRUPT_SELECT", 0, upTo(7)],
  [0x2301, "TX_ASQ_LEVEL_LOW", 0, at(0xff, range(-70, 0))],
  [0x2302, "TX_ASQ_DURATION_LOW", 0, upTo(WORD)],
  [0x2303, "TX_ASQ_LEVEL_HIGH", 0, at(0xff, range(-70, 0))],
  [0x2304, "TX_ASQ_DURATION_HIGH", 0, upTo(WORD)],
  [0x2c00, "TX_RDS_INTERRUPT_SOURCE", 0, upTo(31), Trait.Rds],
  [0x2c01, "TX_RDS_PI", 0x40a7, upTo(WORD), Trait.Rds],
  [0x2c02, "TX_RDS_PS_MIX", 3, upTo(6), Trait.Rds],
  [0x2c03, "TX_RDS_PS_MISC", 0x1008, flags(0xfff8), Trait.Rds],
  [0x2c04, "TX_RDS_PS_REPEAT_COUNT", 3, range(1, 255), Trait.Rds],
  [0x2c05, "TX_RDS_PS_MESSAGE_COUNT", 1, range(1, 12), Trait.Rds],
  // The codes that it lists, since the range that it states holds none of them.
  [0x2c06, "TX_RDS_PS_AF", 0xe0e0, either(oneOf(0xe0e0), range(0xe101, 0xe1cc)), Trait.Rds],
  [0x2c07, "TX_RDS_FIFO_SIZE", 0, either(oneOf(0, 4, 7), range(10, 54)), Trait.Rds],
];

// prettier-ignore
const WB: Row[] = [
  [0x0001, "GPO_IEN", 0, fields(flags(0x0bcb), flagsWith(Trait.Same, 0x0404))],
  ...digitalOutput(Trait.DigitalWeatherOutput, 0x87),
  ...CLOCK,
  [0x5108, "WB_MAX_TUNE_ERROR", 10, upTo(15)],
  [0x5200, "WB_RSQ_INT_SOURCE", 0, upTo(15)],
  ...signalThresholds(0x5201, "WB"),
  [0x5403, "WB_VALID_SNR_THRESHOLD", 3, upTo(127)],
  [0x5404, "WB_VALID_RSSI_THRESHOLD", 20, upTo(127)],
  [0x5500, "WB_SAME_INTERRUPT_SOURCE", 0, upTo(15), Trait.Same],
  [0x5600, "WB_ASQ_INT_SOURCE", 0, upTo(3)],
  ...AUDIO,
];

/** Indexed by Component. */
export const PROPERTIES: Row[][] = [FM, AM, TX, WB];

/** The bit at which `hasTrait` finds a trait. */
export const bitOf = (needs?: Needs): number => (needs ? needs.toString(2).length - 1 : 0);

/** Numbers in base 36 between commas. A 0 is left empty, and left out at the end. */
export function packNumbers(numbers: number[]): string {
  return numbers
    .map((number) => (number ? number.toString(36) : ""))
    .join()
    .replace(/,+$/, "");
}
