// Module Si47xxProperties: commands and properties by number, and their checks. None of it is public.
export {
  command as _command,
  getProperty as _getProperty,
  setProperty as _setProperty,
} from "./raw.js";
export { _checkProperty, _refuseCrystal } from "./check.js";
export { _gpo } from "./gpo.js";
