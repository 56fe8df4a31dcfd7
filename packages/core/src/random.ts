/** A seeded xorshift generator: the engine's only source of chance. */
export class Random {
  private state: number;

  constructor(seed: number) {
    // Mixing spreads neighbouring seeds apart; xorshift must not start at zero.
    const mixed = Math.imul((seed | 0) ^ Math.floor(seed / 2 ** 32) ^ 0x5bd1e995, 0x9e3779b1);
    this.state = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) || 1;
  }

  /** Uniform in [0, 1). */
  next(): number {
    let state = this.state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return (state >>> 0) / 2 ** 32;
  }

  /** A uniform integer in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }
}
