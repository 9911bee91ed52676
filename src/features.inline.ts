// What a bundle carries. The modules carry everything; a firmware build switches off what its
// part, wiring or board has no use or no room for, and the code behind each switch drops out.

/** The bundle is one of the modules, so it cannot know the program that it will serve. */
export const IS_MODULE: boolean = true;
/** An external reference clock, instead of a crystal. */
export const HAS_RCLK: boolean = true;
export const HAS_AMPLIFIER_MUTE: boolean = true;
export const HAS_PATCH: boolean = true;
/** Checks of a property's part and range before it is sent, and the GPO pins. */
export const HAS_PROPERTY_CHECKS: boolean = true;
/** `set()` and `agc()` on the receivers. */
export const HAS_SETTINGS: boolean = true;
/** Seeking on a grid that the chip cannot step by. */
export const HAS_SOFTWARE_SEEK: boolean = true;
/** The components, for the tables that cover them all. */
export const HAS_FM: boolean = true;
export const HAS_AM: boolean = true;
export const HAS_WB: boolean = true;
export const HAS_TX: boolean = true;
export const HAS_SHORT_WAVE: boolean = true;
/** RDS in the receiver, and in the transmitter. */
export const HAS_RDS: boolean = true;
export const HAS_TX_RDS: boolean = true;
/** PTY, TP, TA, DI and clock time; and then each of the five that follow. */
export const HAS_RDS_DATA: boolean = true;
/** The names of programme types outside North America, and in it. */
export const HAS_RDS_TYPE_NAMES: boolean = true;
export const HAS_RBDS_TYPE_NAMES: boolean = true;
export const HAS_CALL_SIGNS: boolean = true;
export const HAS_RDS_AF: boolean = true;
export const HAS_RT_PLUS: boolean = true;
/** ECC, PTYN, EON, long PS and eRT. */
export const HAS_RDS_EXTRA: boolean = true;
export const HAS_SAME: boolean = true;
/** The transmitter beyond its carrier, line level, names and text. */
export const HAS_TX_EXTRAS: boolean = true;
/** Further: digital input, raw groups, call signs, deviations, and the dynamics beyond presets. */
export const HAS_TX_DETAILS: boolean = true;
/** The screen's own font for all text, and the letters of Latin Extended-A. */
export const HAS_FONT: boolean = true;
/** The most stations that a scan may list, at about 13 variables each. */
export const SCAN_LIMIT: number = 250;
export const HAS_DOCTOR: boolean = true;
