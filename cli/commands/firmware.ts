import { fitFirmware } from "../../bundler/index.js";
import type { RadioConfig } from "../../bundler/radio-config.js";

/** Builds the firmware, and says what the board has no room for. */
export async function buildAndReport(config: RadioConfig): Promise<string> {
  const { code, leftOut } = await fitFirmware(config);
  if (leftOut.length > 0)
    console.log(`The ${config.board.title} has no room for: ${leftOut.join("; ")}.`);
  return code;
}
