/** `si47xx sim`: the built firmware on a simulated board and chip. */
import { type Command, Option } from "commander";
import { isBoardElf } from "../../sim/board/arm/elf.js";
import { loadBuild } from "../../sim/board/arm/survey.js";
import { addConfigOptions, loadRadio, type Radio, resolveRadio } from "../config/index.js";
import { countyLines, reportCounties } from "../counties/report.js";
import type { StorageFile } from "../flash/storage.js";
import { readProgram } from "../program-file.js";
import { checkFit } from "../scene/check-fit.js";
import { readScene } from "../scene/read-scene.js";
import type { Scene } from "../scene/scene.js";
import { storageFiles } from "../storage-files.js";
import { readFault, readPort, readSeconds, repeated, type SimFlags } from "./flags.js";
import { jsonLine, readableLines } from "./format.js";
import { listen } from "./listen.js";
import { prepareOutputs } from "./outputs.js";
import { runFast, runInRealTime } from "./pace.js";
import { Simulation } from "./simulation.js";
import { Terminal } from "./terminal.js";

/** Writes between the slices of the run, so that a slow reader is not taken for an endless loop. */
function printReports(simulation: Simulation, json: boolean): void {
  const lines: string[] = [];
  const flush = (): void => void process.stdout.write(`${lines.splice(0).join("\n")}\n`);
  simulation.on("report", (report) => {
    if (!lines.length) queueMicrotask(flush);
    lines.push(...(json ? [jsonLine(report)] : readableLines(report)));
  });
}

/** A radio.json that is named replaces the scene's radio, which replaces ./radio.json. */
function radioFor(file: string | undefined, given: SimFlags, scene?: Scene): Radio {
  const { espruino } = given;
  const build = espruino && isBoardElf(espruino) ? loadBuild(espruino) : undefined;
  const flags = { ...given, defaultBoard: build?.board.name };
  if (file !== undefined || !scene?.radio) return loadRadio(file, flags);
  return resolveRadio(scene.radio, flags, scene.file, `${scene.file}: radio`);
}

async function filesFor(radio: Radio, flags: SimFlags): Promise<StorageFile[]> {
  if (flags.blank) return [];
  if (flags.program === undefined) return (await storageFiles(radio, { kind: "radio" })).files;
  const program = readProgram(flags.program, radio.config.board);
  const { files, leftOut } = await storageFiles(radio, { kind: "program", program });
  if (leftOut.length > 0) {
    console.warn(`Left out for lack of room: ${leftOut.join(", ")}. To keep one, require it.`);
  }
  return files;
}

async function simulate(file: string | undefined, flags: SimFlags): Promise<void> {
  const scene = flags.scene === undefined ? undefined : readScene(flags.scene);
  const radio = radioFor(file, flags, scene);
  if (scene) checkFit(scene, radio.config);
  const simulation = new Simulation(radio.config, flags, scene);
  const writeOutputs = prepareOutputs(simulation.radio, flags);
  const counties = simulation.runsFirmware ? radio.givenCounties : [];
  reportCounties(counties);
  simulation.start(await filesFor(radio, flags));
  const listener =
    flags.listen === undefined ? undefined : await listen(simulation.radio.board, flags.listen);

  const interactive = process.stdin.isTTY && process.stdout.isTTY && !flags.json;
  const terminal = interactive ? new Terminal(simulation) : undefined;
  if (!terminal) printReports(simulation, Boolean(flags.json));
  // The terminal's view hides what was written before it.
  if (terminal) for (const line of countyLines(counties)) simulation.report("print", line);
  if (listener) simulation.report("listening", listener.address);

  let stopped = false;
  const stop = (): void => void (stopped = true);
  process.once("SIGINT", stop).once("SIGTERM", stop);
  const live = Boolean(terminal ?? listener);
  const endsByItself = !live || [flags.seconds, flags.rds, scene].some((end) => end !== undefined);
  const done = (): boolean =>
    stopped || Boolean(terminal?.quit) || (endsByItself && simulation.finished);
  try {
    await (live ? runInRealTime : runFast)(simulation.world, done);
    if (simulation.problem) throw new Error(simulation.problem);
    writeOutputs();
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    terminal?.close();
    listener?.close();
    simulation.removeAllListeners().world.close();
  }
  if (simulation.failed || (stopped && !live)) process.exitCode = 1;
}

export function addSimCommand(program: Command): void {
  addConfigOptions(
    program.command("sim").description("run the firmware on a simulated board and chip"),
  )
    .addOption(
      new Option("--program <file>", "run this JavaScript program instead of the radio").conflicts(
        "blank",
      ),
    )
    .option("--scene <file>", "play this scene, and end with it")
    .option("--patch <file>", "install this patch, for SSB")
    .option("--rds <log>", "broadcast this RDS log on the frequency that the radio starts on")
    .option("--same <file>", "broadcast these SAME messages on the radio's weather channel")
    .option(
      "--eval <js>",
      "type this at the REPL and wait for its promise (repeatable)",
      repeated(String),
    )
    .option("--seconds <n>", "run for this long", readSeconds)
    .option(
      "--fault <kind@seconds>",
      "inject a fault, such as brownout@5 or nack@5+2 (repeatable)",
      repeated(readFault),
    )
    .option("--trace", "also report bus traffic")
    .option("--json", "one line of JSON for each event")
    .option("--save-rds <log>", "save the RDS that the radio transmits")
    .option("--png <file>", "save the display as it is at the end")
    .option("--listen <port>", "offer the board's console on 127.0.0.1, in real time", readPort)
    .option("--blank", "start with nothing in Storage, like a new board")
    .addOption(
      new Option(
        "--espruino <path>",
        "run on this Linux build of Espruino, or emulate this ELF of a board's own",
      ).env("ESPRUINO"),
    )
    .action(simulate);
}
