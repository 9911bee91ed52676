/** Each pass of the bundler must leave a program doing what it did. */
import assert from "node:assert/strict";
import { parse } from "acorn";
import { declareLate } from "../../build/host/bundler/declare-late.js";
import { expandSmallFunctions } from "../../build/host/bundler/expand.js";
import { foldStartUp } from "../../build/host/bundler/start-up/index.js";
import { tidyGlobals } from "../../build/host/bundler/globals.js";
import { buildModules } from "../../build/host/bundler/index.js";
import { prunePrivates } from "../../build/host/bundler/prune.js";
import { quicken } from "../../build/host/bundler/quicken.js";
import { tokenise } from "../../build/host/bundler/stored/tokenise.js";
import { detokenise } from "../../build/host/sim/board/node/tokens.js";

import { assertSame } from "./support.js";

describe("The bundler's passes", () => {
  it("tokenise signs, digits, strings and patterns as they were meant", () => {
    const code = String.raw`var a=5,b="3";out(a+ +b);out(a- -1);out(-128+-129+32767+32768);out(!0+""+!1+void 0);
      out("$digit$1 \xd1\xff"+7);out(/["']\/x/.test('"/x'));out(a/1/5);out("${"x".repeat(300)}")`;
    assertSame(code, (text) => detokenise(tokenise(text)));
  });

  it("tokenise statements without the semicolons that Espruino can spare", () => {
    const code =
      String.raw`var a=1,b=a;a++;b=500;a=!0;out(a);(out)(b);[1].map(out);a=/x/;b=/y/g;out(""+a+b);
      function f(n){if(n)return;out(n);if(n)out(1);else out(2);for(;n<2;n++);return n}out(f(0));!function(){out(f(1))}();
      try{throw a;out(3)}catch(e){out(4);++b;out(b)}`.replace(/\n */g, "");
    assertSame(code, (text) => detokenise(tokenise(text)));
    assert.equal(tokenise("out(a);out(b);if(a)b=500;c=d;e()").split(";").length - 1, 1);
  });

  it("fold what the start adds to a list, in its order, up to what has to wait", () => {
    const lists = `/** @list */ var list = ["b"]; var other = [];
      function add() { list.push("c", function () { return other.length; }); list.unshift("a"); other.push(1); }
      function addOwn(own) { list.push(function () { return own; }); }
      add(); addOwn("d"); list.push("e"); list.unshift("0");
      list.forEach(function (each) { out(each.call ? each() : each); });`;
    assert.equal(assertSame(lists, foldStartUp).match(/list\.(push|unshift)/g).length, 2);
    assertSame(
      `/** @list */ var list = []; function add() { list.push("a"); } add(); add(); list.push("b"); out(list.join())`,
      foldStartUp,
    );
  });

  it("make variables of hooks, and functions of those that the start sets for good", () => {
    const hooks = `/** @hooks */ var hooks = {}; hooks._count = 1;
      function add(own) { hooks._fixed = function () { return hooks._count++; }; hooks._own = function () { return own; }; }
      function use() { out(hooks._fixed && hooks._fixed()); out(hooks._own()); out(hooks._late && hooks._late()); }
      add("own"); use(); later.push(function () { hooks._late = function () { return 7; }; use(); });`;
    const folded = assertSame(hooks, foldStartUp);
    assert.deepEqual(folded.match(/function hooks\S*|hooks\./g), ["function hooks$_fixed"]);
    assert.throws(
      () => foldStartUp("/** @hooks */ var hooks = {}; out(hooks)"),
      /only its properties/,
    );
  });

  it("give a removed function's tags to no other", () => {
    const code = `/** @inline */\nfunction one() { return 1; }\nfunction two() { return 2; }\nout(one() + one() + two() + two())`;
    assert.match(
      assertSame(code, (text) => expandSmallFunctions(text, [])),
      /function two/,
    );
  });

  it("tokenise every module to the same program", async () => {
    const shapeOf = (code) =>
      JSON.stringify(parse(code, { ecmaVersion: 5 }), (key, node) => {
        if (["start", "end", "raw"].includes(key)) return undefined;
        if (node?.callee?.name === "btoa")
          return { type: "Literal", value: btoa(node.arguments[0].value) };
        const constant = node?.type === "UnaryExpression" && node.argument.type === "Literal";
        if (constant && node.operator === "!")
          return { type: "Literal", value: !node.argument.value };
        if (constant && node.operator === "void") return { type: "Identifier", name: "undefined" };
        return node;
      });
    for (const [name, code] of Object.entries(await buildModules())) {
      const stored = tokenise(code);
      assert.ok(stored.length < code.length, name);
      assert.ok(shapeOf(detokenise(stored)) === shapeOf(code), name);
    }
  });

  it("expand a small function, unless its argument may change meanwhile", () => {
    const expand = (code) => expandSmallFunctions(code, []);
    assert.doesNotMatch(
      assertSame("function twice(n){return n+n}var a=2;out(twice(a))", expand),
      /twice/,
    );
    assertSame("var a=1;function f(n){a=5;out(n)}f(a)", expand);
    assertSame("function f(n){later.push(function(){out(n)})}var a=1;f(a);a=2", expand);
    assertSame(
      "function f(n){return [7].map(function(a){return a+n})[0]}var a=1;out(f(a))",
      expand,
    );
    assertSame("var a=0;function f(n){return n+n}out(f(++a))", expand);
  });

  it("cut a private hook that nothing fills or calls, and no other", () => {
    const code = `var o={_used:1,_idle:function(){out("idle")},_shared:2};o._late=function(){};
      if(o._never)o._never();out(o._used)`;
    const pruned = assertSame(code, (text) => prunePrivates(text, ["_shared"]));
    assert.deepEqual([...new Set(pruned.match(/_\w+/g))], ["_used", "_shared"]);
  });

  it("declare a function late, but before anything that may call it", () => {
    const code = "function f(){return g()}function g(){return 1}out(0);var a=2,b=f();out(a+b);";
    assert.match(assertSame(code, declareLate), /^out\(0\);var a=2;function g.*function f.*var b=/);
  });

  it("keep what a function needs that the start-up has handed on", () => {
    assertSame(
      "function helper(){out(1)}function handler(){helper()}later.push(handler);",
      tidyGlobals,
    );
  });

  it("choose quicker forms that mean the same", () => {
    const code =
      "!function(){function f(){return n++<2}var m,n=0;for(;f();)out(m=64e3);out(1e21)}()";
    assert.match(assertSame(code, quicken), /\{var m;function f.*while\(f\(\)\)out\(m=64000\)/);
  });

  it("merge a function into a wrapper that does nothing else", () => {
    const expand = (code) => expandSmallFunctions(code, []);
    const inner = "function inner(a,b){if(b===void 0)b=5;var sum=a+b;out(sum);return sum}";
    const merged = assertSame(`${inner}var k=1;later.push(function(x){return inner(k,x)})`, expand);
    assert.doesNotMatch(merged, /inner/);
    assertSame(`${inner}var k=1;(function(sum){return inner(k,sum)})(2)`, expand);
    assertSame(
      `${inner}var k=1,m;later.push(function(){return inner(k,m)},function(){out(m)})`,
      expand,
    );
  });
});
