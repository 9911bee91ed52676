import assert from "node:assert/strict";
import { describeOnBoth } from "../support/rig.js";
import { useBareBoards } from "./bench.js";

describeOnBoth("the board's JavaScript", (espruino) => {
  const start = useBareBoards(espruino);

  it("gives values back as JSON data, with strings as text", async () => {
    const rig = await start();
    assert.deepEqual(
      rig.eval('({ a: [1, "é\\0\\x7f", new Uint8Array([2])], f: function () {}, n: NaN })'),
      { a: [1, "é\0\x7f", [2]], n: null },
    );
    assert.equal(rig.eval('"é€".length'), 5);
    assert.equal(rig.eval("undefined"), undefined);
    assert.match(JSON.stringify(rig.eval("var loop = {}; loop.loop = loop; loop")), /"\.\.\."/);
    assert.equal(rig.eval("typeof loop"), "object");
  });

  it("gives the error of a throw, a rejection and bad syntax", async () => {
    const rig = await start();
    rig.eval('function failure() { var e = new Error("no"); e.code = "RANGE"; return e }');
    assert.throws(() => rig.eval("throw failure()"), { code: "RANGE", message: "no" });
    assert.throws(() => rig.eval("Promise.reject(failure())"), { code: "RANGE", message: "no" });
    assert.throws(() => rig.eval("1 +* 2"));
    rig.assertClean();
  });

  it("lacks what Espruino lacks", async () => {
    const rig = await start();
    const missing =
      "[Promise.race, Promise.resolve().finally, Date.UTC, Object.freeze, Math.trunc, [].lastIndexOf, ''.trimEnd, global.Map, global.RangeError]";
    assert.deepEqual(
      new Set(rig.eval(`${missing}.map(function (f) { return typeof f })`)),
      new Set(["undefined"]),
    );
    assert.equal(rig.eval("Array.isArray(new Uint8Array(2).slice(1))"), true);
    assert.equal(rig.eval("Math.round(-2.5)"), -3);
  });

  it("finds the start of a needle at the end of a string", async () => {
    const rig = await start();
    const searches =
      '["abc".indexOf("cd"), "abc".indexOf("cdef"), "abab".indexOf("ba", 9), "abc".indexOf("c", 3), "abc".includes("bcd"), "abc".replace("cd", "$&"), "abc".lastIndexOf("cd"), "abc".replace(/b/, "x")]';
    assert.deepEqual(rig.eval(searches), [2, -1, 3, -1, true, "ab$&", -1, "axc"]);
  });

  it("has the helpers of E", async () => {
    const rig = await start();
    assert.deepEqual(
      rig.eval(
        '[E.toString([65, "B"], new Uint8Array([67])), E.toUint8Array("a", [1, [2]], { data: 7, count: 2 }), E.CRC32("123456789"), E.clip(9, 0, 5), btoa("abc"), atob("YWJj")]',
      ),
      ["ABC", [97, 1, 2, 7, 7], 0xcbf43926, 5, "YWJj", "abc"],
    );
  });

  it("runs emit and promises later, through one queue, before the next timer", async () => {
    const rig = await start();
    rig.eval(`var log = [], o = {};
      function note(name) { return function (value) { log.push(name + (value || "")) } }
      var removed = note("removed");
      o.on("x", removed); o.on("x", note("x")); o.removeListener("x", removed);
      setTimeout(note("timer"), 0);
      new Promise(function (resolve) { resolve(1) }).then(note("then"));
      o.emit("x", 2); note("sync")()`);
    rig.run(1);
    assert.deepEqual(rig.eval("log"), ["sync", "x2", "then1", "timer"]);
  });

  it("treats promises as Espruino does", async () => {
    const rig = await start();
    rig.eval("var done = Promise.resolve(5); 0");
    assert.throws(() => rig.eval("done.catch(function () {})"), { message: "5" });
    assert.deepEqual(
      rig.eval("Promise.all([done, 6, done.then(function (n) { return Promise.resolve(n + 2) })])"),
      [5, 6, 7],
    );
    rig.assertClean();
    rig.eval(
      'var late = Promise.reject(new Error("late")); setTimeout(function () { late.catch(function () {}) }, 1)',
    );
    rig.run(5);
    assert.match(rig.uncaught.join(), /Unhandled promise rejection: Error: late/);
  });

  it("reports an uncaught error, and goes on", async () => {
    const rig = await start();
    rig.eval(`var calls = 0, o = {};
      o.on("x", function () { throw new Error("in a listener") });
      setTimeout(function () { o.emit("x") }, 5);
      setInterval(function () { calls++; throw new Error("in a timer") }, 10)`);
    rig.run(25);
    assert.deepEqual(
      rig.uncaught.map((text) => text.split("\n")[0]),
      ["Error: in a listener", "Error: in a timer", "Error: in a timer"],
    );
    assert.equal(rig.eval("calls"), 2);
  });

  it("keeps timers in virtual time, whatever setTime does", async () => {
    const rig = await start();
    rig.eval('setTimeout(function (word) { print(word, 1, [2]) }, 3600000, "hour"); setTime(1e9)');
    rig.until(() => rig.printed.length, 4e6);
    assert.deepEqual([rig.printed, Math.round(rig.now)], [["hour 1 [2]"], 3_600_000]);
    assert.equal(rig.eval("new Date().toISOString().substr(0, 19)"), "2001-09-09T02:46:40");
    assert.equal(rig.eval("E.setTimeZone(-7); new Date().getHours()"), 19);
    assert.equal(rig.eval("new Date(2020, 0, 2, 3).getTime()"), Date.UTC(2020, 0, 2, 10));
    assert.equal(rig.eval("Math.abs(Date.now() / 1000 - getTime()) < 0.01"), true);
  });

  it("reuses timer ids, and refuses to clear undefined", async () => {
    const rig = await start();
    const first = rig.eval("setTimeout(function () {}, 1)");
    rig.run(2);
    assert.equal(rig.eval("setInterval(print, 1)"), first);
    assert.throws(() => rig.eval("clearTimeout(undefined)"), /not allowed/);
    rig.eval("clearInterval()");
    assert.equal(rig.board.timers.count, 0);
  });

  it("runs on a clock that is off by a tenth", async () => {
    const rig = await start({ clockRate: 1.1 });
    assert.equal(
      rig.eval(
        "new Promise(function (done) { setTimeout(done, 11000) }).then(function () { return Math.round(getTime()) })",
      ),
      11,
    );
    assert.equal(Math.round(rig.now), 10_000);
  });

  it("ends a bounded busy-wait, and records it as a stretch without yielding", async () => {
    const rig = await start();
    rig.eval("var end = getTime() + 0.004; while (getTime() < end);");
    rig.run(1);
    assert.equal(Math.round(rig.board.longestStretch), 4);
  });

  it("loads a module from Storage once", async () => {
    const rig = await start({
      files: {
        Count: "var n = 0; exports.next = function () { return ++n }",
        Whole: "module.exports = { a: 1 }",
      },
    });
    assert.deepEqual(
      rig.eval('[require("Count").next(), require("Count").next(), require("Whole").a, typeof n]'),
      [1, 2, 1, "undefined"],
    );
    assert.throws(() => rig.eval('require("Other")'), { message: 'Module "Other" not found' });
  });

  it("runs its program at power-up and load(), but not at reset()", async () => {
    const rig = await start({
      board: "mdbt42q",
      files: {
        ".bootcde":
          'var radio = {}; setTimeout(function () { radio.emit("up", process.env.BOARD) }, 1)',
      },
    });
    assert.equal(rig.until("up"), "MDBT42Q");
    rig.eval("reset()");
    assert.equal(rig.eval("typeof radio"), "undefined");
    rig.eval("load()");
    rig.until("up");
    const waiting = rig.begin("new Promise(function (done) { setTimeout(done, 1e6) })");
    rig.run(1);
    rig.restart();
    rig.until("up");
    assert.match(waiting.error.message, /restarted/);
    assert.deepEqual(rig.starts, ["power", "reset", "load", "power"]);
  });
});
