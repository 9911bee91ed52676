// The firmware's entry: runs at power-up, and leaves `radio` on the REPL.
import { HAS_DOCTOR, HAS_RDS } from "../src/features.inline.js";
import { type App, passOn, type Radio } from "./app.js";
import { CONFIG } from "./config.inline.js";
import { doctor } from "./doctor.js";
import { help } from "./help.js";
import { addPanel } from "./panel/index.js";
import { addPresets } from "./presets.js";
import { addRadio, start } from "./radio.js";
import { addRdsUses } from "./rds/index.js";
import { addSettings } from "./settings.js";
import { addTransmitter } from "./transmitter/index.js";
import { addSsb } from "./ssb.js";
import { addWatchdog } from "./watchdog.js";
import { addWeather } from "./weather/index.js";
import { connectChip, openI2c } from "./wiring.js";

const radio = {} as Radio;
const app = {
  _radio: radio,
  _volume: CONFIG.volume,
  _special: {},
  _reporters: [] as unknown,
} as App;
const i2c = openI2c();
(global as unknown as { radio: Radio }).radio = radio;
radio.chip = passOn(connectChip(i2c), radio);

addSettings(app);
addRadio(app);
if (CONFIG.has.ssb) addSsb(app);
if (CONFIG.has.wb) addWeather(app);
if (CONFIG.has.tx) addTransmitter(app);
if (CONFIG.has.fm || CONFIG.has.wb) addPresets(app);
addPanel(app, i2c);
if (HAS_RDS) addRdsUses(app);
addWatchdog(app);
if (HAS_DOCTOR) radio.doctor = () => doctor(app);
radio.help = help;

// After this script, so that a program appended to it can listen from the first event.
setTimeout(() => {
  const ready = (): void => radio.emit("ready");
  start(app).then(ready, ready);
}, 0);
