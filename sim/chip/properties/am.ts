import { hasAllAmBands, inFamily, isOneOf, type Part } from "../parts.js";
import { audioOutputProperties, commonProperties, thresholdProperties } from "./definition.js";
import { oneOf, range, when, type Definition } from "./definition.js";

/** Not in the guide: these come with the SSB patch. Their defaults are not known. */
const SSB_PROPERTIES: Definition[] = [
  [0x0100, "SSB_BFO", 0, 0xffff, (value) => Math.abs((value << 16) >> 16) <= 16_383],
  [0x0101, "SSB_MODE", 0, 0xbfff, (value) => (value & 0xf) <= 5 && (value & 0xf0) <= 0x10],
];

/** Section 5.3.2. */
export function amProperties(part: Part, patched: boolean): Definition[] {
  const version = part.versions.am;
  const automotive = inFamily(part, 4);
  const older = version <= 3;
  const lastFilter = version >= 5 ? 6 : version >= 3 ? 5 : 3;
  const filterBits = version >= 3 ? 0x10f : 0x0f;
  const avcGain = automotive ? 0x7800 : 0x1543;
  return [
    ...commonProperties(0x09),
    ...audioOutputProperties(part, "am"),
    ...when(patched, ...SSB_PROPERTIES),
    [0x3100, "AM_DEEMPHASIS", 0, 0x01],
    [0x3102, "AM_CHANNEL_FILTER", 3, filterBits, (value) => (value & 0xf) <= lastFilter],
    ...when(version >= 3, [
      0x3103,
      "AM_AUTOMATIC_VOLUME_CONTROL_MAX_GAIN",
      avcGain,
      0x7fff,
      range(0x1000, 0x7800),
    ]),
    ...when(
      version >= 3 && hasAllAmBands(part),
      [0x3104, "AM_MODE_AFC_SW_PULL_IN_RANGE", 8695, 0xffff],
      [0x3105, "AM_MODE_AFC_SW_LOCK_IN_RANGE", 11_765, 0xffff],
    ),
    [0x3200, "AM_RSQ_INT_SOURCE", 0, 0x0f],
    ...thresholdProperties("AM", 0x3200),
    [0x3300, "AM_SOFT_MUTE_RATE", 64, 0xffff, range(1, 255)],
    [0x3301, "AM_SOFT_MUTE_SLOPE", older ? 2 : 1, 0x0f, range(1, 5)],
    [0x3302, "AM_SOFT_MUTE_MAX_ATTENUATION", older ? 16 : 8, 0x3f],
    [0x3303, "AM_SOFT_MUTE_SNR_THRESHOLD", older ? 10 : 8, 0x3f],
    [0x3400, "AM_SEEK_BAND_BOTTOM", 520, 0xffff, range(149, 23_000)],
    [0x3401, "AM_SEEK_BAND_TOP", version === 1 ? 1721 : 1710, 0xffff, range(149, 23_000)],
    [0x3402, "AM_SEEK_FREQ_SPACING", 10, 0x0f, oneOf(1, 5, 9, 10)],
    [0x3403, "AM_SEEK_TUNE_SNR_THRESHOLD", 5, 0x3f],
    [0x3404, "AM_SEEK_TUNE_RSSI_THRESHOLD", 25, 0x3f],
    ...when(
      automotive,
      [0x3304, "AM_SOFT_MUTE_RELEASE_RATE", 8192, 0x7fff, range(1, 32_767)],
      [0x3305, "AM_SOFT_MUTE_ATTACK_RATE", 8192, 0x7fff, range(1, 32_767)],
      [0x3702, "AM_AGC_ATTACK_RATE", 4, 0xff, range(4, 248, 4)],
      [0x3703, "AM_AGC_RELEASE_RATE", 140, 0xff, range(4, 248, 4)],
      [0x3705, "AM_FRONTEND_AGC_CONTROL", 0x130c, 0xffff],
    ),
    ...when(
      isOneOf(part, 42, 43, 44, 45),
      [0x3900, "AM_NB_DETECT_THRESHOLD", 12, 0xffff, range(0, 90)],
      [0x3901, "AM_NB_INTERVAL", 55, 0xffff, range(15, 110)],
      [0x3902, "AM_NB_RATE", 64, 0xffff, range(1, 64)],
      [0x3903, "AM_NB_IIR_FILTER", 300, 0xffff, range(300, 1600)],
      [0x3904, "AM_NB_DELAY", 172, 0xffff, range(125, 219)],
    ),
  ];
}
