/** A SAME location code in words, or why it is probably a mistake. */
import { ZONED_AREAS } from "./areas.js";
import { census, countyTitle, stateTitle } from "./census.js";

export interface Description {
  text: string;
  /** It is no place for which alerts are broadcast, or is more likely a ZIP code. */
  isDoubtful: boolean;
}

const NATION = "000000";
const WHOLE = "000";
/** By the P of PSSCCC, from 1. */
const PARTS = "northwest north northeast west central east southwest south southeast".split(" ");
const PLANNING_REGION = /^\d091[1-9]0$/;
const ADVICE = 'A county can be given by name, as in "counties": ["Wake, NC"].';

/** A five-digit FIPS code, or a code that has lost its leading zeros, gets them back. */
export function sameCode(digits: string): string {
  return digits.padStart(6, "0");
}

function placeOf(code: string): string | undefined {
  if (code === NATION) return "the whole nation";
  const [part, area, number] = [Number(code[0]), code.slice(1, 3), code.slice(3)];
  const { states, counties } = census();
  const zoned = ZONED_AREAS[area];
  if (number === WHOLE) {
    const state = states.find((each) => each.code === area);
    return state ? stateTitle(state) : zoned && `all of ${zoned}`;
  }
  const county = counties.find((each) => each.code === `0${area}${number}`);
  const whole = county ? countyTitle(county) : zoned && `zone ${number} of ${zoned}`;
  return whole && part > 0 ? `the ${PARTS[part - 1]} part of ${whole}` : whole;
}

function guessAt(digits: string): string {
  const code = sameCode(digits);
  if (PLANNING_REGION.test(code)) {
    return "It is probably a planning region of Connecticut, where alerts go by the eight counties.";
  }
  if (digits.length < code.length) return "It is probably a ZIP code.";
  const area = code.slice(1, 3);
  const state = census().states.find((each) => each.code === area);
  const cause = state
    ? `${state.name} has no county ${code.slice(3)}`
    : `No state has the number ${area}`;
  return `${cause}: it is probably mistyped${code[0] === "0" ? ", or a ZIP code after a 0" : ""}.`;
}

/** Takes the four to six digits that the user wrote, since only a short code can be a ZIP code. */
export function describeCounty(digits: string): Description {
  const code = sameCode(digits);
  const place = placeOf(code);
  const doubt = (text: string): Description => ({ text: `${text} ${ADVICE}`, isDoubtful: true });
  if (!place) {
    return doubt(
      `${digits} is no county or marine area, so no local alert is sent to it. ${guessAt(digits)}`,
    );
  }
  const isShort = digits !== code;
  // Zones cannot be checked, and the ZIP codes of Texas and the West Coast start as they do.
  if (isShort && ZONED_AREAS[code.slice(1, 3)]) {
    return doubt(
      `${digits} is probably a ZIP code, but is taken for ${place}. For that, write "${code}".`,
    );
  }
  const remark = isShort ? ` (${digits} is read as a FIPS code, not a ZIP code)` : "";
  return { text: `${code}: ${place}${remark}.`, isDoubtful: false };
}
