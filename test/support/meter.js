/** Measures what code costs on the real interpreter, leaving the harness out. */

const LOOP_TURNS = 400;
const CALLS = 40;
const SAMPLES = 9;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export class Meter {
  /** The most variables seen in use. It needs the rig's `countVariables`, and may be set back to 0. */
  peakVariables = 0;
  #rig;
  /** While measuring, the real time that the board's code ran for up to each call to the host. */
  #stretches;

  constructor(rig) {
    this.#rig = rig;
  }

  measure = (call, seconds, variables) => {
    this.peakVariables = Math.max(this.peakVariables, variables);
    this.#stretches?.push({ call, seconds });
  };

  /** The variables in use now, as `{ used, blockBytes }`. */
  variables() {
    const { usage, blocksize } = this.#rig.eval("process.memory()");
    return { used: usage, blockBytes: blocksize };
  }

  /**
   * The work that the board does while `action` runs the rig, in turns of an empty `for` loop.
   * It comes from real time, so take the median of many short actions.
   */
  work(action) {
    const { turn, overhead } = this.#calibrate();
    const stretches = this.#record(action);
    return (
      sum(stretches.map(({ call, seconds }) => seconds - (overhead[call] ?? overhead.other))) / turn
    );
  }

  #record(action) {
    const stretches = (this.#stretches = []);
    action();
    this.#stretches = undefined;
    return stretches;
  }

  #calibration;

  /** Times an empty loop, and each kind of call to the host when nothing is done before it. */
  #calibrate() {
    if (this.#calibration) return this.#calibration;
    const rig = this.#rig;
    const typical = (code, call) => {
      const stretches = this.#record(() => {
        for (let sample = 0; sample < SAMPLES; sample++) rig.eval(`(function(){${code}})()`);
      });
      return median(stretches.filter((each) => each.call === call).map(({ seconds }) => seconds));
    };
    const other = typical("getTime();".repeat(CALLS), "getTime");
    const loop = typical(
      `getTime();for(var i=0;i<${LOOP_TURNS};i++);E.kickWatchdog()`,
      "kickWatchdog",
    );
    const emptyTimers = `return new Promise(function(done){${"setTimeout(function(){},1);".repeat(CALLS)}setTimeout(done,9)})`;
    const overhead = {
      other,
      idle: typical(emptyTimers, "idle"),
      next: typical(emptyTimers, "next"),
      setTimer: typical(emptyTimers, "setTimer"),
    };
    return (this.#calibration = { turn: (loop - other) / LOOP_TURNS, overhead });
  }
}
