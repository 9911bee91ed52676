// The module Si47xxRDS: groups in; PI, name and RadioText out. Add-ons decode the rest.
//
// The first PI is believed at once if its block is clean. One that replaces it has to come twice
// running. Corrected blocks need one more in either case, and until then their groups are not used.

import { fromRds, unpad, utf8 } from "./charset.js";
import { segmentedText } from "./segments.js";
import {
  BlockB,
  Errors,
  GroupType,
  type RdsAddOn,
  type RdsDecoder,
  type RdsListener,
  type RdsOptions,
  type Station,
} from "./types.js";

export type * from "./types.js";
// For the add-ons, which are modules of their own.
export { fromRds, segmentedText, unpad, utf8 };

/** More missed groups than any text has segments. */
const enum Gap {
  Unknown = 32,
}

export function create(emit: RdsListener, options?: RdsOptions, addOns?: RdsAddOn[]): RdsDecoder {
  const settings = options || {};
  let station: Station | undefined;
  /** The station's PI, or -1 while there is none or another is contesting it. */
  let steady = -1;
  let rival = -1;
  let votes = 0;
  let programme = -1;

  const decoder: RdsDecoder = {
    values: {},
    lost: 0,
    group(a, b, c, d, errors) {
      if (settings.groups) emit("group", [a, b, c, d, errors]);
      if ((a !== steady || errors) && !admit(a, errors)) return;
      const handler = station!._handlers[b >> 11];
      if (b < BlockB.FirstAfterBasic || (b & BlockB.Programme) !== programme) {
        if (station!._flags) programme = station!._flags(b, c, errors);
      }
      // A listener may have retuned by now.
      if (handler && station) handler(b, c, d, errors);
    },
    gap(count) {
      decoder.lost += count;
      if (station) station._missed += Gap.Unknown;
    },
    reset() {
      station = undefined;
      steady = rival = -1;
      decoder.lost = 0;
      decoder.values = {};
    },
  };

  function begin(pi: number): void {
    const values = (decoder.values = {} as RdsDecoder["values"]);
    const fresh = (station = {
      _missed: 0,
      _pi: pi,
      _rbds: settings.rbds,
      _handlers: [],
      _applications: {},
      _report(name, value) {
        if (values === decoder.values && JSON.stringify(value) !== JSON.stringify(values[name])) {
          emit(name, (values[name] = value));
        }
      },
    } as Omit<Station, "_radioText"> as Station);
    const handlers = fresh._handlers;
    handlers[GroupType.Basic] = handlers[GroupType.BasicB] = segmentedText(fresh, 3, 0, (bytes) =>
      fresh._report("ps", fromRds(bytes)),
    )._take;
    fresh._radioText = segmentedText(fresh, 15, BlockB.VersionB | BlockB.TextFlag, (bytes) =>
      fresh._report("rt", unpad(fromRds(bytes))),
    );
    handlers[GroupType.RadioText] = handlers[GroupType.RadioTextB] = fresh._radioText._take;
    programme = -1;
    steady = pi;
    fresh._report("pi", pi);
    (addOns || []).forEach((addOn) => addOn.attach(fresh));
  }

  /** Whether a group with an error or an unexpected PI is of any use. */
  function admit(pi: number, errors: number): boolean {
    if (errors < Errors.A) {
      if (station && pi === station._pi) steady = pi;
      else {
        if (pi !== rival || steady >= 0) votes = 0;
        rival = pi;
        steady = -1;
        votes += errors & Errors.A ? 2 : 3;
        if (votes > (station ? 5 : 2)) begin(pi);
      }
    }
    if ((errors & Errors.B) === Errors.B) decoder.lost++;
    else if (steady >= 0) return true;
    if (station) station._missed++;
    return false;
  }

  return decoder;
}
