// Module Si47xxDebug: properties by name, a dump, and a trace of the bus.
//
// It also works on a flashed radio's chip, so the only private names that it may use are those that
// bundler/private-names.ts fixes.
import type { Chip } from "../chip/core.js";
import { Command, Status } from "../chip/protocol.js";
import { failure } from "../errors.js";
import { eachProperty } from "./properties.js";
import { describeCommand, describeReply } from "./trace.js";

export interface Dump {
  [name: string]: { value: number; default: number };
}

export interface Debug {
  /** By the guide's name, such as "RX_VOLUME", in the mode in use. */
  get(name: string): Promise<number>;
  set(name: string, value: number): Promise<void>;
  /** The properties of the mode in use that differ from this part's defaults. */
  dump(): Promise<Dump>;
  /** Prints each command and reply, or gives the lines to a function. `false` ends it. */
  trace(to?: boolean | ((line: string) => void)): void;
}

export function attach(chip: Chip): Debug {
  const core = chip._core;
  const bus = core._bus;
  const write = bus._write;
  const read = bus._read;

  /** Asks the chip first, which powers it up, so that its mode and part are known. */
  function inMode<Result>(then: () => Promise<Result>): Promise<Result> {
    return chip.identify().then(() => {
      // A request queued behind that one may have powered the chip down already.
      if (!core._active) throw failure("CANCELLED", "The chip left its mode");
      return then();
    });
  }

  function withId<Result>(name: string, use: (id: number) => Promise<Result>): Promise<Result> {
    return inMode(() => {
      let found = 0;
      eachProperty(core, (other, id) => other === ("" + name).toUpperCase() && !!(found = id));
      if (!found) throw failure("RANGE", "This mode has no property " + name);
      return use(found);
    });
  }

  function dump(): Promise<Dump> {
    const differing: Dump = {};
    // As text, which takes fewer variables than arrays.
    const left: string[] = [];
    eachProperty(core, (name, id, initial) => {
      if (initial !== undefined) left.push([name, id, initial].join());
    });
    return new Promise((resolve, reject) => {
      (function readNext(): void {
        if (!left.length) return resolve(differing);
        const [name, id, initial] = left.shift()!.split(",");
        chip.getProperty(+id).then((value) => {
          if (value !== +initial) differing[name] = { value, default: +initial };
          readNext();
        }, reject);
      })();
    });
  }

  function trace(to?: boolean | ((line: string) => void)): void {
    const show = typeof to === "function" ? to : (line: string): void => print(line);
    let code = 0;
    bus._write = write;
    bus._read = read;
    if (to === false) return;
    bus._write = (bytes) => {
      let line = describeCommand(bytes);
      code = bytes[0];
      if (core._active && (code === Command.SetProperty || code === Command.GetProperty)) {
        eachProperty(core, (name, id) => {
          const isIt = id === ((bytes[2] << 8) | bytes[3]);
          if (isIt) line += " (" + name + ")";
          return isIt;
        });
      }
      show(line);
      write(bytes);
    };
    bus._read = (length) => {
      const reply = read(length);
      if (reply[0] & Status.ClearToSend) show(describeReply(code, reply, length));
      return reply;
    };
  }

  return {
    get: (name) => withId(name, chip.getProperty),
    set: (name, value) => withId(name, (id) => chip.setProperty(id, value)),
    dump: () => inMode(dump),
    trace,
  };
}
