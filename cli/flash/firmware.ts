/** Installs the radio, or the driver alone, and starts the board again. */
import type { Board } from "../../boards/index.js";
import { FIRMWARE_MARK, MODULES, PATCH_FILE } from "../../bundler/index.js";
import type { RadioConfig } from "../../bundler/radio-config.js";
import { BoardError, printable } from "../link/board-error.js";
import type { Session } from "../link/session.js";
import { BOOT_FILE } from "../storage-files.js";
import { checkBoard, install } from "./install.js";
import { PADDING_FILE } from "./padding.js";
import { readExpression, type StorageFile } from "./storage.js";

/** Espruino's other places for a saved program, either of which would run beside or instead of ours. */
const OTHER_PROGRAMS = [".bootrst", ".varimg"];
/** The modules that only a program of the owner's uses. Si47xxDebug serves the radio too. */
const DRIVER_MODULES = Object.keys(MODULES).filter((name) => name !== "Si47xxDebug");
/** Finding no chip takes longest on an STM32, where each failed transfer can block for seconds. */
const IDENTIFY_MS = 30000;

async function reportChip(session: Session, configured: string): Promise<void> {
  if (!(await session.evaluate<boolean>("!!(global.radio&&radio.chip)"))) {
    const cause = session.uncaught() ?? "the board gave no reason";
    throw new BoardError(`The firmware is installed, but did not start: ${cause}`);
  }
  let chip: { part: string; revision?: string };
  try {
    chip = await session.settle("radio.chip.identify()", IDENTIFY_MS);
  } catch (error) {
    if (!(error instanceof BoardError)) throw error;
    throw new BoardError(
      `The firmware is installed, but the chip was not found: ${error.message}\n` +
        "Compare the wires with `si47xx wiring`, and try radio.doctor() in `si47xx repl`.",
    );
  }
  const part = printable(String(chip.part));
  const found = chip.revision ? `${part}-${printable(chip.revision)}` : part;
  console.log(`The radio is running. Its chip is an ${found}.`);
  // Only a warning: an Si4732 may call itself an Si4735, and many parts differ in little.
  if (!found.toLowerCase().startsWith(configured)) {
    console.warn(
      `Warning: the firmware is for ${configured}. If the chip is right about itself, ` +
        `flash again with --part ${found.toLowerCase()}.`,
    );
  }
}

export async function flashFirmware(
  session: Session,
  { board, part }: RadioConfig,
  files: StorageFile[],
): Promise<void> {
  const serial = await checkBoard(session, board);
  const removed = await install(session, board, serial, {
    // The padding is sized afresh, since the owner's files lie ahead of it too.
    files: files.filter(({ name }) => name !== PADDING_FILE),
    remove: [...OTHER_PROGRAMS, ...DRIVER_MODULES, PATCH_FILE],
    holdsRadio: true,
  });
  if (removed.includes(PATCH_FILE)) console.log("Removed the old patch, since none was given.");
  if (removed.some((name) => OTHER_PROGRAMS.includes(name))) {
    console.log("Removed the program that was saved on the board.");
  }
  if (removed.some((name) => DRIVER_MODULES.includes(name))) {
    console.log("Removed the driver's modules, which the radio has built in.");
  }
  await session.restart("load");
  await reportChip(session, part);
}

/** The driver takes the place of the radio, but not of a program of the owner's. */
export async function flashModules(
  session: Session,
  board: Board,
  files: StorageFile[],
): Promise<void> {
  const serial = await checkBoard(session, board);
  const firstBytes = await session.evaluate<string>(
    `btoa((${readExpression(BOOT_FILE)}||"").substr(0,${FIRMWARE_MARK.length}))`,
  );
  // A flash that was cut off leaves the file blank, which in flash memory is 0xFF.
  const hasRadio = [FIRMWARE_MARK, "\xff".repeat(FIRMWARE_MARK.length)].includes(atob(firstBytes));
  const names = files.map(({ name }) => name);
  // An earlier flash's copy of another module might not match the new ones.
  const others = Object.keys(MODULES).filter((name) => !names.includes(name));
  const isDriver = names.includes("Si47xx");
  const removed = await install(session, board, serial, {
    files,
    remove: isDriver ? [...others, ...(hasRadio ? [BOOT_FILE] : [])] : [],
    holdsRadio: hasRadio && !isDriver,
  });
  const stale = removed.filter((name) => name !== BOOT_FILE);
  if (removed.includes(BOOT_FILE)) console.log("Removed the radio firmware.");
  if (stale.length > 0) console.log(`Removed the older ${stale.join(", ")}.`);
  await session.restart("load");
}
