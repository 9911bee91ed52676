// What a turn and a press mean. A press switches between tuning and volume, a long press opens the
// menu, and a press there chooses.
import type { RadioError } from "../../src/errors.js";
import { type App, ignore } from "../app.js";
import { CONFIG } from "../config.inline.js";
import { watchButtons, watchEncoder } from "./inputs.js";
import { menuItems, perform, wrap } from "./menu.js";

const enum Ms {
  /** The knob then goes back to what it does at rest. */
  Rest = 10000,
  /** The rest of the turn that silenced an alarm must not tune away from the warning. */
  Deaf = 1000,
}

export function addControls(app: App): void {
  const radio = app._radio;
  /** Steps add up here while a request is under way, so the next goes to the latest target. */
  let pending = 0;
  let busy: boolean | undefined;
  let restTimer = 0;

  function show(note?: string): void {
    app._note = note;
    if (CONFIG.display) app._wake();
    if (restTimer) clearTimeout(restTimer);
    restTimer = setTimeout(() => {
      restTimer = 0;
      app._item = app._menu = app._note = undefined;
      if (CONFIG.display) app._wake();
    }, Ms.Rest);
  }

  function fail(error: RadioError): void {
    if (error.code !== "CANCELLED") show(error.message);
  }

  function apply(): void {
    const steps = pending;
    const menu = app._menu;
    pending = 0;
    busy = false;
    if (!steps) return;
    show();
    if (CONFIG.has.wb && radio.silence()) {
      busy = true;
      setTimeout(() => {
        pending = 0;
        busy = false;
      }, Ms.Deaf);
    } else if (menu) app._menu = menu.splice(wrap(steps, menu.length), menu.length).concat(menu);
    else {
      // A weather radio that is bumped must stay on its channel.
      if (CONFIG.has.wb && !CONFIG.has.fm && !app._item) app._item = "Volume";
      const request = (perform(app, app._item, steps) as Promise<unknown>).then(ignore, fail);
      // A seek may take long, and the next one replaces it.
      if ((busy = app._item !== "Seek")) void request.then(apply);
    }
  }

  function turn(steps: number): void {
    pending += steps;
    // A timer runs after every edge that is waiting.
    if (!busy) setTimeout(apply, 0);
    busy = true;
  }

  function press(long: boolean): void {
    // Steps from before the press belong to the item that it leaves.
    if (pending) apply();
    const { _menu: menu, _item: item } = app;
    app._item = app._menu = undefined;
    show();
    if (CONFIG.has.wb && radio.silence()) return;
    if (CONFIG.has.fm && radio.driver._tuner._away) radio.cancel().then(ignore, fail);
    else if (long) {
      if (!menu) app._menu = menuItems(app);
    } else if (menu) {
      const request = perform(app, menu[0], 0);
      if (request) request.then(() => show("Done"), fail);
      else app._item = menu[0];
    } else if (!item) app._item = CONFIG.has.tx && app._band[3] === "tx" ? "Power" : "Volume";
  }

  if (CONFIG.knob === "encoder") watchEncoder(turn, press);
  else watchButtons(turn, press);
}
