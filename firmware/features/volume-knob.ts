// After a press, the knob sets the volume.
import { pressItems } from "../panel/menu.js";
import { volume } from "../radio/dial.js";
import { radio } from "../radio/radio.js";

export function addVolumeKnob(): void {
  pressItems.push(() => ({
    _label: "Volume",
    _turn: (steps) => radio.volume(E.clip(volume + steps, 0, 63)),
    _row: () => ({ _left: "Volume", _right: "" + volume, _bar: volume * 2 }),
  }));
}
