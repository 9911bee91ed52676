/**
 * The Census Bureau's counties of 2017, read at their first use. That edition has Connecticut's eight
 * counties, which NOAA Weather Radio uses; those from 2022 on have planning regions instead.
 */
import { createRequire } from "node:module";
import { POSTAL_CODES } from "./areas.js";

export interface State {
  /** Two digits. */
  code: string;
  name: string;
  postal: string;
}

export interface County {
  /** The SAME code of the whole county. */
  code: string;
  name: string;
  /** The word that follows its name, such as "County", "Parish" or "city"; or none. */
  kind: string;
  state: State;
}

interface Census {
  states: State[];
  counties: County[];
}

interface Atlas {
  objects: Record<
    "states" | "counties",
    { geometries: { id: string; properties: { name: string } }[] }
  >;
}

/** Two that were made of Valdez-Cordova in 2019, and two that are too small for the atlas. */
const MORE_COUNTIES = [
  ["02063", "Chugach"],
  ["02066", "Copper River"],
  ["60030", "Rose Island"],
  ["60040", "Swains Island"],
];

const SHORT_STATE_NAMES: Record<string, string | undefined> = {
  69: "Northern Mariana Islands",
  78: "Virgin Islands",
};

/** The atlas has bare names. By FIPS code, the first of these that fits gives the rest. */
const KINDS: [RegExp, string][] = [
  [/^(11|66|32510|600[34]0)/, ""],
  [/^(24|29|51)[5-9]/, "city"],
  [/^02(016|050|063|066|070|105|158|180|198|240|261|290)/, "Census Area"],
  [/^(69|02020|02230)/, "Municipality"],
  [/^02/, "Borough"],
  [/^22/, "Parish"],
  [/^60/, "District"],
  [/^72/, "Municipio"],
  [/^78/, "Island"],
];

function readCensus(): Census {
  const { objects } = createRequire(import.meta.url)("us-atlas/counties-10m.json") as Atlas;
  const namesIn = (layer: keyof Atlas["objects"]): string[][] =>
    objects[layer].geometries.map(({ id, properties }) => [id, properties.name]);
  const states = new Map(
    namesIn("states").map(([code, name]) => [
      code,
      { code, name: SHORT_STATE_NAMES[code] ?? name, postal: POSTAL_CODES[code] },
    ]),
  );
  const counties = [...namesIn("counties"), ...MORE_COUNTIES]
    .sort(([a], [b]) => Number(a) - Number(b))
    .map(([fips, name]) => ({
      code: `0${fips}`,
      name,
      kind: KINDS.find(([pattern]) => pattern.test(fips))?.[1] ?? "County",
      state: states.get(fips.slice(0, 2))!,
    }));
  return { states: [...states.values()], counties };
}

let loaded: Census | undefined;

export function census(): Census {
  return (loaded ??= readCensus());
}

/** Such as "Wake County, NC". In radio.json, it selects just that county. */
export function countyTitle({ name, kind, state }: County): string {
  return `${`${name} ${kind}`.trim()}, ${state.postal}`;
}

/** The same for a whole state. */
export function stateTitle({ name }: State): string {
  return `all of ${name}`;
}
