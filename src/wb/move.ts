// A look at another weather channel, for a radio that has had to leave its own.
import type { Receiver, Tuned } from "../receiver/types.js";

/** Tunes to this channel, and stays only if its SNR is `leastSnr` or more. Otherwise nothing is emitted, or given. */
export function moveIfGood(
  { _tuner: tuner }: Receiver,
  kHz: number,
  leastSnr: number,
): Promise<Tuned | undefined> {
  const from = tuner._frequency!;
  return tuner._core._run({
    _mode: tuner,
    _start: () =>
      tuner._visit(kHz, {}, (tuned) => {
        // A tune that has been asked for meanwhile counts for more.
        if (tuner._frequency !== from || tuned.snr < leastSnr)
          return tuner._visit(tuner._frequency!, {}, () => undefined);
        tuner._frequency = kHz;
        return tuner._arrive(tuned);
      }),
  });
}
