/**
 * Bytes of native stack on an nRF52, measured with small programs on the emulator.
 * Espruino's parser is recursive, so each construct around a call keeps C frames open beneath it.
 */

/** In use as a function begins that the interpreter itself has called. */
export const ENTRY = { event: 952, console: 1272, promise: 1320 };
export const CALL = 320;
/** A function that begins with `return` is run as an expression, without a statement's frames. */
export const LEADING_RETURN = -24;

/** By a node's type, or by its type and the child that holds the call. */
export const NESTING = {
  ArrayExpression: 112,
  "AssignmentExpression.right": 24,
  "BinaryExpression.right": 120,
  BlockStatement: 40,
  "CallExpression.arguments": 296,
  "ConditionalExpression.alternate": 24,
  "ConditionalExpression.consequent": 24,
  DoWhileStatement: 104,
  ForInStatement: 176,
  ForStatement: 176,
  IfStatement: 32,
  "LogicalExpression.right": 120,
  "MemberExpression.property": 120,
  "NewExpression.arguments": 328,
  ObjectExpression: 176,
  ParenthesizedExpression: 104,
  ReturnStatement: 16,
  SwitchStatement: 48,
  TryStatement: 24,
  UnaryExpression: 24,
  VariableDeclaration: 16,
  WhileStatement: 104,
};

/** What a built-in of this name adds between its caller and a function that it calls. */
export const CALLING_BACK = {
  apply: 504,
  call: 496,
  every: 536,
  filter: 536,
  find: 536,
  findIndex: 536,
  forEach: 536,
  map: 536,
  Promise: 488,
  reduce: 504,
  replace: 536,
  some: 536,
  // For two items. Each more can add 184, since Espruino's quicksort recurses.
  sort: 688,
};

/** What a built-in of this name takes for its own work, beyond a call. */
export const LEAVES = {
  defrag: 2600,
  drawString: 568,
  Error: 572,
  exec: 1128,
  match: 1128,
  memory: 1000,
  parse: 536,
  print: 532,
  readFrom: 756,
  stringify: 1300,
  test: 1128,
  write: 776,
  writeTo: 652,
};
/** For any other call, which may be of a simple built-in. */
export const USUAL_LEAF = 350;
/** For reading a name or a literal. */
export const OPERAND = 300;

/** In these two, a compaction puts a page of flash on the stack, unless `deepest` is in use. */
export const COMPACTION = { compact: 4432, write: 4960, deepest: 3300, byTimer: 5344 };
/** A Pixl.js takes this much more to say that it is compacting. */
export const COMPACTION_ON_SCREEN = 256;
