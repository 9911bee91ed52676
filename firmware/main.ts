// The firmware's entry, and the one list of its parts. It runs at power-up, and leaves `radio` on
// the REPL. What a line does not add is not in the bundle.
import { bus, chipOptions } from "./wiring/linked.js"; // First, for the sake of the crystal.
import { createChip } from "../src/embedding.js";
import { addAm } from "./bands/am.js";
import { addFm } from "./bands/fm.js";
import { addSsb } from "./bands/ssb.js";
import { addQuietChannel, addTransmitterItems } from "./bands/transmitter/extras.js";
import { addTransmitter } from "./bands/transmitter/index.js";
import { addWeatherAmongBands } from "./bands/weather/among-bands.js";
import { addWeather } from "./bands/weather/index.js";
import { addWeatherOnly } from "./bands/weather/only.js";
import { addSame } from "./bands/weather/same.js";
import { addBandItem } from "./features/band-item.js";
import { addBoardClock } from "./features/board-clock.js";
import { addCollector, addEagerCollector } from "./features/collector.js";
import { addDoctor } from "./features/doctor.js";
import { addHandyItems } from "./features/handy-items.js";
import { makeRoomAtTimes } from "./features/make-room.js";
import { addPresetCache } from "./features/presets/cache.js";
import { addDeleteItem, addDeletePreset } from "./features/presets/delete.js";
import { addPresets } from "./features/presets/index.js";
import { addPresetItems } from "./features/presets/items.js";
import { addRdsClock } from "./features/rds/clock.js";
import { addFollowing } from "./features/rds/follow.js";
import { addRdsText } from "./features/rds/text.js";
import { addTraffic } from "./features/rds/traffic.js";
import { addReadyDrivers } from "./features/ready-drivers.js";
import { addScanBar } from "./features/scan-bar.js";
import { addSeek } from "./features/seek.js";
import { addThrift } from "./features/thrift.js";
import { addTidyHeap } from "./features/tidy-heap.js";
import { addVolumeKnob } from "./features/volume-knob.js";
import { addWatchdog } from "./features/watchdog.js";
import { addControls } from "./panel/controls.js";
import { connectBuiltIn } from "./panel/displays/built-in.js";
import { connectSsd1306 } from "./panel/displays/ssd1306.js";
import { BUTTONS } from "./panel/inputs/buttons.js";
import { ENCODER } from "./panel/inputs/encoder.js";
import { addScreen } from "./panel/screen.js";
import { addStationsToScreen } from "./panel/stations.js";
import { BUILT_IN_TYPEFACE } from "./panel/typefaces/built-in.js";
import { OWN_TYPEFACE } from "./panel/typefaces/own.js";
import { startChores } from "./radio/chores.js";
import { addCommands } from "./radio/commands.js";
import { adoptChip, chip } from "./radio/radio.js";
import { startLater } from "./radio/start.js";
import { WITH } from "./switches.inline.js";

adoptChip(createChip(bus, chipOptions));
startChores(chip);
addCommands();

// Where two parts have urgent words for one row of the screen, the later one is shown.

if (WITH.knob) addControls(WITH.encoder ? ENCODER : BUTTONS);

// Bands, in the order of the menu. A frequency belongs to the first that has it.
if (WITH.fm) addFm();
if (WITH.am) addAm();
if (WITH.ssb) addSsb();
if (WITH.transmitter) addTransmitter();

// Features.
addVolumeKnob();
if (WITH.fm) {
  if (WITH.weather) {
    addWeather();
    addWeatherAmongBands();
  }
  addStationsToScreen();
  addPresets();
  addPresetItems();
  addSeek();
  addBandItem();
  if (WITH.room) {
    addReadyDrivers();
    addPresetCache();
    addDeletePreset();
    addDeleteItem();
    addHandyItems();
    addScanBar();
  } else if (!WITH.transmitter) addThrift();
} else if (WITH.weather) {
  addWeather();
  addSame();
  addPresets();
  addWeatherOnly();
  if (WITH.room) addDeletePreset();
} else addStationsToScreen();
if (WITH.quietChannel) addQuietChannel();
if (WITH.transmitter && WITH.room) addTransmitterItems();
if (WITH.rds) addRdsText();
if (WITH.rdsData) addRdsClock();
if (WITH.followAF) addFollowing();
if (WITH.trafficVolume) addTraffic();
if (WITH.room) {
  addBoardClock();
  addCollector();
} else addEagerCollector();
if (WITH.tidyHeap) addTidyHeap();
if (WITH.doctor) addDoctor();
addWatchdog(makeRoomAtTimes);

const typeface = WITH.ownTypeface ? OWN_TYPEFACE : BUILT_IN_TYPEFACE;
if (WITH.display) addScreen(WITH.builtInDisplay ? connectBuiltIn : connectSsd1306, typeface);
startLater();
