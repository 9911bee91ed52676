// Collects garbage now and then, from an empty stack.
//
// Left to itself Espruino does so only once the heap is full. That is in the middle of some call, on
// top of its stack, and by then live variables lie all over the heap, where a compaction of Storage
// may need a large free piece.

const enum Ms {
  Collect = 2000,
}

export function addCollector(): void {
  setInterval(process.memory, Ms.Collect);
}
