// Module Si47xxReceiver: what the receiver modules share. None of it is public.
export { _createReceiver, _plan } from "./receiver.js";
export { _addSeeking } from "./seeking.js";
