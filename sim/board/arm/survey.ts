/** Starts a board's own build of Espruino once, with nothing attached, and asks what it is. */
import { type Board, BOARDS } from "../../../boards/index.js";
import { InterpreterError } from "../interpreter.js";
import { checkSymbols, stripHardware } from "./bare-board.js";
import { type Elf, readElf } from "./elf.js";
import { Guest } from "./guest.js";
import { VARIABLE_BYTES } from "./heap.js";
import { flashOffset } from "./memory.js";
import { Processor } from "./processor.js";

/** The layout of variables, and much else that the emulator relies on, is this release's. */
const RELEASE = "2v29";
/** Many times what the slowest start takes. */
const START_INSTRUCTIONS = 500e6;

export interface BoardBuild {
  elf: Elf;
  board: Board;
  /** Where Storage begins in flash. */
  storageStart: number;
  /** By the interpreter's number for each pin. Pins that the board's profile lacks have none. */
  pinNames: string[];
}

function describe(guest: Guest): BoardBuild {
  const { elf } = guest.processor;
  const answer = guest.ask(
    "[process.env.BOARD, process.version, process.memory().blocksize, process.memory().flash_code_start]",
  );
  const [id, version, blockBytes, address] = Array.isArray(answer) ? answer : [];
  const board = BOARDS.find(({ ids }) => ids.includes(id));
  if (!board || !String(version).startsWith(RELEASE) || blockBytes !== VARIABLE_BYTES) {
    throw new InterpreterError(
      `${elf.path} is not Espruino ${RELEASE} for a Pico, an Espruino WiFi, an MDBT42Q or a Pixl.js.`,
    );
  }
  const storageStart = flashOffset(address);
  const overlaps = elf.segments.some(({ address: start, bytes }) => {
    const offset = start < address + board.storageBytes ? flashOffset(start) : Infinity;
    return offset < storageStart + board.storageBytes && offset + bytes.length > storageStart;
  });
  if (overlaps) throw new InterpreterError(`The code in ${elf.path} overlaps its Storage.`);

  const pinNames: string[] = [];
  for (const name of [...board.usablePins, ...board.builtInButtons])
    pinNames[Number(guest.ask(`${name}|0`))] = name;
  return { elf, board, storageStart, pinNames };
}

function survey(path: string): BoardBuild {
  const elf = readElf(path);
  // Before the processor is made, so that the wrong file is not met with a call for a compiler.
  checkSymbols(elf);
  const processor = new Processor(elf);
  let build: BoardBuild | undefined;
  try {
    stripHardware(processor);
    processor.onTick = () => {
      if (processor.instructions > START_INSTRUCTIONS)
        throw new InterpreterError(`${path} does not start under the emulator.`);
    };
    processor.replace({
      jshGetSystemTime: (call) => call.returnInt64(0),
      jshDelayMicroseconds: () => {},
      jshPinGetValue: () => false,
      jshTransmit: () => {},
      // Code where Storage should be looks like a damaged Storage, which Espruino erases.
      jshFlashErasePage: () => {},
      jshIdle: () => {
        build = describe(new Guest(processor));
        return "pause";
      },
    });
    processor.run();
    return build as BoardBuild;
  } finally {
    processor.close();
  }
}

const builds = new Map<string, BoardBuild>();

/** Takes the path of an ELF. */
export function loadBuild(path: string): BoardBuild {
  if (!builds.has(path)) builds.set(path, survey(path));
  return builds.get(path) as BoardBuild;
}

export function loadBuildFor(path: string, profile: Board): BoardBuild {
  const build = loadBuild(path);
  if (build.board.name === profile.name) return build;
  throw new InterpreterError(
    `${path} is Espruino for the ${build.board.title}, but this radio's board is the ` +
      `${profile.title}. Give that board's build, or --board ${build.board.name}.`,
  );
}
