// Prints rows, each `{ what, value, unit }` and perhaps a `limit`, a `note`, the `peer`'s figure
// and lines of `details`.

const format = (number) =>
  number.toLocaleString("en", { maximumFractionDigits: number < 10 ? 2 : number < 1000 ? 1 : 0 });

/** A figure that is not a number misses its limit too. */
export const isOver = ({ value, limit }) => limit !== undefined && !(value <= limit);

export function printRow(row) {
  const { what, value, limit, unit, note, peer, details = [] } = row;
  const bound = limit === undefined ? "" : `of ${format(limit)}`;
  const remarks = [
    isOver(row) && "OVER",
    peer !== undefined && `peer ${format(peer)}, ratio ${(value / peer).toFixed(2)}`,
    note && `(${note})`,
  ];
  const figure = `${format(value).padStart(7)} ${bound.padEnd(11)}${unit}`;
  console.log([what.padEnd(58) + figure, ...remarks.filter(Boolean)].join("  "));
  for (const line of details) console.log(`    ${line}`);
}
