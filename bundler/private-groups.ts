// Run after compiling: writes down which private properties can meet on one object, going by the
// types of the source. Those that cannot may share a short name.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { packagePath } from "./paths.js";
import { GROUPS_FILE, PRIVATE } from "./private-names.js";

/** A type by its name, or one that has none. Types of one name count as one, which is the safe side. */
type Type = string | ts.Node;

const joined = new Map<Type, Type>();
const members: [Type, string][] = [];
/** Names whose objects the types do not tell. */
const loose = new Set<string>();

const rootOf = (type: Type): Type => (joined.has(type) ? rootOf(joined.get(type)!) : type);

function join(types: Type[]): void {
  const [first, ...others] = new Set(types.map(rootOf));
  for (const other of others) joined.set(other, first);
}

/** The types that a value of this type is, or may be. */
function typesIn(node: ts.Node): Type[] {
  if (ts.isTypeLiteralNode(node)) return [node];
  if (ts.isParenthesizedTypeNode(node)) return typesIn(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node))
    return node.types.flatMap(typesIn);
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return [];
  const name = (ts.isTypeReferenceNode(node) ? node.typeName : node.expression).getText();
  const isOfArgument = /^(Omit|Partial|Pick|Readonly|Required)$/.test(name);
  return isOfArgument ? typesIn(node.typeArguments![0]) : [name];
}

function visit(node: ts.Node): void {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
    const names = node.members
      .map((member) => member.name?.getText() ?? "")
      .filter((name) => new RegExp(`^(${PRIVATE})$`).test(name));
    const type = ts.isInterfaceDeclaration(node) ? node.name.text : node;
    if (ts.isAsExpression(node.parent)) names.forEach((name) => loose.add(name));
    members.push(...names.map((name): [Type, string] => [type, name]));
  }
  if (ts.isInterfaceDeclaration(node)) {
    const bases = (node.heritageClauses ?? []).flatMap(({ types }) => types.flatMap(typesIn));
    join([node.name.text, ...bases]);
  }
  if (ts.isTypeAliasDeclaration(node)) join([node.name.text, ...typesIn(node.type)]);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) join(typesIn(node));
  ts.forEachChild(node, visit);
}

for (const folder of ["src", "firmware"]) {
  const names = readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" });
  for (const name of names.filter((each) => each.endsWith(".ts")).sort()) {
    const text = readFileSync(packagePath(`${folder}/${name}`), "utf8");
    visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  }
}

const groups = new Map<Type, Set<string>>();
for (const [type, name] of members.filter(([, name]) => !loose.has(name)))
  groups.set(rootOf(type), (groups.get(rootOf(type)) ?? new Set<string>()).add(name));
const lists = [...groups.values()].map((group) => [...group]);
writeFileSync(packagePath(GROUPS_FILE), `${JSON.stringify(lists)};\n`);
