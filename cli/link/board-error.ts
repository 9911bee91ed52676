/** Something went wrong between here and the board. The message is fit to show as it is. */
export class BoardError extends Error {}

/** Text from a board or a device, made safe to print on one line of a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]+/gu, " ").trim();
}
