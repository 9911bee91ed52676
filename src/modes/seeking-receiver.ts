import type { Chip } from "../chip/chip.js";
import { _createReceiver, type Profile, type ReceiverOptions } from "./receiver.js";
import {
  _cancel,
  _scan,
  _seek,
  type Seeker,
  type SeekingReceiver,
  type SeekProfile,
} from "./seek.js";

/** A receiver with seek, scan and cancel, whose module loads when one is first called. */
export function _createSeekingReceiver(
  chip: Chip,
  options: ReceiverOptions,
  profile: Profile & SeekProfile,
): SeekingReceiver {
  const receiver = _createReceiver(chip, options, profile) as SeekingReceiver;
  receiver.seek = (up, seekOptions) => _seek(profile as Seeker, up, seekOptions);
  receiver.scan = (scanOptions) => _scan(profile as Seeker, scanOptions);
  receiver.cancel = () => _cancel(profile as Seeker);
  return receiver;
}
