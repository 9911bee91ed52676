// Runs on Espruino, around the firmware: a chip just real enough to boot it and hand it RDS groups.
// A read is a native array method and the cost of a write is subtracted, so bus time counts for nothing.
/* global E, getTime, I2C2, print, quit, radio */

(function () {
  var PASSES = 3;
  var LONGER = 10;
  var TURNS = 500;
  var REPLY = 13;
  var log = E.toArrayBuffer(E.toFlatString(require("fs").readFile("replies.bin")));
  var groups = log.length / REPLY;
  var realTimeout = setTimeout;
  var properties = {};
  var tunedTo = [];
  /** What the next reads return. The first is for the driver's probe. */
  var replies = [new Uint8Array([0x80])];
  var pulse;
  var due;
  var timing = false;
  var leastOurs = 1;
  var leastNative = 1;

  function answer(bytes) {
    var reply = new Uint8Array(9);
    reply[0] = timing ? 0x84 : 0x81;
    // An Si4735-D60: firmware 6.0, component 6.0.
    if (bytes[0] === 0x01) reply.set([35, 0x36, 0x30, 0, 0, 0x44, 1], 1);
    if (bytes[0] === 0x10) reply.set([35, 0x36, 0x30, 0, 0, 0x36, 0x30, 0x44], 1);
    if (bytes[0] === 0x12) properties[(bytes[2] << 8) | bytes[3]] = (bytes[4] << 8) | bytes[5];
    if (bytes[0] === 0x20) tunedTo = bytes.slice(2, 4);
    if (bytes[0] === 0x22) reply.set([1, tunedTo[0], tunedTo[1], 50, 30], 1);
    replies.unshift(reply);
  }

  function write(address, bytes) {
    if (bytes[0] !== 0x24 || !timing) answer(bytes);
  }

  function nothing() {}

  var port = I2C2;
  port.setup = nothing;
  port.writeTo = write;
  port.readFrom = replies.shift.bind(replies);
  // Espruino lets a second bind() replace `this`.
  port.readFrom.bind = function () {
    return port.readFrom;
  };
  global.B1 = global.B3 = global.B4 = global.B10 = 1;
  global.pinMode = global.digitalWrite = global.clearWatch = global.setTime = nothing;
  E.enableWatchdog = E.kickWatchdog = nothing;
  global.setWatch = function (callback) {
    pulse = callback;
    return 1;
  };

  function runDue() {
    while (due) {
      var callback = due;
      due = undefined;
      callback();
    }
  }

  // The driver's zero timer is run from here, so that no sleep of the event loop is timed.
  function useOwnTimer() {
    global.setTimeout = function (callback, ms) {
      if (ms) return realTimeout(callback, ms);
      due = callback;
      if (!timing) realTimeout(runDue, 0);
    };
  }

  /** One interrupt for `count` groups from `first`. Returns the seconds that it took. */
  function interrupt(first, count) {
    for (var i = 0; i < count; i++) {
      var reply = new Uint8Array(log, REPLY * (first + i), REPLY);
      reply[3] = count - i;
      replies.push(reply);
    }
    timing = true;
    var start = getTime();
    // A pulse has two edges.
    pulse();
    pulse();
    runDue();
    var seconds = getTime() - start;
    timing = false;
    if (replies.length) throw new Error("The firmware left groups in the FIFO");
    return seconds;
  }

  /** Times write() against a native function, which is what a board would call. */
  function timeWrites() {
    var command = [0x24, 1];
    var ours = write.bind(port, 0x11);
    var native = isNaN.bind(port, 0x11);
    timing = true;
    var start = getTime();
    for (var i = 0; i < 100; i++) ours(command);
    var middle = getTime();
    for (i = 0; i < 100; i++) native(command);
    var end = getTime();
    timing = false;
    leastOurs = Math.min(leastOurs, middle - start);
    leastNative = Math.min(leastNative, end - middle);
  }

  function emptyTurn() {
    var start = getTime();
    for (var i = 0; i < 500; i++) {
      // The unit of work.
    }
    return (getTime() - start) / TURNS;
  }

  // The least of several passes, interrupt by interrupt, is what is left without other processes.
  var least = new Float32Array(Math.ceil(groups / 4) + 1).fill(1);
  var turn = 1;
  var pass = 0;
  var interrupts = 0;

  function playLog() {
    runDue();
    if (pass <= PASSES) {
      radio.driver.rds.reset();
      interrupt(0, 1);
      radio.driver.rds.reset();
    }
    interrupts = 0;
    for (var first = 0; first < groups; interrupts++) {
      var count = Math.min(properties[0x1501], groups - first);
      var seconds = interrupt(first, count);
      if (pass < PASSES) {
        least[interrupts] = Math.min(least[interrupts], seconds);
        turn = Math.min(turn, emptyTurn());
      }
      first += count;
    }
    if (++pass === PASSES) {
      for (var i = 0; i < 20; i++) timeWrites();
      var perGroup = E.sum(least.slice(0, interrupts)) / groups - (leastOurs - leastNative) / 100;
      print("turns=" + perGroup / turn);
      print("name=" + JSON.stringify(radio.driver.rds.values.ps));
    }
    // After the listeners have run, and the driver is idle again.
    realTimeout(function () {
      if (pass === PASSES + 1 || pass === PASSES + LONGER)
        print("variables=" + process.memory().usage);
      if (pass < PASSES + (global.MEASURE_MEMORY ? LONGER : 0)) playLog();
      else quit();
    }, 10);
  }

  process.on("uncaughtException", function (error) {
    print("Uncaught " + error);
    quit();
  });
  realTimeout(function () {
    radio.on("ready", function () {
      useOwnTimer();
      realTimeout(playLog, 50);
    });
    radio.on("fault", function (error) {
      print("Uncaught fault: " + error.message);
      quit();
    });
  }, 0);
})();
