/**
 * The engine for a board's own build of Espruino. Its machine code runs under an emulator, and only
 * its hardware layer is replaced. So JavaScript costs time, and stack and variables can run out.
 */
import type { Engine, EngineHost, StartCause } from "../engine.js";
import { Halt } from "../values.js";
import { stripHardware } from "./bare-board.js";
import { connectBuses } from "./buses.js";
import { EmulatedConsole } from "./console.js";
import { EventQueue } from "./event-queue.js";
import type { FlashStorage } from "./flash-storage.js";
import { Guest } from "./guest.js";
import { connectLcd } from "./lcd.js";
import type { Meter } from "./meter.js";
import { connectPins } from "./pins.js";
import { Processor } from "./processor.js";
import { Reports } from "./reports.js";
import type { BoardBuild } from "./survey.js";
import { BoardTime } from "./time.js";

export class EmulatedEngine implements Engine {
  readonly console: EmulatedConsole;
  readonly #processor: Processor;
  readonly #guest: Guest;
  readonly #time: BoardTime;
  readonly #events: EventQueue;
  readonly #reports: Reports;
  /** What `reset` or `load` has asked for, which the interpreter does at the end of its turn. */
  #restarting: StartCause | undefined;
  #linkEnded = false;
  /** Where the processor has paused: between two turns of the event loop, or asleep in one. */
  #place: "start" | "between" | "asleep" = "start";
  /** The meter goes on over restarts, so only a stack deeper than this is news. */
  #deepestStack: number;

  constructor(
    private readonly board: EngineHost,
    { elf, pinNames, storageStart }: BoardBuild,
    storage: FlashStorage,
    private readonly meter: Meter,
  ) {
    const processor = (this.#processor = new Processor(elf));
    const guest = (this.#guest = new Guest(processor, pinNames));
    stripHardware(processor);
    this.#time = new BoardTime(board, processor);
    this.#events = new EventQueue(
      processor,
      () => board.wake(),
      () => meter.loseEvent(),
    );
    this.console = new EmulatedConsole(board, guest, this.#events);
    this.#reports = new Reports(board, guest, meter);
    this.#deepestStack = meter.total.stack;
    meter.attach(guest, storageStart);
    storage.attach(guest, storageStart, meter);
    connectPins(board, guest, this.#time, this.#events);
    connectBuses(board, guest, meter);
    if (board.screen) connectLcd(board.screen, guest);
    this.#connectLoop();
  }

  get timers(): Engine["timers"] {
    return this.#listed("timers");
  }

  get watches(): Engine["watches"] {
    return this.#listed("watches");
  }

  turn(): void {
    const { board, meter } = this;
    const processor = this.#processor;
    this.#time.endSleep();
    if (this.#place === "asleep") processor.run();
    if (this.#place === "between") this.#beginTurn();
    processor.run();
    meter.endTurn();
    this.console.flush();
    if (this.#place === "between") board.wake();
    if (meter.total.stack > Math.max(processor.stackBytes, this.#deepestStack)) {
      this.#deepestStack = Infinity;
      board.complain(`The stack has run past its ${processor.stackBytes} bytes.`);
    }
  }

  endLink(): void {
    this.#linkEnded = true;
    this.board.wake();
  }

  stop(): void {
    this.#time.endSleep();
    this.meter.detach();
    this.#processor.close();
    for (const pin of this.board.pins.all) pin.release();
  }

  #listed(name: string): { count: number } {
    const { heap } = this.#guest;
    return { count: heap.members(heap.child(heap.root, "\xff", name)).length };
  }

  #connectLoop(): void {
    const { board } = this;
    const processor = this.#processor;
    processor.observe("jswrap_interface_reset", () => (this.#restarting = "reset"));
    processor.observe("jswrap_interface_load", () => (this.#restarting = "load"));
    processor.replace({
      jshIdle: () => {
        this.#place = "between";
        return "pause";
      },
      jshSleep: (call) => {
        this.#place = "asleep";
        this.#time.sleep(call.int64());
        if (this.console.backlog) board.wake();
        return "pause";
      },
      // The interpreter asks the time for each event and timer, which keeps its queue up to date.
      jshGetSystemTime: (call) => {
        if (!processor.isFree) board.awaitHardware();
        this.#events.deliver();
        call.returnInt64(this.#time.ticks);
      },
      jshReboot: () => {
        board.restart("reboot");
        throw new Halt();
      },
    });
    processor.observe("jshResetDevices", () => this.#noteRestart());
  }

  #noteRestart(): void {
    if (!this.#restarting) return;
    this.#reports.forget();
    this.board.ports.reset();
    this.board.noteRestart(this.#restarting);
    this.#restarting = undefined;
  }

  #beginTurn(): void {
    this.meter.beginTurn();
    if (this.#linkEnded) this.console.passThroughBluetooth();
    this.#linkEnded = false;
    this.console.sendInput();
    this.#events.deliver();
    const task = this.board.takeTyped();
    if (!task) return;
    this.#reports.run(task);
    // Espruino goes round again after a line from its console, and so finds the timers of a `load`.
    this.board.wake();
  }
}
