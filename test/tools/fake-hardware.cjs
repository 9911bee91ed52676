/**
 * Preloaded into the port process, in place of the native packages beneath `espruino`: one serial
 * adapter, one Espruino on USB and one Pixl.js on Bluetooth, each echoing what it is sent.
 */
/* global Buffer, setImmediate, setTimeout */
const { EventEmitter } = require("node:events");
const Module = require("node:module");

class SerialPort extends EventEmitter {
  static list = async () => [
    { path: "/dev/ttyS0" },
    { path: "/dev/ttyUSB0", vendorId: "10c4", productId: "ea60", manufacturer: "Silicon Labs" },
    { path: "/dev/ttyACM0", vendorId: "0483", productId: "5740" },
  ];
  constructor({ path, baudRate }) {
    super();
    this.baudRate = baudRate;
    const denied = new Error(`Error: Permission denied, cannot open ${path}`);
    setImmediate(() => (path === "/dev/locked" ? this.emit("error", denied) : this.emit("open")));
  }
  write(data, done) {
    this.emit("data", Buffer.from(`${this.baudRate}:${data}`));
    done();
  }
  close() {}
}

const uart = (n) => `6e40000${n}b5a3f393e0a9e50e24dcca9e`;
const received = Object.assign(new EventEmitter(), { uuid: uart(3), subscribe: (done) => done() });
const sent = {
  uuid: uart(2),
  write(data, _, done) {
    received.emit("data", Buffer.from(data));
    setImmediate(done);
  },
};
const pixl = Object.assign(new EventEmitter(), {
  address: "c0:ff:ee:00:1a:2b",
  advertisement: { localName: "Pixl.js 1a2b", serviceUuids: [uart(1)] },
  connect: (done) => done(),
  disconnect() {},
  discoverAllServicesAndCharacteristics: (done) =>
    done(null, [{ uuid: uart(1) }], [sent, received]),
});
const noble = Object.assign(new EventEmitter(), {
  startScanning: () => setTimeout(() => noble.emit("discover", pixl), 50),
  stopScanning() {},
});

const load = Module._load;
Module._load = (name, ...rest) => {
  if (name === "serialport") return { SerialPort };
  if (name === "node-ble") throw new Error("no BlueZ here");
  if (!name.includes("noble")) return load(name, ...rest);
  setImmediate(() => noble.emit("stateChange", "poweredOn"));
  return noble;
};
