/** Takes away the hardware that the emulator leaves out, so that Espruino starts without it. */
import { InterpreterError } from "../interpreter.js";
import type { Elf } from "./elf.js";
import type { Processor, Replacement } from "./processor.js";

/**
 * Espruino's hardware layer, and its ways in. A stock build has some of these inlined into their
 * callers, where they cannot be replaced.
 */
const OUT_OF_LINE = `jshInit jshInitDevices jshIdle jshSleep jshGetSystemTime jshSetSystemTime
  jshDelayMicroseconds jshPinSetValue jshPinGetValue jshPinSetState jshPinAnalogOutput jshCanWatch
  jshPinWatch jshIsEventForPin jshEnableWatchDog jshKickWatchDog jshUSARTSetup jshUSARTKick
  jshI2CSetup jshI2CWrite jshI2CRead jshFlashErasePage jshFlashWrite jshGetRandomNumber jshReadVRef
  jshReboot jshUtilTimerStart jshPushEvent jshTransmit`.split(/\s+/);

/**
 * These do nothing, where the build has them. Without a Bluetooth stack the last would fail, and leave
 * an exception for the program's first promise to find.
 */
const ABSENT = `jshUSARTSetup jshUSARTKick nrf_configure_uicr_flags MX_USB_DEVICE_Init
  HAL_PCD_SuspendCallback jsble_update_security`;

/** Bluetooth's start would mark these as no link. Left at 0, they give the console to a link. */
const LINK_HANDLES = ["m_peripheral_conn_handle", "m_central_conn_handles"];
const NO_LINK = 0xff;

const SUPPLY_VOLTS = 3.3;
/** Runs are to repeat exactly. */
const RANDOM_NUMBER = 4;

export function checkSymbols({ path, symbols }: Elf): void {
  const missing = OUT_OF_LINE.filter((name) => !symbols.has(name));
  if (!missing.length) return;
  const need = `${path} cannot be emulated. It must be a build of Espruino with its symbols`;
  throw new InterpreterError(
    missing.length === OUT_OF_LINE.length
      ? `${need}.`
      : `${need}, in which these are functions of their own, not inlined: ${missing.join(", ")}.`,
  );
}

export function stripHardware(processor: Processor): void {
  const nothing: Replacement = () => {};
  for (const name of ABSENT.split(/\s+/)) {
    if (processor.has(name)) processor.replace({ [name]: nothing });
  }
  for (const name of LINK_HANDLES) {
    if (processor.has(name)) processor.variable(name).fill(NO_LINK);
  }
  processor.replace({
    jshInit: () => void processor.call("jshInitDevices", []),
    jshGetRandomNumber: () => RANDOM_NUMBER,
    jshReadVRef: (call) => call.returnDouble(SUPPLY_VOLTS),
  });
}
