/** The stored form of a program must do what its text does, on Node and on Espruino. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { finish } from "../../build/host/bundler/bundle.js";
import { packagePath } from "../../build/host/bundler/paths.js";
import {
  GROUPS_FILE,
  SHARED_WITH_DEBUG,
  sharedNames,
} from "../../build/host/bundler/private-names.js";
import { withAliases } from "../../build/host/bundler/stored/aliases.js";
import { withArrows } from "../../build/host/bundler/stored/arrows.js";
import { withStoredForm } from "../../build/host/bundler/stored/index.js";
import { useBareBoards } from "../board/bench.js";
import { describeInNodeAndOnBoards } from "../support/rig.js";
import { assertSame } from "./support.js";

const OUT = "global.seen = []; var out = function (value) { global.seen.push(value); };\n";

const FACTORY = `/** @factory */
function counter() {
  var count = 0;
  function up(by) { count += by; }
  function down() { count--; }
  function show(label, end) { out(label + count + end); }
  return function (by) { up(by); up(1); down(); show("at ", "."); down(); up(1); show("", ""); };
}
var first = counter(), second = counter();
first(5); second(1); first(2);`;

const METHODS = `/** @factory */
function adder(to) {
  var object = { _apply: function (n) { return to += n; }, _tell: function () { out("sum " + to); } };
  return object;
}
/** @factory */
function doubler(from) {
  var object = { _tell: function () { out("twice " + from); } };
  object._apply = function (n) { return from = 2 * (from + n); };
  return object;
}
global.all = [adder(1), doubler(1), adder(10), doubler(10), {}];
global.use = function (object) {
  if (!object._apply) return out("none");
  out([3].map(object._apply)[0]);
  object._tell();
};
global.all.forEach(global.use);`;

const LISTS = `/** @defers */
var list = [function (n) { return "first" + n; }];
/** @revives */
function revive(kept) { return kept; }
global.add = function (word) { list.push(function (n) { return word + n; }); };
list.push(function (n) { return "\\0$$[0] $TAG$(" + n; });
global.add("third");
global.hooks = [{ _hook: function (n) { return -n; } }, { _hook: Math.abs }];
global.run = function () {
  for (var at = 0; at < list.length; at++) out(revive(list[at])(at));
  out(revive(list[0])(9));
  global.hooks.forEach(function (each) { out(each._hook(-4)); });
};
global.run();`;

describeInNodeAndOnBoards("A thrifty program's stored form", ["pixl"], (board) => {
  const startBare = useBareBoards(board.espruino);

  async function seenFrom(code) {
    const files = { ".bootcde": Buffer.from(code, "latin1") };
    const rig = await startBare({ ...board, files });
    rig.run(500);
    return rig.eval("seen");
  }

  for (const [title, source, leastMade, expected] of [
    ["a factory's functions", FACTORY, 5, ["at 5.", "5", "at 1.", "1", "at 7.", "7"]],
    [
      "methods with several versions",
      METHODS,
      2,
      [4, "sum 4", 8, "twice 8", 13, "sum 13", 26, "twice 26", "none"],
    ],
    ["lists and hooks", LISTS, 3, ["first0", "\0$$[0] $TAG$(1", "third2", "first9", 4, 4]],
  ]) {
    it(`defers ${title}`, async () => {
      const request = { name: title, kind: "program", thrift: 9 };
      const { code, stored, made } = withStoredForm(await finish(OUT + source, request), request);
      assert.ok(made.length >= leastMade, code);
      assert.deepEqual([await seenFrom(code), await seenFrom(stored)], [expected, expected]);
    });
  }
});

describe("The stored form", () => {
  it("has a short name for what is spelt out often, and leaves keys alone", () => {
    const use = 'o={"something":"something"};out(o.something+Math.floor(1.5)+"something");';
    const short = assertSame(`var o;${use.repeat(9)}`, (code) => withAliases(code, 20));
    assert.deepEqual([short.match(/something/g).length, short.match(/floor/g).length], [10, 1]);
  });

  it("has arrow functions only where they mean the same", () => {
    const code = `var o={n:2,f:function(k){return this.n+k},g:function(k){return arguments.length},
      h:function(k){return{k:k}},i:function(k){return k,3}},p=null||function(k){return k};
      out(o.f(1));out(o.g(1,2));out(o.h(4).k);out(o.i(9));out(p(5));out(function(k){return k}(6));
      out([1].map(function f(k){return k?f(0):7})[0]);out([1].map(function(k){return k+7})[0])`;
    assert.equal(assertSame(code, withArrows).match(/=>/g).length, 3);
  });

  it("gives one name only to private properties that never meet", () => {
    const groups = JSON.parse(readFileSync(packagePath(GROUPS_FILE), "utf8").trim().slice(0, -1));
    const all = [...groups.flat(), "_inNoType"];
    const short = sharedNames(new Map(all.map((name, index) => [name, index])));
    const namesOf = (names) => new Set(names.map((name) => short.get(name)));
    for (const group of groups)
      assert.equal(namesOf([...group, "_inNoType"]).size, group.length + 1);
    assert.ok(
      groups.some((group) =>
        ["_wanted", "_away", "_programme"].every((name) => group.includes(name)),
      ),
    );
    assert.ok(new Set(short.values()).size < short.size / 2);
    assert.deepEqual([...namesOf(SHARED_WITH_DEBUG)], [..."ABCDEFG"]);
  });
});
