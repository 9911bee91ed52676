/** Finds the steps of a scene that this radio lacks the means for. */
import { parsePart } from "../../bundler/parts.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { ConfigError } from "../config/index.js";
import { whyUnwritable } from "../sim/outputs.js";
import type { Scene, Step } from "./scene.js";

function lack(step: Step, { board, display, knob, part, pins }: RadioConfig): string | undefined {
  const hasButtons = knob && board.builtInButtons.length > 0 && !pins.button;
  switch (step.kind) {
    case "turn":
      return pins.encoderA || hasButtons ? undefined : "this radio has no knob to turn.";
    case "press":
      return pins.button || hasButtons ? undefined : "this radio has no button to press.";
    case "send":
      return parsePart(part).wb
        ? undefined
        : `the ${part} has no weather band. Use a part such as si4707.`;
    case "png":
      return display ? whyUnwritable(step.path) : "this radio has no display.";
    default:
      return undefined;
  }
}

export function checkFit({ file, steps }: Scene, config: RadioConfig): void {
  const problems = steps.flatMap((step) => {
    const problem = lack(step, config);
    return problem ? `${step.label}: ${problem}` : [];
  });
  if (problems.length > 0) throw new ConfigError(problems, file);
}
