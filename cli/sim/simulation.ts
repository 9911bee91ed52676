/** A simulated radio with the flags of `si47xx sim` applied, whether it is run fast or in real time. */
import { EventEmitter } from "node:events";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { readRdsLog } from "../../sim/air/rds-log.js";
import { readSameFile } from "../../sim/air/same-file.js";
import type { Outcome } from "../../sim/board/board.js";
import { decodeUtf8, encodeUtf8, fieldsOf } from "../../sim/board/values.js";
import type { Component } from "../../sim/chip/types.js";
import { SimulatedRadio } from "../../sim/radio.js";
import { World } from "../../sim/world.js";
import type { StorageFile } from "../flash/storage.js";
import { Player } from "../scene/player.js";
import type { Scene } from "../scene/scene.js";
import { watchAudio, watchPin } from "../scene/senses.js";
import type { SimFlags } from "./flags.js";
import { hex, type Report } from "./format.js";

/** In ms. How long a run lasts when no flag says. */
const DEFAULT_RUN = 20_000;
/** How long the radio is given after a broadcast (its RDS FIFO fills in 2.2 s), a fault, an `--eval`. */
const AFTER_BROADCAST = 2500;
const AFTER_FAULT = 15_000;
const AFTER_EVAL = 1000;
/** How long the radio may take to start, or to tune to a broadcast's band. */
const START_LIMIT = 60_000;
/** A scan of every short-wave channel takes about a quarter of this. */
const EVAL_LIMIT = 3_600_000;

export class Simulation extends EventEmitter<{ report: [Report] }> {
  readonly world: World;
  readonly radio: SimulatedRadio;
  /** There has been a violation or an uncaught exception. */
  failed = false;
  /** All that the flags asked for has happened. */
  finished = false;
  /** Why that never will. */
  problem: string | undefined;
  /** How many things the run is waiting for. */
  #holds = 0;

  constructor(
    config: RadioConfig,
    private readonly flags: SimFlags,
    private readonly scene?: Scene,
  ) {
    super();
    this.world = new World(scene?.stations);
    this.radio = new SimulatedRadio(this.world, config, { espruino: flags.espruino || undefined });
    this.#listen();
    if (scene) this.#watchOutputs();
    this.#broadcast();
  }

  /** The board holds the radio's firmware, rather than a user's program or nothing. */
  get runsFirmware(): boolean {
    return this.flags.program === undefined && !this.flags.blank;
  }

  /** Puts `files` into Storage, and switches the board on. */
  start(files: StorageFile[]): void {
    const { board } = this.radio;
    const { seconds, fault = [], rds, same, eval: lines } = this.flags;
    for (const { name, bytes } of files) board.storage.install(name, bytes);
    const faultEnds = fault
      .map((each) => this.radio.inject(each) + AFTER_FAULT)
      .filter(Number.isFinite);
    const shortest = rds || same || lines ? 0 : DEFAULT_RUN;
    const usualEnd = this.scene ? 0 : Math.max(shortest, ...faultEnds);
    this.world.clock.at(seconds === undefined ? usualEnd : seconds * 1000, this.#hold());
    const playScene = this.scene && this.#prepareScene(this.scene);
    const begin = lines ? this.#evaluateInTurn(lines, playScene) : playScene;
    if (begin) this.#whenStarted(begin);
    board.powerOn();
  }

  report(event: string, value: unknown): void {
    this.emit("report", { t: this.world.clock.now, event, value });
  }

  /** Ends the run, because what was asked for cannot happen. */
  abandon(problem: string): void {
    this.problem = problem;
    this.finished = true;
  }

  /** Types a line at the REPL, and reports what it gives or its promise settles to. */
  evaluate(line: string, then: () => void = () => {}): void {
    const settle = (outcome: Outcome): void => {
      if (settled) return;
      settled = true;
      limit.cancel();
      if ("value" in outcome) {
        this.report("result", outcome.value);
      } else {
        const { code = null, message = outcome.error } = fieldsOf(outcome.error);
        this.report("error", { code, message });
      }
      then();
    };
    let settled = false;
    const message = `The promise had not settled after ${EVAL_LIMIT / 1000} s.`;
    const limit = this.world.clock.after(EVAL_LIMIT, () => settle({ error: { message } }));
    this.radio.board.evaluate(encodeUtf8(line), true, settle);
  }

  /** Keeps the run going until the function that is returned has been called. */
  #hold(): () => void {
    this.#holds++;
    return () => (this.finished ||= --this.#holds === 0);
  }

  /** The same, and for `tail` longer, unless `--seconds` or a scene says when to end. */
  #holdUnlessTimed(tail: number): () => void {
    if (this.flags.seconds !== undefined || this.scene) return () => {};
    const release = this.#hold();
    return () => this.world.clock.after(tail, release);
  }

  /** The radio says when it is ready. Any other code has loaded once the console answers. */
  #whenStarted(action: () => void): void {
    const { board } = this.radio;
    let begun = false;
    const onEvent = (name: string): void => void (name === "ready" && begin());
    const onStart = (): void =>
      board.evaluate("0", true, (outcome) => "value" in outcome && begin());
    const begin = (): void => {
      if (begun) return;
      begun = true;
      timer.cancel();
      board.off("event", onEvent).off("start", onStart);
      action();
    };
    const timer = this.world.clock.after(START_LIMIT, begin);
    if (this.runsFirmware) board.on("event", onEvent);
    else board.on("start", onStart);
  }

  #evaluateInTurn(lines: string[], then = (): void => {}): () => void {
    const releases = [this.#hold(), this.#holdUnlessTimed(AFTER_EVAL)];
    const next = (index: number): void => {
      if (index < lines.length) this.evaluate(lines[index], () => next(index + 1));
      else [...releases, then].forEach((action) => action());
    };
    return () => next(0);
  }

  /** Returns the function that begins it. */
  #prepareScene(scene: Scene): () => void {
    const player = new Player(scene, this);
    const release = this.flags.seconds === undefined ? this.#hold() : (): void => {};
    return () => player.play(release);
  }

  #watchOutputs(): void {
    const report = this.report.bind(this);
    watchAudio(this.radio, report);
    watchPin(this.radio, "alarm", report);
    watchPin(this.radio, "amplifierMute", report);
    // Two lines a second would bury the rest of a log that a person reads.
    if (this.flags.json) watchPin(this.radio, "buzzer", report);
  }

  #broadcast(): void {
    const { air } = this.world;
    const { rds, same } = this.flags;
    if (rds) {
      air.replayRds(readRdsLog(rds), this.#holdUnlessTimed(AFTER_BROADCAST));
      this.#expectTune("fm", "--rds needs a radio that tunes to FM");
    }
    if (same) {
      air.broadcastSame(readSameFile(same), { onEnd: this.#holdUnlessTimed(AFTER_BROADCAST) });
      this.#expectTune(
        "wb",
        "--same needs a radio that tunes to a weather channel, such as --part si4707",
      );
    }
  }

  #expectTune(component: Component, need: string): void {
    const { clock } = this.world;
    const lastFault = Math.max(
      0,
      ...(this.flags.fault ?? []).map(({ at = 0, duration = 0 }) => at + duration),
    );
    const timer = clock.at(lastFault + START_LIMIT, () =>
      this.abandon(`${need}. This one had not after ${Math.round(clock.now / 1000)} s.`),
    );
    this.radio.chip.on("tuned", (tuned) => tuned === component && timer.cancel());
  }

  #listen(): void {
    const { board, chip } = this.radio;
    const fail = (event: string, value: unknown): void => {
      this.failed = true;
      this.report(event, value);
    };
    board.on("event", (name, value) => this.report(name, value));
    board.on("print", (text) => this.report("print", decodeUtf8(text)));
    board.once("start", () => board.on("start", (cause) => this.report("restart", cause)));
    board.on("uncaught", (message) => fail("uncaught", message));
    board.on("complaint", (message) => fail("violation", { rule: "board", message }));
    chip.on("violation", (violation) => fail("violation", violation));
    if (!this.flags.trace) return;
    chip.on("write", (bytes) => this.report("bus", { write: hex(bytes) }));
    chip.on("read", (bytes) => this.report("bus", { read: hex(bytes) }));
  }
}
