// Module Si47xxReceiver: what the receiver modules share. None of it is public.
export { _createReceiver, _plan } from "./receiver.js";
export { _createSeekingReceiver } from "./seeking-receiver.js";
