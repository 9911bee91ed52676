// Forms that the minifier counts as equal, but that Espruino runs at different speeds.
import { type Function, parse } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";
import { isMark } from "./stored/tags.js";

/** Above the frequencies in kHz, a number is some long time that is seldom needed. */
const LARGEST_WORTH_IT = 170_000;

/**
 * Espruino looks a name up among those of its scope in the order in which they were declared. The
 * minifier puts functions first, though a closure's state is what is named most often.
 */
function declareStateFirst({ body }: Function, output: MagicString): void {
  if (body.type !== "BlockStatement") return;
  const statements = body.body.filter((statement) => !isMark(statement));
  const first = statements.find(({ type }) => type !== "FunctionDeclaration");
  if (first === statements[0] || first?.type !== "VariableDeclaration") return;
  const valued = first.declarations.findIndex(({ init }) => init);
  if (valued === 0) return;
  const end = valued < 0 ? first.end : first.declarations[valued].start;
  const names = first.declarations.slice(0, valued < 0 ? undefined : valued);
  output.appendLeft(
    body.start + 1,
    `var ${names.map(({ start, end }) => output.original.slice(start, end))};`,
  );
  output.overwrite(first.start, end, valued < 0 ? "" : "var ");
}

export function quicken(code: string): string {
  const output = new MagicString(code);
  simple(parse(code, { ecmaVersion: 5 }), {
    Function: (node) => declareStateFirst(node, output),
    // "64e3" is read as a fraction, which these processors work out in software.
    Literal: ({ start, end, value, raw }) => {
      if (Number.isInteger(value) && /^\d+e\d$/.test(raw!) && (value as number) < LARGEST_WORTH_IT)
        output.overwrite(start, end, String(value));
    },
    // A `for` opens a scope, and goes back to two places each time round.
    ForStatement: ({ start, init, test, update, body }) => {
      if (init || update || !test) return;
      const head = code.slice(start, body.start);
      if (!head.startsWith("for(;") || !head.endsWith(";)")) return;
      output.overwrite(start, start + "for(;".length, "while(");
      output.overwrite(body.start - ";)".length, body.start, ")");
    },
  });
  return output.toString();
}
