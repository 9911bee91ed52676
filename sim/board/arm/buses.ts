/** Joins the emulated interpreter's I2C and SPI ports to the board's. */
import type { EngineHost } from "../engine.js";
import { fieldsOf, toBytes } from "../values.js";
import type { Call } from "./call.js";
import type { Guest } from "./guest.js";
import type { Meter } from "./meter.js";
import { msOf } from "./time.js";
import { globalName, readValue, viewOf } from "./read-value.js";

/** Places in Espruino's JshI2CInfo, which begins with the bit rate. */
const enum I2cInfo {
  Scl = 4,
  Sda,
  Bytes,
}

/** The name of a hardware port, if that is what this object is. */
function portName(guest: Guest, pointer: number, ports: object): string | undefined {
  return globalName(guest.heap, guest.heap.at(pointer), Object.keys(ports));
}

function connectHardwareI2c(board: EngineHost, guest: Guest, meter: Meter): void {
  const { processor, pinNames } = guest;
  const { natives } = board.ports;
  /** By the interpreter's number for each. */
  const names = new Map<number, string | undefined>();
  let settingUp: string | undefined;

  function transfer(call: Call, move: (port: string, address: number, data: Buffer) => void): void {
    const [device, address, length, pointer] = call.words(4);
    board.awaitHardware();
    guest.rethrowing(
      () => move(names.get(device) ?? "", address, processor.memory.at(pointer, length)),
      // Espruino's making the error is part of the failing transfer.
      (instructions) => meter.excuse(msOf(instructions, board)),
    );
    meter.sampleVariables();
  }

  processor.observe("jswrap_i2c_setup", ([port]) => {
    settingUp = portName(guest, port, board.profile.i2cPorts);
  });
  processor.replace({
    jshI2CSetup: (call) => {
      const [device, pointer] = call.words(2);
      const info = processor.memory.at(pointer, I2cInfo.Bytes);
      const [scl, sda] = [pinNames[info[I2cInfo.Scl]], pinNames[info[I2cInfo.Sda]]];
      names.set(device, settingUp);
      guest.rethrowing(() =>
        natives.i2cSetup(settingUp, { scl, sda, bitrate: info.readInt32LE() }),
      );
    },
    jshI2CWrite: (call) =>
      transfer(call, (port, address, data) => natives.i2cWrite(port, address, data)),
    jshI2CRead: (call) =>
      transfer(call, (port, address, data) =>
        data.set(natives.i2cRead(port, address, data.length) as Uint8Array),
      ),
  });
}

/** The interpreter moves the pins, which takes the time. The devices get the bytes afterwards. */
function connectSoftwareI2c(board: EngineHost, guest: Guest): void {
  const { processor, heap, pinNames } = guest;

  function around(name: string, after: (args: number[], result: number) => void): void {
    processor.replace({
      [name]: (call) => {
        const args = call.words(3);
        if (portName(guest, args[0], board.profile.i2cPorts) || !optionsOf(args[0]))
          return "proceed";
        const result = processor.call(name, args);
        after(args, result);
        return result;
      },
    });
  }
  const optionsOf = (port: number): unknown =>
    readValue(heap, heap.child(heap.at(port), "_options"), pinNames);
  const addressOf = (pointer: number): number => {
    const target = guest.read(pointer);
    return Number(fieldsOf(target).address ?? target);
  };

  around("jswrap_i2c_writeTo", ([port, address, data]) => {
    const bytes = toBytes(guest.read(data));
    const devices = bytes.length ? board.ports.devicesOn(optionsOf(port)) : [];
    devices.some((device) => device.write(addressOf(address), bytes));
  });
  around("jswrap_i2c_readFrom", ([port, address, count], result) => {
    if (!result) return;
    let reply: Uint8Array | null = null;
    for (const device of board.ports.devicesOn(optionsOf(port)))
      reply ??= device.read(addressOf(address), count);
    let rest = Buffer.from(reply ?? []);
    for (const piece of heap.pieces(viewOf(heap, heap.at(result)).backing))
      rest = rest.subarray(rest.copy(piece));
  });
}

/** A software port needs nothing: the chip sees its pins move. */
function connectHardwareSpi(board: EngineHost, guest: Guest): void {
  const { natives } = board.ports;
  const replace = (
    name: string,
    use: (port: string, first: unknown, pin: number) => number,
  ): void =>
    guest.processor.replace({
      [name]: (call) => {
        const [object, first, pin] = call.words(3);
        const port = portName(guest, object, board.profile.spiPorts);
        if (!port) return "proceed";
        board.awaitHardware();
        return guest.rethrowing(() => use(port, guest.read(first), pin));
      },
    });

  replace("jswrap_spi_setup", (port, options) => {
    natives.spiSetup(port, options);
    return 0;
  });
  replace("jswrap_spi_send", (port, data, select) =>
    guest.create(natives.spiSend(port, data, guest.pinNames[select])),
  );
  replace("jswrap_spi_write", (port, list) => {
    const data = list as unknown[];
    const select = board.pins.find(data.at(-1)) && data.pop();
    natives.spiSend(port, data, select);
    return 0;
  });
}

export function connectBuses(board: EngineHost, guest: Guest, meter: Meter): void {
  connectHardwareI2c(board, guest, meter);
  connectSoftwareI2c(board, guest);
  connectHardwareSpi(board, guest);
}
