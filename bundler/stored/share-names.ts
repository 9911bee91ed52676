// Gives a program's private properties their final names. Until here each had one of its own, which
// choose.ts relies on.
import { type AnyNode, type Identifier, parse } from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";
import { sharedNames } from "../private-names.js";

/** `ownNames` has the short name that each has in `code`. */
export function withSharedNames(code: string, ownNames: Map<string, string>): string {
  const fullNames = new Map([...ownNames].map(([name, short]) => [short, name]));
  const found: Identifier[] = [];
  full(parse(code, { ecmaVersion: 5 }), (each) => {
    const node = each as AnyNode;
    const isMember = node.type === "MemberExpression" && !node.computed;
    const name = isMember ? node.property : node.type === "Property" ? node.key : undefined;
    if (name?.type === "Identifier" && fullNames.has(name.name)) found.push(name);
  });
  const uses = new Map<string, number>();
  const fullName = ({ name }: Identifier): string => fullNames.get(name)!;
  for (const each of found) uses.set(fullName(each), (uses.get(fullName(each)) ?? 0) + 1);
  const short = sharedNames(uses);
  const output = new MagicString(code);
  for (const each of found) output.overwrite(each.start, each.end, short.get(fullName(each))!);
  return output.toString();
}
