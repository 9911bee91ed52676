import { isOneOf, type Part } from "../parts.js";
import { audioOutputProperties, commonProperties, thresholdProperties } from "./definition.js";
import { range, when, type Definition } from "./definition.js";

/** Section 5.4.2. */
export function wbProperties(part: Part): Definition[] {
  const hasSame = isOneOf(part, 7);
  return [
    ...commonProperties(hasSame ? 0x0f : 0x0b),
    ...audioOutputProperties(part, "wb"),
    [0x5108, "WB_MAX_TUNE_ERROR", 10, 0xffff, range(0, 15)],
    [0x5200, "WB_RSQ_INT_SOURCE", 0, 0x0f],
    ...thresholdProperties("WB", 0x5200),
    [0x5403, "WB_VALID_SNR_THRESHOLD", 3, 0xffff, range(0, 127)],
    [0x5404, "WB_VALID_RSSI_THRESHOLD", 20, 0xffff, range(0, 127)],
    ...when(hasSame, [0x5500, "WB_SAME_INTERRUPT_SOURCE", 0, 0x0f]),
    [0x5600, "WB_ASQ_INT_SOURCE", 0, 0x03],
  ];
}
