// Espruino reads a function's whole text to declare it, and the minifier puts every declaration first.
// That is 130 ms on a Pico before the first statement. So each is moved down to where it is needed.
import type { AnyNode } from "acorn";
import { analyseScript } from "./analysis.js";

/** The same program, with each top-level function just before the first thing that may call it. */
export function declareLate(code: string): string {
  const { tree, top } = analyseScript(code);
  const text = ({ start, end }: AnyNode): string => code.slice(start, end);
  const uses = top.variables.flatMap(({ defs, references }) =>
    defs[0]?.type === "FunctionName"
      ? references.map(({ identifier }) => ({
          at: identifier.start,
          declaration: defs[0].node as AnyNode,
        }))
      : [],
  );
  const declared = new Set<AnyNode>();

  /** The declarations that this code still needs, and those that they need. */
  function declarationsFor({ start, end }: AnyNode): string {
    return uses
      .filter(({ at }) => at >= start && at < end)
      .map(({ declaration }) =>
        declared.has(declaration) || !declared.add(declaration)
          ? ""
          : declarationsFor(declaration) + text(declaration),
      )
      .join("");
  }

  return tree.body
    .map((statement) => {
      if (statement.type === "FunctionDeclaration") return "";
      if (statement.type !== "VariableDeclaration")
        return declarationsFor(statement) + text(statement);
      const parts = statement.declarations.map((declarator, index) => {
        const needed = declarationsFor(declarator);
        return `${index === 0 ? `${needed}var ` : needed ? `;${needed}var ` : ","}${text(declarator)}`;
      });
      return `${parts.join("")};`;
    })
    .join("");
}
