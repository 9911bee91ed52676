// Puts each kind of radio through its uses, and notes what each took, even one that fails.
import { firmwareFiles, withBoard } from "./emulated.js";
import { measure } from "./measure.js";
import { USES } from "./uses.js";
import { crowdedAir } from "./worst-case.js";

/** Words that must all be in a use's name, such as "pixl si4735 knob"; or with a "-", must not. */
export const USE = process.env.USE || undefined;

const START = { what: "starting", act: (rig) => rig.until("ready", 30_000) };
/** For the screen, and whatever else a use has set off, to finish. */
const AFTERMATH_MS = 500;
const REST = { looks: 5, everyMs: 60 };

function isChosen(name) {
  const has = (word) => name.toLowerCase().includes(word.toLowerCase());
  return (USE?.split(/[\s,]+/) ?? []).every((word) =>
    word.startsWith("-") ? !has(word.slice(1)) : has(word),
  );
}

/** Gives why `action` failed, if it did. After an overflow, even the interpreter may crash. */
function failureOf(rig, action) {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error.message;
  }
  const [violation] = rig.violations.splice(0);
  const [uncaught] = rig.uncaught.splice(0);
  return (violation?.message ?? uncaught ?? thrown)?.split("\n")[0];
}

/** The fewest variables at several moments, since any one may fall within a timer's work. */
function variablesAtRest(rig) {
  const counts = Array.from({ length: REST.looks }, () => {
    rig.run(REST.everyMs);
    return rig.variables;
  });
  return Math.min(...counts);
}

/** Gives the use's `Cost` with its `name`, and either `failure` or the variables `atRest` after it. */
function play(rig, { name, prepare, act }) {
  let atRest = 0;
  let failure = failureOf(rig, () => prepare?.(rig));
  const cost = measure(rig, name, () => {
    failure ??= failureOf(rig, () => {
      act(rig);
      rig.run(AFTERMATH_MS);
      atRest = variablesAtRest(rig);
    });
  });
  return { ...cost, name, failure, atRest: failure ? 0 : atRest };
}

/** A radio that has failed starts afresh, so that the damage is not blamed on the next use. */
function playAll(rig, uses) {
  const results = [];
  for (const use of uses) {
    if (results.at(-1)?.failure) {
      failureOf(rig, () => {
        rig.restart();
        START.act(rig);
      });
    }
    results.push(play(rig, use));
  }
  return results;
}

/** The results of all the chosen uses on these boards, in region "us", whose RDS has more to do. */
export async function playUses(boards, { countVariables } = {}) {
  const results = [];
  for (const board of boards) {
    for (const [part, all] of Object.entries(USES)) {
      const [start, ...others] = [START, ...all].map((use) => ({
        ...use,
        name: `${board} ${part}, ${use.what}`,
      }));
      const uses = others.filter(({ name }) => isChosen(name));
      if (uses.length === 0 && !isChosen(start.name)) continue;
      const options = { board, part, region: "us", stations: crowdedAir(), countVariables };
      results.push(
        ...(await withBoard(firmwareFiles, options, (rig) => playAll(rig, [start, ...uses]))),
      );
    }
  }
  if (results.length === 0) throw new Error(`No use on ${boards.join(" or ")} matches "${USE}".`);
  return results;
}
