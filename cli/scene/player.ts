/** Plays the steps of a scene, each once the one before has ended. */
import { writeFileSync } from "node:fs";
import type { SameMessage } from "../../sim/air/same.js";
import { screenPng } from "../../sim/peripherals/screen.js";
import type { SimulatedRadio } from "../../sim/radio.js";
import { press, turn } from "./hand.js";
import type { Scene, Step } from "./scene.js";

/** How long a message waits for a radio that has not yet been on any weather channel. */
const CHANNEL_LIMIT_MS = 60_000;

/** What a scene needs of the run that it is part of. */
export interface Stage {
  readonly radio: SimulatedRadio;
  report(event: string, value: unknown): void;
  evaluate(line: string, then: () => void): void;
  abandon(problem: string): void;
}

export class Player {
  /** The weather channel that the radio was last on, which a power cut does not change. */
  #channel: number | undefined;

  /** Made before the radio is switched on, so that it sees the first tune. */
  constructor(
    private readonly scene: Scene,
    private readonly stage: Stage,
  ) {
    stage.radio.chip.on("tuned", (component, frequency) => {
      if (component === "wb") this.#channel = frequency;
    });
  }

  play(onEnd: () => void): void {
    const { clock } = this.stage.radio.world;
    const begin = (index: number): void => {
      const step = this.scene.steps.at(index);
      if (!step) return onEnd();
      // From the clock, since a step may end inside a call that the board is making.
      const next = (): void => void clock.after(0, () => begin(index + 1));
      this.stage.report("step", step.written);
      this.#perform(step, step.nowait ? () => {} : next);
      if (step.nowait) next();
    };
    clock.after(0, () => begin(0));
  }

  #perform(step: Step, done: () => void): void {
    const { radio } = this.stage;
    const { air, clock } = radio.world;
    switch (step.kind) {
      case "wait":
        return void clock.after(step.ms, done);
      case "turn":
        return turn(radio, step, done);
      case "press":
        return press(radio, step.ms, done);
      case "level":
        for (const station of air.stations) {
          if (station.frequency === step.frequency) air.fade(station, step.level);
        }
        return done();
      case "send":
        return this.#send(step, step.message, step.channel ?? this.#channel, done);
      case "fault":
        return void clock.at(radio.inject({ kind: step.fault, duration: step.ms }), done);
      case "eval":
        return this.stage.evaluate(step.code, done);
      case "png":
        return this.#saveScreen(step, step.path, done);
    }
  }

  #send(step: Step, message: SameMessage, frequency: number | undefined, onEnd: () => void): void {
    const { air, clock } = this.stage.radio.world;
    const limit = clock.after(CHANNEL_LIMIT_MS, () =>
      this.#abandon(
        step,
        `the radio was on no weather channel after ${CHANNEL_LIMIT_MS / 1000} s. ` +
          'Tune it first, or name a channel with "on".',
      ),
    );
    air.broadcastSame([message], { frequency, onStart: () => limit.cancel(), onEnd });
  }

  #saveScreen(step: Step, path: string, done: () => void): void {
    const { screen } = this.stage.radio;
    try {
      if (screen) writeFileSync(path, screenPng(screen));
    } catch (error) {
      // Thrown on, it could reach the board's code as an exception of its own.
      return this.#abandon(step, `Cannot write ${path}: ${(error as Error).message}.`);
    }
    done();
  }

  #abandon({ label }: Step, problem: string): void {
    this.stage.abandon(`${this.scene.file}: ${label}: ${problem}`);
  }
}
