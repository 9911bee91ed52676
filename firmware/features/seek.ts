// Seek and scan, in the bands whose driver has them.
import {
  failure,
  isSearching,
  type ScanOptions,
  type SeekingReceiver,
  type Tuned,
} from "../../src/embedding.js";
import { textCaptions } from "../panel/captions.js";
import { menus } from "../panel/menu.js";
import { panel } from "../panel/state.js";
import { band, command, driverInUse } from "../radio/dial.js";
import { helpTexts, radio } from "../radio/radio.js";

declare module "../radio/types.js" {
  interface Radio {
    seek(up?: boolean): Promise<Tuned>;
    cancel(): Promise<unknown>;
  }
}

function seeker(): SeekingReceiver {
  const driver = driverInUse as SeekingReceiver;
  if (!driver.seek) throw failure("UNSUPPORTED", "No seek or scan in band " + band.name);
  return driver;
}

export function addSeek(): void {
  radio.seek = command((up?: boolean) => seeker().seek(up));
  radio.scan = command((options?: ScanOptions) => seeker().scan(options));
  radio.cancel = command(() => seeker().cancel());
  helpTexts.push("\n.seek(up) .scan() .cancel()");

  menus.push(() => [
    { _label: "Seek", _place: 10, _turn: (steps) => radio.seek(steps > 0), _isReplaced: true },
  ]);
  panel._takePress = () => isSearching(driverInUse) && radio.cancel;
  textCaptions.unshift(() => isSearching(driverInUse) && { _left: "Searching" });
}
