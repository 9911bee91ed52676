/** Measures what code costs on the real interpreter, leaving the harness out. */

const REPEATS = 200;
const SAMPLES = 30;
/** What a turn of an empty loop takes on the slowest board. */
const SLOWEST_TURN_MS = 0.3;

const sum = (values) => values.reduce((total, value) => total + value, 0);

export class Meter {
  /** The most variables seen in use. It needs the rig's `countVariables`, and may be set back to 0. */
  peakVariables = 0;
  #rig;
  /** While measuring, learns the real time that the board's code ran for up to each call to the host. */
  #listener;
  #calibration;

  constructor(rig) {
    this.#rig = rig;
  }

  measure = (call, seconds, variables) => {
    this.peakVariables = Math.max(this.peakVariables, variables);
    this.#listener?.(call, seconds);
  };

  /** The variables in use now, as `{ used, blockBytes }`. */
  variables() {
    const { usage, blocksize } = this.#rig.eval("process.memory()");
    return { used: usage, blockBytes: blocksize };
  }

  /**
   * The work that the board does while `action` runs the rig, in turns of an empty `for` loop.
   *
   * It comes from real time, to which a busy computer can only add. So `action` is run `samples`
   * times, and each stretch between two calls to the host counts with the least that it took.
   * Samples that make other calls than most do are left out.
   */
  work(action, samples = 15) {
    this.#calibration ??= this.#calibrate();
    const runs = Array.from({ length: samples }, () => this.#record(action));
    const shapes = runs.map((run) => run.map(({ call }) => call).join());
    const alike = shapes.map((shape) => runs.filter((_, index) => shapes[index] === shape));
    const usual = alike.reduce((most, group) => (group.length > most.length ? group : most));
    return sum(
      usual[0].map(({ call }, index) =>
        this.#turns(call, Math.min(...usual.map((run) => run[index].seconds))),
      ),
    );
  }

  /**
   * The work between one yield and the next while `action` runs the rig, each as `{ turns, calls }`.
   * `calls` has each `[call to the host, turns before it]`, to show where the work lies.
   *
   * A stretch is one timer, watch or typed line, or all the listeners and promise reactions that
   * follow: Espruino serves no timer or pin between those. The work takes virtual time as on the
   * slowest board, so that code which yields by the clock does so.
   */
  stretches(action) {
    this.#calibration ??= this.#calibrate();
    const stretches = [];
    let calls = [];
    this.#listen(action, (call, seconds) => {
      // Up to this call it is the harness that starts.
      if (call === "ready") return;
      const turns = this.#turns(call, seconds);
      calls.push([call, turns]);
      // The first "idle" comes before the board can spend time.
      if (call !== "idle") this.#rig.board.spend(Math.max(turns, 0) * SLOWEST_TURN_MS);
      if (call !== "next" && call !== "idle") return;
      stretches.push({ turns: sum(calls.map((each) => each[1])), calls });
      calls = [];
    });
    return stretches;
  }

  #turns(call, seconds) {
    const { turn, overheads } = this.#calibration;
    return (seconds - (overheads[call] ?? overheads.getTime)) / turn;
  }

  #listen(action, listener) {
    this.#listener = listener;
    try {
      action();
    } finally {
      this.#listener = undefined;
    }
  }

  #record(action) {
    const calls = [];
    this.#listen(action, (call, seconds) => calls.push({ call, seconds }));
    return calls;
  }

  /** The least time for which `code` runs before it makes this call to the host. */
  #time(code, call) {
    const calls = this.#record(() => {
      for (let sample = 0; sample < SAMPLES; sample++)
        this.#rig.eval(`(function(){var i2c=new I2C(),list=[];getTime();${code}})()`);
    });
    return Math.min(...calls.filter((each) => each.call === call).map(({ seconds }) => seconds));
  }

  /** Times an empty loop, and what the harness adds to each kind of call that a built-in would make. */
  #calibrate() {
    const kick = "E.kickWatchdog();";
    const alone = this.#time(kick, "kickWatchdog");
    const each = (code) => (this.#time(code + kick, "kickWatchdog") - alone) / REPEATS;
    const builtIn = each("list.indexOf(0,1);".repeat(REPEATS));
    const added = (statement, call) => this.#time(statement, call) - builtIn;
    const timers =
      "return new Promise(function(done){setTimeout(function(){},0);setTimeout(function(){},0);setTimeout(done,1)})";
    return {
      turn: each(`for(var i=0;i<${REPEATS};i++);`),
      overheads: {
        getTime: added("getTime()", "getTime"),
        i2cRead: added("i2c.readFrom(0,1)", "i2cRead"),
        i2cWrite: added("i2c.writeTo(0,1)", "i2cWrite"),
        setTimer: this.#time(timers, "setTimer") - builtIn,
        next: this.#time(timers, "next"),
        idle: this.#time(timers, "idle"),
      },
    };
  }
}
