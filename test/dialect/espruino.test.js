import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import {
  INSTANCE_MEMBERS,
  STANDARD_GLOBALS,
  STATIC_MEMBERS,
} from "../../build/host/boards/built-ins.js";
import { describeOnEspruino, startRig } from "../support/rig.js";
import { ACCEPTED, REFUSED } from "./cases.js";

/** An expression for the body's result as JSON, or "throws". */
const attempt = (body) =>
  `(function (code) { try { return "" + JSON.stringify(eval(code)) } catch (e) { return "throws" } })(${JSON.stringify(`(function(){${body}})()`)})`;
const onNode = (body) => runInNewContext(attempt(body), { setTimeout, clearTimeout });

describeOnEspruino("the cases of the dialect check", (espruino) => {
  let rig;
  before(async () => (rig = await startRig({ load: "nothing", espruino })));
  after(() => rig.close());

  for (const [body, , needs] of REFUSED) {
    it(`differ from Node: ${body}`, function () {
      // A Linux build may have Unicode strings, which no supported board has.
      if (needs === "bytes" && rig.eval('typeof E.isUTF8 == "function" && E.isUTF8("\\u0141")'))
        this.skip();
      rig.eval("reset()");
      assert.notEqual(rig.eval(attempt(body)), onNode(body));
    });
  }

  for (const body of ACCEPTED) {
    it(`agree with Node: ${body}`, () => {
      assert.notEqual(onNode(body), "throws");
      assert.equal(rig.eval(attempt(body)), onNode(body));
    });
  }

  it("rest on a list of built-ins that are all there", () => {
    const samples = {
      Array: "[]",
      ArrayBuffer: "new ArrayBuffer(1)",
      Date: "new Date()",
      Function: "print",
      Number: "(1)",
      Object: "[]",
      Promise: "Promise.resolve()",
      RegExp: "/a/",
      String: '"a"',
      TypedArray: "new Uint8Array(1)",
    };
    const expressions = [
      ...STANDARD_GLOBALS.filter((name) => name !== "undefined"),
      ...Object.entries(STATIC_MEMBERS).flatMap(([name, members]) =>
        members.map((member) => `${name}.${member}`),
      ),
      ...Object.entries(INSTANCE_MEMBERS).flatMap(([name, members]) =>
        members.map((member) => `${samples[name]}.${member}`),
      ),
    ];
    assert.deepEqual(
      expressions.filter((expression) => rig.eval(`typeof ${expression}`) === "undefined"),
      [],
    );
  });
});
