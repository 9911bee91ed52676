import type { Radio } from "../app.js";
export function performTransmitter(
  radio: Radio,
  _item: string,
  steps: number,
): Promise<unknown> | false {
  return !!steps && radio.step(0);
}
