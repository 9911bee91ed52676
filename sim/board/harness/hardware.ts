/* eslint-disable prefer-rest-params */
import type { BoardDescription, Callback, Fields, Globals, Platform } from "./types.js";

/** Espruino keeps what `setup` was given in `_options`. */
type Port = { port: unknown; _options?: unknown };

/** Pins and ports. */
export function installHardware(
  global: Globals,
  platform: Platform,
  board: BoardDescription,
): void {
  const call = platform.call;

  function define(name: string, methods: Fields): new () => Fields {
    const constructor = function (this: Port): void {
      this.port = {};
    };
    Object.assign(constructor.prototype, methods);
    return (global[name] = constructor as unknown as new () => Fields);
  }

  "pinMode getPinMode digitalWrite digitalRead digitalPulse analogRead analogWrite shiftOut"
    .split(" ")
    .forEach(function (name) {
      global[name] = function (a: unknown, b: unknown, c: unknown) {
        return call(name, a, b, c);
      };
    });

  const Pin = define("Pin", {
    toString: function (this: Fields) {
      return this.pin;
    },
    read: function () {
      return call("digitalRead", this) === 1;
    },
    write: function (value: unknown) {
      call("digitalWrite", this, value ? 1 : 0);
    },
    set: function () {
      call("digitalWrite", this, 1);
    },
    reset: function () {
      call("digitalWrite", this, 0);
    },
    mode: function (mode: string) {
      call("pinMode", this, mode);
    },
    getMode: function () {
      return call("getPinMode", this);
    },
  });
  board.pins.forEach(function (name) {
    const pin = (global[name] = new Pin());
    delete pin.port;
    pin.pin = name;
  });

  function setup(native: string): Callback {
    return function (this: Port, options: unknown) {
      call(native, this.port, options);
      this._options = options;
      if (typeof this.port !== "string") this.port = options;
    };
  }
  const I2C = define("I2C", {
    setup: setup("i2cSetup"),
    writeTo: function (this: Port, address: unknown) {
      call("i2cWrite", this.port, address, ([] as unknown[]).slice.call(arguments, 1));
    },
    readFrom: function (this: Port, address: unknown, count: number) {
      return call("i2cRead", this.port, address, count);
    },
  });
  const SPI = define("SPI", {
    setup: setup("spiSetup"),
    send: function (this: Port, data: unknown, select: unknown) {
      return call("spiSend", this.port, data, select);
    },
    write: function (this: Port) {
      call("spiWrite", this.port, ([] as unknown[]).slice.call(arguments, 0));
    },
  });
  const ports: Fields = {};
  board.i2cPorts.concat(board.spiPorts).forEach(function (name) {
    const port = name[0] === "I" ? new I2C() : new SPI();
    port.port = name;
    ports[name] = port;
  });
  // Plain assignment would leave the interpreter's own port in front.
  Object.assign(global, ports);
}
