// What the knob can work on. Bands and features add to these lists. An item is made only as it is
// needed, since until then its text costs no RAM.
import { inOwnTurn } from "../radio/chores.js";
import { revive } from "../radio/radio.js";
import type { None, Row } from "./captions.js";

export interface MenuItem {
  _label: string;
  /** Where it stands in the menu: the lowest first. */
  _place?: number;
  /** Either it acts once, when it is chosen... */
  _act?(): Promise<unknown>;
  /** ...or the knob then works on it. Steps add up until the promise has settled. */
  _turn?(steps: number): Promise<unknown>;
  /** Unless a turn may take long, and the next one is to replace it. */
  _isReplaced?: boolean;
  /** What the last row shows meanwhile, instead of the label. */
  _row?(): Row;
  /** A band that offers items of its own has only those, and the ones that belong everywhere. */
  _isOwn?: boolean;
  _isEverywhere?: boolean;
}

declare module "./state.js" {
  interface Panel {
    /** What a turn works on at rest, instead of tuning. */
    _restItem?(): MenuItem | None;
  }
}

/** @list @defers */
export const menus: (() => (MenuItem | None)[])[] = [];

/** The first that gives an item says what a turn works on after a press. @list @defers */
export const pressItems: (() => MenuItem | None)[] = [];

function arrange(lists: (MenuItem | None)[][]): MenuItem[] {
  // An array keeps its elements in the order of their places, and has no gaps once it is filtered.
  const placed: MenuItem[] = [];
  let hasOwn: boolean | undefined;
  ([] as (MenuItem | None)[]).concat(...lists).forEach((item) => {
    if (!item) return;
    let place = item._place!;
    while (placed[place]) place++;
    placed[place] = item;
    hasOwn = hasOwn || item._isOwn;
  });
  return placed.filter((item) => !hasOwn || item._isOwn || item._isEverywhere);
}

export function openMenu(): Promise<MenuItem[]> {
  return inOwnTurn(menus.map((make) => revive(make)())).then(arrange);
}
