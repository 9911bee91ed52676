// Module Si47xxSeek: seek, scan and cancel, for the receivers whose chip can seek. None of it is public.
export { _scan } from "./scan.js";
export { _cancel, _checkBand, _seek } from "./seek.js";
