/**
 * Frees what the last stage left, where `gc` is exposed, as in the tests. A collection costs by what
 * survives it, and less survives between two stages than within one.
 */
export function collectGarbage(): void {
  globalThis.gc?.({ type: "minor" });
}
