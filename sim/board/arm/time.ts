/** The emulated board's clock, sleep and watchdog. */
import type { Timer } from "../../clock.js";
import type { EngineHost } from "../engine.js";
import type { Processor } from "./processor.js";

/** A count at zero wait states gives 1.76, and Espruino's published timings 1.5 to 2.5. */
export const CYCLES_PER_INSTRUCTION = 2;
const TICKS_PER_SECOND = 2 ** 20;

export function msOf(instructions: number, { profile }: EngineHost): number {
  return (instructions * CYCLES_PER_INSTRUCTION) / (profile.megahertz * 1000);
}

export class BoardTime {
  /** The instructions whose time has passed. */
  #spent = 0;
  #alarm: Timer | undefined;

  constructor(
    private readonly board: EngineHost,
    private readonly processor: Processor,
  ) {
    processor.onProgress = () => this.catchUp();
    processor.replace({
      jshSetSystemTime: (call) => void (board.seconds = call.int64() / TICKS_PER_SECOND),
      jshDelayMicroseconds: (call) => board.spend((call.word() | 0) / 1000),
      jshEnableWatchDog: (call) => board.watchdog.enable(call.double(), false),
      jshKickWatchDog: () => board.watchdog.kick(),
      jshUtilTimerStart: () =>
        board.complain("The emulator has no utility timer, for digitalPulse or software PWM."),
    });
  }

  get ticks(): number {
    return Math.floor(this.board.seconds * TICKS_PER_SECOND);
  }

  /** Lets the time pass that the instructions so far have taken. */
  catchUp(): void {
    const ms = msOf(this.processor.instructions - this.#spent, this.board);
    this.#spent = this.processor.instructions;
    this.board.spend(ms);
  }

  /** Has the board woken after so many ticks, or in time for its event loop to feed the watchdog. */
  sleep(ticks: number): void {
    const { board } = this;
    const ms = (((ticks + 1) / TICKS_PER_SECOND) * 1000) / board.clockRate;
    this.#alarm = board.clock.after(Math.min(ms, board.watchdog.timeoutMs / 2), () => board.wake());
  }

  endSleep(): void {
    this.#alarm?.cancel();
  }
}
