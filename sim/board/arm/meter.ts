/** What the code on an emulated board costs: instructions, stack, variables and long turns. */
import type { Clock } from "../../clock.js";
import type { Guest } from "./guest.js";
import { flashOffset, RAM_START } from "./memory.js";

/** Places in Espruino's JsLex, which reads the JavaScript that is running. */
const enum Lexer {
  TokenStart = 4,
  PieceStart = 96,
  Piece = 104,
  Caller = 112,
}

/** A prime, so that samples do not fall into step with a loop. */
const INSTRUCTIONS_PER_SAMPLE = 1009;

export interface Cost {
  instructions: number;
  /** Virtual time. */
  ms: number;
  /** The most bytes of native stack in use. */
  stack: number;
  /** The longest turn of the event loop, flash writes and failing transfers aside. */
  longestTurnMs: number;
  /** The most live variables at a transfer, an event or a flash write; 0 unless they are counted. */
  peakVariables: number;
  /** Pin edges that found Espruino's queue of events full. */
  lostEvents: number;
}

type Peaks = Pick<Cost, "stack" | "longestTurnMs" | "peakVariables">;

const noPeaks = (): Peaks => ({ stack: 0, longestTurnMs: 0, peakVariables: 0 });

export class Meter {
  /** Whether `peakVariables` is kept, which is slow. */
  countsVariables = false;
  #guest: Guest | undefined;
  #samples?: number[][];
  #stopSampling?: () => void;
  #storageStart = 0;
  /** Those of earlier starts. */
  #instructions = 0;
  #lostEvents = 0;
  /** Since the board was made, and then for each `measure` that is under way. */
  readonly #peaks = [noPeaks()];
  #turnStart: number | undefined;

  constructor(private readonly clock: Clock) {}

  /** All that has run since the board was made. */
  get total(): Cost {
    this.#noteStack();
    return {
      instructions: this.#instructions + (this.#guest?.processor.instructions ?? 0),
      ms: this.clock.now,
      lostEvents: this.#lostEvents,
      ...this.#peaks[0],
    };
  }

  /** The variables in use now, without garbage. */
  get variables(): number {
    return this.#guest?.heap.countLive() ?? 0;
  }

  /** What the board does while `action` runs it. */
  measure(action: () => void): Cost {
    const before = this.total;
    const peaks = noPeaks();
    this.#peaks.push(peaks);
    try {
      action();
      const { instructions, ms, lostEvents } = this.total;
      return {
        instructions: instructions - before.instructions,
        ms: ms - before.ms,
        lostEvents: lostEvents - before.lostEvents,
        ...peaks,
      };
    } finally {
      this.#peaks.pop();
    }
  }

  /**
   * Samples where the interpreter is while `action` runs the board. Each sample has the calls under
   * way, innermost first, as places in Storage; a call of code in RAM has none.
   */
  profile(action: () => void): { instructionsPerSample: number; samples: number[][] } {
    const samples: number[][] = (this.#samples = []);
    this.#startSampling();
    try {
      action();
    } finally {
      this.#samples = undefined;
      this.#stopSampling?.();
    }
    return { instructionsPerSample: INSTRUCTIONS_PER_SAMPLE, samples };
  }

  #startSampling(): void {
    const samples = this.#samples;
    const processor = this.#guest?.processor;
    if (!samples || !processor) return;
    const { onTick, tickInstructions } = processor;
    processor.onTick = () => samples.push(this.callsUnderWay());
    processor.tickInstructions = INSTRUCTIONS_PER_SAMPLE;
    this.#stopSampling = () => Object.assign(processor, { onTick, tickInstructions });
  }

  /** As in a sample of `profile`. */
  callsUnderWay(): number[] {
    const places: number[] = [];
    const { processor } = this.#guest as Guest;
    const { memory } = processor;
    let lexer = processor.variable("lex").readUInt32LE();
    // A lexer that is being set up has no caller yet.
    for (let inner = RAM_START; lexer > inner && lexer < processor.stackTop;) {
      const piece = memory.word(lexer + Lexer.Piece);
      const offset = memory.word(lexer + Lexer.TokenStart) - memory.word(lexer + Lexer.PieceStart);
      if (piece && piece < RAM_START) places.push(flashOffset(piece) + offset - this.#storageStart);
      inner = lexer;
      lexer = memory.word(lexer + Lexer.Caller);
    }
    return places;
  }

  // The rest is for the engine.

  attach(guest: Guest, storageStart: number): void {
    this.#guest = guest;
    this.#storageStart = storageStart;
    this.#startSampling();
  }

  detach(): void {
    this.#instructions = this.total.instructions;
    this.#guest = this.#turnStart = undefined;
  }

  beginTurn(): void {
    this.#turnStart = this.clock.now;
  }

  endTurn(): void {
    this.#raise("longestTurnMs", this.clock.now - (this.#turnStart ?? this.clock.now));
    this.#turnStart = undefined;
  }

  /** Leaves this much time out of the turn's length. */
  excuse(ms: number): void {
    if (this.#turnStart !== undefined) this.#turnStart += ms;
  }

  loseEvent(): void {
    this.#lostEvents++;
  }

  sampleVariables(): void {
    if (this.countsVariables) this.#raise("peakVariables", this.variables);
  }

  #noteStack(): void {
    this.#raise("stack", this.#guest?.processor.takeDeepestStack() ?? 0);
  }

  #raise(name: keyof Peaks, value: number): void {
    for (const peaks of this.#peaks) peaks[name] = Math.max(peaks[name], value);
  }
}
