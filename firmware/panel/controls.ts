// What a turn and a press mean. A press switches between tuning and volume, a long press opens the
// menu, and a press there chooses.
import { type RadioError, restart, type Timer } from "../../src/embedding.js";
import { inOwnTurn, later, Place, putOffOthers } from "../radio/chores.js";
import { wrap } from "../radio/dial.js";
import { radio } from "../radio/radio.js";
import { firstAnswer, nameCaptions, type None, textCaptions, urgent } from "./captions.js";
import type { Input } from "./inputs/gestures.js";
import { type MenuItem, openMenu, pressItems } from "./menu.js";
import { panel } from "./state.js";

const enum Ms {
  /** The knob then goes back to what it does at rest. */
  Rest = 10000,
  /** Longer than a detent of a spin that outruns the board. */
  Lull = 40,
}

/** @factory */
export function addControls(input: Input): void {
  const restTimer: Timer = {};
  /** What a turn works on. None at rest. */
  let item: MenuItem | None;
  /** While the menu is open: its items, from the chosen one round to the one before. */
  let menu: MenuItem[] | None;
  /** Steps add up here while a request is under way, so the next goes to the latest target. */
  let pending = 0;
  let busy: unknown;
  /** Presses that are yet to be served. Later steps wait for them. */
  let presses = 0;

  function rest(): void {
    item = menu = undefined;
    show();
  }

  function show(note?: string): void {
    panel._note = note;
    if (item || menu || note) restart(restTimer, Ms.Rest, rest);
    if (panel._wake) panel._wake();
  }

  function fail(error: RadioError): void {
    if (error.code !== "CANCELLED") show(error.message);
    apply();
  }

  function turnItem(steps: number): void {
    if (menu) menu = menu.splice(wrap(steps, menu.length), menu.length).concat(menu);
    else
      inOwnTurn(steps)
        .then((item as MenuItem)._turn)
        .then(apply, fail);
    busy = item && !item._isReplaced;
    show();
  }

  function use(steps: number): void {
    if (panel._takeTouch && panel._takeTouch(true)) {
      busy = false;
      show();
    } else if (menu || (item = item || (panel._restItem && panel._restItem()))) turnItem(steps);
    else {
      radio.step(steps).then(apply, fail);
      // After the request, whose timer then comes before the screen's.
      if (panel._note) show();
      else if (panel._wake) panel._wake(true);
    }
  }

  /** Uses the steps that have added up, unless a press comes before them. */
  function apply(): void {
    if (!(busy = !presses && pending)) return;
    pending = 0;
    use(busy as number);
  }

  /** A fast spin takes all of the board's time, so its steps are only counted until it slows. */
  function awaitLull(counted?: number): void {
    if ((panel._isSpinning = counted !== pending)) setTimeout(awaitLull, Ms.Lull, pending);
    else {
      putOffOthers();
      apply();
      show(panel._note);
    }
  }

  /** The first of a turn's steps. */
  function begin(): void {
    if (input._isMoving && input._isMoving()) {
      if (panel._takeTouch) panel._takeTouch(true);
      awaitLull();
    } else apply();
  }

  function endPress(opened?: MenuItem[]): void {
    menu = opened;
    show();
    if (!--presses && pending) later(apply);
  }

  /** `steps` came before it, and so belong to the item that it leaves. */
  function press(long: boolean, steps?: number): unknown {
    if (steps) {
      // Put in first, so that it comes after whatever the steps ask for.
      later(press, Place.First, long);
      return use((busy = steps));
    }
    const chosen = menu && menu[0];
    const left = item;
    item = undefined;
    if (!(panel._takeTouch && panel._takeTouch())) {
      const request = panel._takePress && panel._takePress();
      if (request) inOwnTurn().then(request).catch(fail);
      else if (long) {
        if (!chosen) return openMenu().then(endPress);
      } else if (!chosen) item = !left && firstAnswer(pressItems);
      else if (chosen._act)
        inOwnTurn()
          .then(chosen._act)
          .then(() => show("Done"), fail);
      else item = chosen;
    }
    return endPress();
  }

  nameCaptions.unshift(() => urgent(menu && menu[0]._label));
  textCaptions.unshift(() => {
    if (menu)
      return {
        _left:
          panel._isNameTaken && panel._isNameTaken()
            ? "Menu: " + menu[0]._label
            : menu
                .slice(1, 4)
                .map((next) => next._label)
                .join(" "),
      };
    return item && !panel._note && (item._row ? item._row() : { _left: "< " + item._label + " >" });
  });

  input._watch(
    (steps) => {
      pending += steps;
      if (busy) return;
      busy = true;
      // A timer runs after every edge that is waiting.
      setTimeout(begin, 0);
      putOffOthers();
    },
    (long) => {
      later(press, Place.Last, long, pending);
      pending = 0;
      presses++;
    },
  );
}
