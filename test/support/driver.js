import { startRig } from "./rig.js";

export const BUSES = ["i2c", "spi", "spi-sdio", "3wire"];

/** A rig with the built modules alone, and the globals `chip`, `fm` and `am` attached. */
export async function startDriver({ connect, attach = "{}", ...options } = {}) {
  const rig = await startRig({ load: "modules", board: "esp32", ...options });
  rig.connect(connect);
  rig.eval(`var fm = require("Si47xxFM").attach(chip, ${attach}); 0`);
  rig.eval(`var am = require("Si47xxAM").attach(chip, ${attach}); 0`);
  rig.listen("fm", "am");
  return rig;
}
