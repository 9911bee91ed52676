import { HAS_DOCTOR } from "../src/features.inline.js";
import { CONFIG } from "./config.inline.js";

/** radio.help(). The conditions are constant, so the build joins these into one string. */
export function help(): void {
  print(
    'radio.tune("101.1 MHz") .step(1) .band("' +
      (CONFIG.has.fm ? "fm" : CONFIG.has.wb ? "wb" : "tx") +
      '") .volume(0-63) .mute(true)\n' +
      (CONFIG.has.fm ? ".seek(up) .scan() .cancel()\n" : "") +
      (CONFIG.has.fm || CONFIG.has.wb ? '.presets() .preset(1) .savePreset("name")' : "") +
      (CONFIG.has.fm ? " .scanPresets()" : "") +
      (CONFIG.has.fm || CONFIG.has.wb ? (CONFIG.small ? "\n" : " .deletePreset(1)\n") : "") +
      (CONFIG.has.tx
        ? ".transmit({frequency, power, ps, rt, title, artist, onAir}) .levels()\n"
        : "") +
      (CONFIG.has.ssb ? '.band("lsb") .band("usb") .driver.bandwidth(2.2)\n' : "") +
      (CONFIG.has.wb
        ? ".listen(on) .silence() .alerts() .history() .trouble() .testAlarm()\n"
        : "") +
      (HAS_DOCTOR ? ".doctor() " : "") +
      '.status() .watchdog(false) .on("tuned", print)\n' +
      "radio.chip and radio.driver are the driver",
  );
}
