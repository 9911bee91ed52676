// What the start adds to a list with the tag @list is written into its declaration instead.
import type { AnyNode, ArrayExpression, CallExpression, Program, VariableDeclarator } from "acorn";
import type { Variable } from "eslint-scope";
import type MagicString from "magic-string";
import { type Analysis, callOf, tagsOf } from "../analysis.js";
import { isMovable, startUpOrder, variablesTagged } from "./order.js";

interface Addition {
  call: CallExpression;
  isInFront: boolean;
}

function additionsTo({ references }: Variable, analysis: Analysis): Addition[] {
  return references.flatMap(({ identifier }) => {
    const member = analysis.parentOf(identifier);
    const method = member.type === "MemberExpression" && member.property;
    const name = method && method.type === "Identifier" ? method.name : "";
    const call = /^(push|unshift)$/.test(name) && callOf(member, analysis);
    return call ? [{ call, isInFront: name === "unshift" }] : [];
  });
}

/** The additions that can be left out, in their order. The two ends of a list do not affect each other. */
function foldable(list: Variable, order: AnyNode[], analysis: Analysis): Addition[] {
  const all = additionsTo(list, analysis).sort(
    (a, b) => order.indexOf(a.call) - order.indexOf(b.call),
  );
  return [false, true].flatMap((isInFront) => {
    const additions = all.filter((addition) => addition.isInFront === isInFront);
    const end = additions.findIndex(
      ({ call }) => !call.arguments.every((value) => isMovable(value, analysis)),
    );
    return additions.slice(0, end < 0 ? undefined : end);
  });
}

export function foldLists(analysis: Analysis, order: AnyNode[], output: MagicString): void {
  const text = ({ start, end }: AnyNode): string => output.slice(start, end);
  const { body } = analysis.top.block as Program;
  const lists = variablesTagged("list", analysis).filter((list) =>
    additionsTo(list, analysis).every(({ call }) => order.includes(call)),
  );
  const calls = lists.flatMap((list) => additionsTo(list, analysis)).map(({ call }) => call);
  // The lists move down to here, where all that their functions use has been declared.
  const first = body.find((statement) =>
    startUpOrder([statement], analysis).some((run) => calls.includes(run as CallExpression)),
  );
  if (!first) return;

  for (const list of lists) {
    const declarator = list.defs[0].node as VariableDeclarator;
    const declaration = analysis.parentOf(declarator);
    const elements = (declarator.init as ArrayExpression).elements.map((value) => text(value!));
    const folded = foldable(list, order, analysis);
    for (const { call, isInFront } of folded) {
      elements[isInFront ? "unshift" : "push"](...call.arguments.map(text));
      output.overwrite(call.start, call.end, "0");
    }
    const tags = tagsOf(declaration, analysis).map((tag) => `@${tag}`);
    output.overwrite(declaration.start, declaration.end, ";");
    const others = list.references.filter(
      ({ identifier: { start } }) =>
        start !== declarator.start && !folded.some(({ call }) => call.start === start),
    );
    // Text that is read in one place takes no variables if it stands there.
    if (others.length === 1 && elements.every((element) => /^["']/.test(element))) {
      output.overwrite(others[0].identifier.start, others[0].identifier.end, `[${elements}]`);
      continue;
    }
    output.appendLeft(first.start, `/** ${tags.join(" ")} */ var ${list.name} = [${elements}];`);
  }
}
