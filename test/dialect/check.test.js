import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { checkDialect } from "../../build/host/bundler/dialect/index.js";
import { ACCEPTED, REFUSED } from "./cases.js";

const check = (body) => checkDialect(`(function(){${body}})()`, "case.js");

describe("the dialect check", () => {
  for (const [body, message] of REFUSED) {
    it(`refuses ${body}`, () => assert.throws(() => check(body), message));
  }

  for (const body of ACCEPTED) {
    it(`accepts ${body}`, () => assert.doesNotThrow(() => check(body)));
  }

  it("names the file, line and column, and points at the place", () => {
    assert.throws(() => checkDialect("var a;\na = Math.trunc(1);", "x.js"), {
      message: "x.js:2:5: Espruino has no Math.trunc\n    a = Math.trunc(1);\n        ^",
    });
  });

  it("refuses syntax newer than ES5", () => {
    assert.throws(() => checkDialect("var f = () => 1", "x.js"), /x\.js:1:10: not ES5/);
  });

  it("checks the top level of a bundle too", () => {
    assert.throws(() => checkDialect("go(); function go() {}", "x.js"), /"go" is used/);
  });

  it("refuses every case of the corpus", function () {
    const file = `${process.env.SI47XX_CORPUS ?? "../shared"}/espruino/dialect.json`;
    if (!existsSync(file)) {
      console.log(`skipped: there is no ${file}`);
      this.skip();
    }
    for (const { name, body } of JSON.parse(readFileSync(file, "utf8"))) {
      assert.throws(() => check(body), /case\.js:1:\d+/, name);
    }
  });
});
