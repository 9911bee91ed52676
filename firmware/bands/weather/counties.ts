// The listener's counties, which can be changed without a new flash.
import { areCounties, failure, listenFor, type Wb } from "../../../src/embedding.js";
import { CONFIG } from "../../config.inline.js";
import { command, driverInUse } from "../../radio/dial.js";
import { helpTexts, radio } from "../../radio/radio.js";
import { saveSettings, settings } from "../../radio/settings.js";

interface Choices {
  /** PSSCCC codes. With none, every location matches. */
  counties: string[];
}

declare module "../../radio/types.js" {
  interface Radio {
    /** Resolves once they are stored. */
    set(choices: Choices): Promise<unknown>;
    get(): Choices;
  }
}

declare module "../../radio/settings.js" {
  interface Settings {
    /** The checksum of radio.json's codes as they were then; and the user's later choice, with commas. */
    counties?: [flashed: number, chosen: string];
  }
}

const FLASHED = CONFIG.counties.join();

// A flash with other counties wins.
if (settings.counties && settings.counties[0] !== E.CRC32(FLASHED)) delete settings.counties;

export function countyList(): string[] {
  const codes = settings.counties ? settings.counties[1] : FLASHED;
  return codes ? codes.split(",") : [];
}

export function addCounties(): void {
  radio.set = command((choices: Choices) => {
    if (
      !choices ||
      typeof choices !== "object" ||
      !areCounties(choices.counties) ||
      Object.keys(choices)[1]
    )
      throw failure("RANGE", 'Give {counties: ["037183"]}, with up to 31 codes of six digits');
    listenFor(driverInUse as Wb, choices.counties);
    settings.counties = [E.CRC32(FLASHED), choices.counties.join()];
    return saveSettings();
  });
  radio.get = () => ({ counties: countyList() });
  helpTexts.push("\n.set({counties}) .get()");
}
