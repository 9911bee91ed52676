// The Pixl.js's four buttons. BTN1 is the long press, BTN4 the short one. BTN2 and BTN3 turn, and
// repeat while held.
import { restart, type Timer } from "../../../src/embedding.js";
import { type Input, Ms, Seconds } from "./gestures.js";

export const BUTTONS: Input = {
  _watch: (turn, press) => {
    const repeatTimer: Timer = {};
    let steps = 0;
    let lastEdge = 0;

    function repeat(): void {
      restart(repeatTimer, Ms.Repeat, repeat);
      turn(steps);
    }

    function onEdge(edge: WatchEvent): void {
      steps = +(edge.pin === BTN2) - +(edge.pin === BTN3);
      restart(repeatTimer, edge.state && steps ? Ms.LongPress + Ms.Repeat : undefined, repeat);
      if (edge.state && edge.time - lastEdge > Seconds.Bounce) {
        if (steps) turn(steps);
        else press(edge.pin === BTN1);
      }
      lastEdge = edge.time;
    }

    [BTN1, BTN2, BTN3, BTN4].forEach((pin) =>
      setWatch(onEdge, pin, { repeat: true, edge: "both", debounce: 0 }),
    );
  },
};
