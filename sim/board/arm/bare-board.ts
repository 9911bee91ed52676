/** Takes away the hardware that the emulator leaves out, so that Espruino starts without it. */
import { InterpreterError } from "../interpreter.js";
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

/** These do nothing, where the build has them. */
const ABSENT =
  "jshUSARTSetup jshUSARTKick nrf_configure_uicr_flags MX_USB_DEVICE_Init HAL_PCD_SuspendCallback";

const SUPPLY_VOLTS = 3.3;
/** Runs are to repeat exactly. */
const RANDOM_NUMBER = 4;

export function stripHardware(processor: Processor): void {
  const missing = OUT_OF_LINE.filter((name) => !processor.has(name));
  if (missing.length) {
    throw new InterpreterError(
      `${processor.elf.path} cannot be emulated. It must be a build of Espruino with its symbols, ` +
        `in which these are functions of their own, not inlined: ${missing.join(", ")}.`,
    );
  }
  const nothing: Replacement = () => {};
  for (const name of ABSENT.split(" ")) {
    if (processor.has(name)) processor.replace({ [name]: nothing });
  }
  processor.replace({
    jshInit: () => void processor.call("jshInitDevices", []),
    jshGetRandomNumber: () => RANDOM_NUMBER,
    jshReadVRef: (call) => call.returnDouble(SUPPLY_VOLTS),
  });
}
