// Gives a short global name to each long built-in, property or string that a program spells out often.
import { type AnyNode, parse } from "acorn";
import { fullAncestor } from "acorn-walk";
import MagicString from "magic-string";
import { literal } from "../literal.js";

const NAME_BYTES = 2;
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Unlike those of the minifier and of globals.ts. */
export const ALIAS_NAMES = ["$", "_"].flatMap((sign) =>
  [...LETTERS].map((letter) => letter + sign),
);

/** They make no use of `this`. Numbers from 40,000 up are stored as their digits. */
const BUILT_IN =
  /^((set|clear)(Timeout|Interval)|getTime|digitalWrite|parse(Int|Float)|(Object|String|Math|JSON)\.\w+|E\.(clip|CRC32)|require\("Storage"\)|[4-9]\d{4}|\d{6,})$/;

interface Use {
  start: number;
  end: number;
  isProperty?: boolean;
}

function isBuiltIn({ type, start, end }: AnyNode, code: string): boolean {
  return (
    type !== "ExpressionStatement" && end - start < 30 && BUILT_IN.test(code.slice(start, end))
  );
}

function findUses(code: string): Map<string, Use[]> {
  const found = new Map<string, Use[]>();
  const add = (value: string, use: Use): unknown =>
    found.get(value)?.push(use) ?? found.set(value, [use]);
  fullAncestor(parse(code, { ecmaVersion: 5 }), (each, _state, ancestors) => {
    const node = each as AnyNode;
    const parent = ancestors.at(-2) as AnyNode | undefined;
    const { start, end } = node;
    if (isBuiltIn(node, code)) add(code.slice(start, end), { start, end });
    else if (parent && isBuiltIn(parent, code)) return;
    else if (node.type === "Literal" && typeof node.value === "string") {
      if (parent?.type !== "Property" || parent.key !== node)
        add(literal(node.value), { start, end });
    } else if (node.type === "MemberExpression" && !node.computed) {
      const name = code.slice(node.property.start, end);
      add(literal(name), { start: node.property.start - 1, end, isProperty: true });
    }
  });
  return found;
}

/** In stored bytes, near enough: a string's quotes take as many as its token does. */
function savingOf(value: string, uses: Use[]): number {
  const bytes = value.startsWith('"') ? value.replace(/\\x../g, "x").length : value.length;
  const saved = uses.map(({ isProperty }) => bytes - NAME_BYTES - (isProperty ? "[]'".length : 0));
  return saved.reduce((sum, each) => sum + each) - bytes - NAME_BYTES - "=,".length;
}

/** The same program in fewer bytes. It must have no local by the name of a built-in. */
export function withAliases(
  code: string,
  leastSaving: number,
  leastForProperty = leastSaving,
): string {
  const taken = new Set(code.match(/[\w$]+/g));
  const names = ALIAS_NAMES.filter((name) => !taken.has(name));
  const chosen = [...findUses(code)]
    .filter(
      ([value, uses]) =>
        savingOf(value, uses) >=
        (uses.some(({ isProperty }) => isProperty) ? leastForProperty : leastSaving),
    )
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, names.length);
  const output = new MagicString(code);
  const declarations = chosen.map(([value, uses], index) => {
    for (const { start, end, isProperty } of uses)
      output.overwrite(start, end, isProperty ? `[${names[index]}]` : ` ${names[index]} `);
    return `${names[index]}=${value}`;
  });
  return declarations.length > 0 ? `var ${declarations};${output}` : code;
}
