// The knob and the screen, as far as the radio has them.
import type { App } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { addControls } from "./controls.js";
import { addScreen } from "./screen.js";

declare module "../app.js" {
  interface App {
    /** The menu item that a turn works on. Unset at rest. */
    _item?: string;
    /** While the menu is open: its items, from the chosen one round to the one before. */
    _menu?: string[];
    /** The outcome of the last action, until the controls have rested. */
    _note?: string;
    /** Has the screen show a touch. Only with a screen. */
    _wake(): void;
  }
}

export function addPanel(app: App, i2c: I2C | undefined): void {
  if (CONFIG.display) addScreen(app, i2c);
  if (CONFIG.knob) addControls(app);
}
