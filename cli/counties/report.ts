/** Tells the user which places the radio listens for. */
import { describeCounty } from "./describe.js";

/** A line for each of a `Radio`'s `givenCounties`. */
export function countyLines(given: string[]): string[] {
  return given
    .map(describeCounty)
    .map(({ text, isDoubtful }) => (isDoubtful ? `Warning: ${text}` : `Alerts for ${text}`));
}

/** On standard error, since a program may be reading the output. */
export function reportCounties(given: string[]): void {
  for (const line of countyLines(given)) console.warn(line);
}

export function doubtfulCounties(given: string[]): string[] {
  return given.filter((digits) => describeCounty(digits).isDoubtful);
}
