import { hasMultipath, inFamily, isOneOf, lowestFmFrequency, receivesRds } from "../parts.js";
import type { Part } from "../parts.js";
import { audioOutputProperties, commonProperties, thresholdProperties } from "./definition.js";
import { oneOf, range, when, type Definition } from "./definition.js";

const percent = range(0, 100);
const rate = range(0, 32_767);

function audioProperties(part: Part): Definition[] {
  const { revision } = part;
  const consumer = isOneOf(part, 4, 5) || inFamily(part, 3);
  return [
    ...audioOutputProperties(part, "fm"),
    [0x1100, "FM_DEEMPHASIS", 2, 0x03, oneOf(1, 2)],
    ...when(
      (consumer || isOneOf(part, 6, 20, 21)) && revision < "D50",
      [0x1105, "FM_BLEND_STEREO_THRESHOLD", 49, 0x7f],
      [0x1106, "FM_BLEND_MONO_THRESHOLD", 30, 0x7f],
    ),
    [0x1207, "FM_RSQ_BLEND_THRESHOLD", 0x81, 0xff, (value) => percent(value & 0x7f)],
    ...when(revision <= (consumer ? "C40" : "B20"), [
      0x1300,
      "FM_SOFT_MUTE_RATE",
      64,
      0xff,
      range(1, 255),
    ]),
    ...when(((consumer || isOneOf(part, 6)) && revision >= "C40") || inFamily(part, 4), [
      0x1301,
      "FM_SOFT_MUTE_SLOPE",
      2,
      0xff,
      range(0, 63),
    ]),
    [0x1302, "FM_SOFT_MUTE_MAX_ATTENUATION", 16, 0x1f],
    [0x1303, "FM_SOFT_MUTE_SNR_THRESHOLD", 4, 0x0f],
    ...when(
      hasMultipath(part),
      [0x1304, "FM_SOFT_MUTE_RELEASE_RATE", 8192, 0x7fff, range(1, 32_767)],
      [0x1305, "FM_SOFT_MUTE_ATTACK_RATE", 8192, 0x7fff, range(1, 32_767)],
      [0x1800, "FM_BLEND_RSSI_STEREO_THRESHOLD", 49, 0x7f],
      [0x1801, "FM_BLEND_RSSI_MONO_THRESHOLD", 30, 0x7f],
      [0x1802, "FM_BLEND_RSSI_ATTACK_RATE", 4000, 0xffff, rate],
      [0x1803, "FM_BLEND_RSSI_RELEASE_RATE", 400, 0xffff, rate],
      [0x1804, "FM_BLEND_SNR_STEREO_THRESHOLD", 27, 0x7f],
      [0x1805, "FM_BLEND_SNR_MONO_THRESHOLD", 14, 0x7f],
      [0x1806, "FM_BLEND_SNR_ATTACK_RATE", 4000, 0xffff, rate],
      [0x1807, "FM_BLEND_SNR_RELEASE_RATE", 400, 0xffff, rate],
      [0x1808, "FM_BLEND_MULTIPATH_STEREO_THRESHOLD", 20, 0x7f, percent],
      [0x1809, "FM_BLEND_MULTIPATH_MONO_THRESHOLD", 60, 0x7f, percent],
      [0x180a, "FM_BLEND_MULTIPATH_ATTACK_RATE", 4000, 0xffff, rate],
      [0x180b, "FM_BLEND_MULTIPATH_RELEASE_RATE", 40, 0xffff, rate],
      [0x1a00, "FM_HICUT_SNR_HIGH_THRESHOLD", 24, 0x7f],
      [0x1a01, "FM_HICUT_SNR_LOW_THRESHOLD", 15, 0x7f],
      [0x1a02, "FM_HICUT_ATTACK_RATE", 20_000, 0xffff, rate],
      [0x1a03, "FM_HICUT_RELEASE_RATE", 20, 0xffff, rate],
      [0x1a04, "FM_HICUT_MULTIPATH_TRIGGER_THRESHOLD", 20, 0x7f, percent],
      [0x1a05, "FM_HICUT_MULTIPATH_END_THRESHOLD", 60, 0x7f, percent],
      [0x1a06, "FM_HICUT_CUTOFF_FREQUENCY", 0, 0x77],
    ),
    ...when(
      isOneOf(part, 42, 43, 44, 45),
      [0x1900, "FM_NB_DETECT_THRESHOLD", 16, 0xffff, range(0, 90)],
      [0x1901, "FM_NB_INTERVAL", 24, 0xffff, range(8, 48)],
      [0x1902, "FM_NB_RATE", 64, 0xffff, range(1, 64)],
      [0x1903, "FM_NB_IIR_FILTER", 300, 0xffff, range(300, 1600)],
      [0x1904, "FM_NB_DELAY", 170, 0xffff, range(125, 219)],
    ),
    // Appendix B: a debug feature that makes periodic noise until it is set to 0.
    ...when(revision === "D60", [0xff00, "FM_DEBUG", 1, 0xffff, oneOf(0)]),
  ];
}

/** Section 5.2.2. */
export function fmProperties(part: Part): Definition[] {
  const version = part.versions.fm;
  const bandEdge = range(lowestFmFrequency(part), 10_800, 5);
  const reportsNewBlocks = isOneOf(part, 6) || hasMultipath(part);
  return [
    ...commonProperties(receivesRds(part) ? 0x0d : 0x09),
    ...(isOneOf(part, 49) ? [] : audioProperties(part)),
    ...when(isOneOf(part, 6, 49) || part.revision >= "D50", [
      0x1102,
      "FM_CHANNEL_FILTER",
      isOneOf(part, 4, 30, 34, 84) ? 0 : 1,
      0xffff,
      range(version === 3 ? 1 : 0, 4),
    ]),
    ...when(isOneOf(part, 4, 5, 6, 20, 21), [0x1107, "FM_ANTENNA_INPUT", 0, 0x01]),
    [0x1108, "FM_MAX_TUNE_ERROR", version <= 2 ? 30 : 20, 0xff],
    [0x1200, "FM_RSQ_INT_SOURCE", 0, hasMultipath(part) ? 0xbf : 0x8f],
    ...thresholdProperties("FM", 0x1200),
    ...when(
      hasMultipath(part),
      [0x1205, "FM_RSQ_MULTIPATH_HI_THRESHOLD", 127, 0x7f],
      [0x1206, "FM_RSQ_MULTIPATH_LO_THRESHOLD", 0, 0x7f],
      [0x1503, "FM_RDS_CONFIDENCE", 0x1111, 0xffff],
    ),
    [0x1400, "FM_SEEK_BAND_BOTTOM", 8750, 0xffff, bandEdge],
    [0x1401, "FM_SEEK_BAND_TOP", 10_790, 0xffff, bandEdge],
    [0x1402, "FM_SEEK_FREQ_SPACING", 10, 0x1f, oneOf(5, 10, 20)],
    [0x1403, "FM_SEEK_TUNE_SNR_THRESHOLD", 3, 0x7f],
    [0x1404, "FM_SEEK_TUNE_RSSI_THRESHOLD", 20, 0x7f],
    ...when(
      receivesRds(part),
      [0x1500, "FM_RDS_INT_SOURCE", 0, reportsNewBlocks ? 0x37 : 0x07],
      [0x1501, "FM_RDS_INT_FIFO_COUNT", 0, 0xff, range(0, 25)],
      [0x1502, "FM_RDS_CONFIG", 0, 0xff01],
    ),
    ...when(
      inFamily(part, 4),
      [0x1700, "FM_AGC_ATTACK_RATE", 4, 0xff, range(4, 248, 4)],
      [0x1701, "FM_AGC_RELEASE_RATE", 140, 0xff, range(4, 248, 4)],
      [0x180c, "FM_BLEND_MAX_STEREO_SEPARATION", 0, 0x07],
    ),
  ];
}
