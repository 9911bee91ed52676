// What a transmitter has only where there is room.
import type { ScanOptions } from "../../../src/embedding.js";
import { menus } from "../../panel/menu.js";
import { band, command, frequency } from "../../radio/dial.js";
import { radio } from "../../radio/radio.js";
import { transmitterBand } from "./band.js";
import { inUse } from "./index.js";
import { shownSettings } from "./panel.js";

/**
 * In band "tx", radio.scan() looks for quiet channels instead of stations.
 * @factory
 */
export function addQuietChannel(): void {
  const scanStations = radio.scan as typeof radio.scan | undefined;
  radio.scan = command((options?: ScanOptions) =>
    scanStations && band !== transmitterBand ? scanStations(options) : inUse().scan(options),
  );
}

/** Moves the dial to the quietest channel. */
function dialQuietest(): Promise<unknown> {
  return radio.scan({ limit: 1 }).then(([best]) => {
    const channels = (best.frequency - frequency) / band.step;
    return radio.step(channels > 0 ? Math.ceil(channels) : Math.floor(channels));
  });
}

export function addTransmitterItems(): void {
  menus.push(() => {
    const settings = shownSettings();
    return settings
      ? [
          { _label: "Mute", _place: 3, _isOwn: true, _act: () => radio.mute(!settings.mute) },
          { _label: "Scan", _place: 4, _isOwn: true, _act: dialQuietest },
        ]
      : [];
  });
}
