/** A seeded generator (32-bit xorshift), so that every run can be repeated. */
export class Random {
  #state: number;

  constructor(seed = 1) {
    // Neighbouring seeds must not start out alike, and the state must never be 0.
    const mixed = Math.imul(seed ^ 0x5bd1e995, 0x85ebca6b);
    this.#state = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) || 1;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  byte(): number {
    return this.between(0, 0xff);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** An index into `weights`, which add up to 1. */
  weighted(weights: readonly number[]): number {
    let rest = this.fraction();
    const index = weights.findIndex((weight) => (rest -= weight) < 0);
    return index < 0 ? weights.length - 1 : index;
  }
}
