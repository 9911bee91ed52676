import { _cancel, _scan, _seek } from "./seek/index.js";
import type { Seeker, SeekingReceiver } from "./seek/types.js";

/**
 * Gives a receiver seek, scan and cancel, whose module loads when one is first called.
 * @factory
 */
export function _addSeeking(tuner: Seeker): void {
  const receiver = tuner._receiver as SeekingReceiver;
  receiver.seek = (up, options) => _seek(tuner, up, options);
  receiver.scan = (options) => _scan(tuner, options);
  receiver.cancel = () => _cancel(tuner);
}
