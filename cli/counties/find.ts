/** From a county's name, as people write it, to its SAME code. */
import { distance } from "fastest-levenshtein";
import { census, countyTitle, type State, stateTitle } from "./census.js";

/** A county or a whole state. Its spellings are keys: see `keyOf`. */
interface Place {
  code: string;
  title: string;
  /** Its bare name first. */
  spellings: string[];
  /** What may follow a spelling. */
  stateKeys: string[];
}

const MAX_CHARACTERS = 100;
const MAX_MATCHES_SHOWN = 5;
const MAX_NEAREST_SHOWN = 3;
const SAME_WORDS = new Map([
  ["saint", "st"],
  ["sainte", "st"],
  ["ste", "st"],
  ["ft", "fort"],
]);
/** Not "city": Oklahoma City is not Oklahoma County. */
const ANY_KIND = /(county|parish|(cityand)?borough|censusarea|municipio|municipality)$/;
/** "Co" is Colorado at the end, unless it has a full stop and follows no comma. */
const SHORT_COUNTY = /(?<=[^,\s])\s+co(\.|\b(?=\W+\w))/g;

function wordsOf(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Lm}\p{Cf}'’]/gu, "")
    .replaceAll("&", " and ")
    .replace(SHORT_COUNTY, " county ");
  return (plain.match(/[\p{L}\d]+/gu) ?? []).map((word) => SAME_WORDS.get(word) ?? word);
}

/** Without case, accents, punctuation and spaces, so that "De Kalb" is "DeKalb". */
function keyOf(text: string): string {
  return wordsOf(text).join("");
}

function listPlaces(): Place[] {
  const { states, counties } = census();
  const keysOf = ({ postal, name }: State): string[] => [postal.toLowerCase(), keyOf(name)];
  const stateKeys = new Map(states.map((state) => [state, keysOf(state)]));
  // A state is among them so that "Colorado" is not taken for Colorado County, Texas.
  const wholeStates = states
    .filter(({ postal }) => postal !== "DC" && postal !== "GU")
    .map((state) => {
      const name = keyOf(state.name);
      const spellings = [name, `allof${name}`, `stateof${name}`, `${name}state`];
      return { code: `0${state.code}000`, title: stateTitle(state), spellings, stateKeys: [] };
    });
  const singleCounties = counties.map((county) => {
    const [name, kind] = [county.name, county.kind].map(keyOf);
    const spellings = [name, name + kind, `${kind}of${name}`];
    if (county.state.postal === "DC") spellings.push("washington", "dc");
    const { code, state } = county;
    return { code, title: countyTitle(county), spellings, stateKeys: stateKeys.get(state)! };
  });
  return [...wholeStates, ...singleCounties];
}

let places: Place[] | undefined;

/** A wrong kind, as in "Orleans County, LA", counts only where nothing has the right one. */
function named(key: string, among: Place[]): Place[] {
  const exact = among.filter(({ spellings }) => spellings.includes(key));
  if (exact.length > 0) return exact;
  const bare = key.replace(ANY_KIND, "");
  return among.filter(({ spellings, stateKeys }) => spellings[0] === bare && stateKeys.length > 0);
}

/** The last words are a state if they can be: "Cass IA" is not Cassia County. */
function matching(words: string[], all: Place[]): Place[] {
  for (let split = 1; split < words.length; split++) {
    const state = words.slice(split).join("");
    const inState = all.filter(({ stateKeys }) => stateKeys.includes(state));
    const found = named(words.slice(0, split).join(""), inState);
    if (found.length > 0) return found;
  }
  return named(words.join(""), all);
}

function nearestPlaces(key: string, all: Place[]): Place[] {
  const distanceTo = ({ spellings, stateKeys }: Place): number =>
    Math.min(
      ...spellings
        .slice(0, 2)
        .flatMap((name) => ["", ...stateKeys].map((state) => distance(key, name + state))),
    );
  const ranked = all.map((place) => ({ place, far: distanceTo(place) }));
  ranked.sort((a, b) => a.far - b.far);
  return ranked
    .slice(0, MAX_NEAREST_SHOWN)
    .filter(({ far }) => far <= ranked[0].far + 1)
    .map(({ place }) => place);
}

function either(choices: Place[]): string {
  const titles = choices.slice(0, MAX_MATCHES_SHOWN).map(({ title }) => `"${title}"`);
  if (choices.length > titles.length) titles.push(`one of ${choices.length - titles.length} more`);
  const last = titles.pop()!;
  return titles.length > 0 ? `${titles.join(", ")} or ${last}` : last;
}

/** A `problem` is worded to follow the name. */
export function findCounty(name: string): { code: string } | { problem: string } {
  places ??= listPlaces();
  const words = wordsOf(name.slice(0, MAX_CHARACTERS));
  const found = name.length > MAX_CHARACTERS ? [] : matching(words, places);
  if (found.length === 1) return { code: found[0].code };
  if (found.length > 1) {
    return { problem: `could be ${either(found)}. Write the one that you mean in that form.` };
  }
  const nearest = either(nearestPlaces(words.join(""), places));
  return { problem: `is not a county. Did you mean ${nearest}? For a town, name its county.` };
}
