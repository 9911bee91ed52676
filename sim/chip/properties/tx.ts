import { hasDigitalAudio, transmitsRds, type Part } from "../parts.js";
import { commonProperties, DIGITAL_INPUT_SAMPLE_RATE, sampleRate } from "./definition.js";
import { range, when, zeroOr, type Definition } from "./definition.js";

/** -70 to 0 dBFS, in the low byte alone. */
const audioLevel = zeroOr(range(0x100 - 70, 0xff));

function knownInputMode(value: number): boolean {
  return [0, 1, 7, 9, 13].includes((value >> 3) & 0xf);
}

function alternativeFrequency(value: number): boolean {
  return value === 0xe0e0 || range(0xe101, 0xe1cc)(value);
}

function fifoSize(value: number): boolean {
  return [0, 4, 7].includes(value) || range(10, 54)(value);
}

/** Section 5.1.2. */
export function txProperties(part: Part): Definition[] {
  const hasRds = transmitsRds(part);
  const hasLimiter = part.versions.tx >= 2;
  return [
    ...commonProperties(hasRds ? 0x07 : 0x03),
    ...when(
      hasDigitalAudio(part, "tx"),
      [0x0101, "DIGITAL_INPUT_FORMAT", 0, 0xff, knownInputMode],
      [DIGITAL_INPUT_SAMPLE_RATE, "DIGITAL_INPUT_SAMPLE_RATE", 0, 0xffff, sampleRate],
    ),
    [0x2100, "TX_COMPONENT_ENABLE", 3, hasRds ? 0x07 : 0x03],
    [0x2101, "TX_AUDIO_DEVIATION", 6825, 0xffff, range(0, 9000)],
    [0x2102, "TX_PILOT_DEVIATION", 675, 0xffff, range(0, 9000)],
    [0x2104, "TX_LINE_INPUT_LEVEL", 0x327c, 0x33ff],
    [0x2105, "TX_LINE_INPUT_MUTE", 0, 0x03],
    [0x2106, "TX_PREEMPHASIS", 0, 0x03, range(0, 2)],
    [0x2107, "TX_PILOT_FREQUENCY", 19_000, 0xffff, range(0, 19_000)],
    [0x2200, "TX_ACOMP_ENABLE", 2, hasLimiter ? 0x03 : 0x01],
    [0x2201, "TX_ACOMP_THRESHOLD", 0xffd8, 0xffff, zeroOr(range(0xffd8, 0xffff))],
    [0x2202, "TX_ACOMP_ATTACK_TIME", 0, 0x0f, range(0, 9)],
    [0x2203, "TX_ACOMP_RELEASE_TIME", 4, 0x07, range(0, 4)],
    [0x2204, "TX_ACOMP_GAIN", 15, 0x3f, range(0, 20)],
    ...when(hasLimiter, [0x2205, "TX_LIMITER_RELEASE_TIME", 102, 0xffff, range(5, 2000)]),
    [0x2300, "TX_ASQ_INTERRUPT_SELECT", 0, 0x07],
    [0x2301, "TX_ASQ_LEVEL_LOW", 0, 0xff, audioLevel],
    [0x2302, "TX_ASQ_DURATION_LOW", 0, 0xffff],
    [0x2303, "TX_ASQ_LEVEL_HIGH", 0, 0xff, audioLevel],
    [0x2304, "TX_ASQ_DURATION_HIGH", 0, 0xffff],
    ...when(
      hasRds,
      [0x2103, "TX_RDS_DEVIATION", 200, 0xffff, range(0, 750)],
      [0x2c00, "TX_RDS_INTERRUPT_SOURCE", 0, 0x1f],
      [0x2c01, "TX_RDS_PI", 0x40a7, 0xffff],
      [0x2c02, "TX_RDS_PS_MIX", 3, 0x07, range(0, 6)],
      [0x2c03, "TX_RDS_PS_MISC", 0x1008, 0xfff8],
      [0x2c04, "TX_RDS_PS_REPEAT_COUNT", 3, 0xff, range(1, 255)],
      [0x2c05, "TX_RDS_PS_MESSAGE_COUNT", 1, 0x0f, range(1, 12)],
      [0x2c06, "TX_RDS_PS_AF", 0xe0e0, 0xffff, alternativeFrequency],
      [0x2c07, "TX_RDS_FIFO_SIZE", 0, 0xff, fifoSize],
    ),
  ];
}
