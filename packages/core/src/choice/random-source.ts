/** The rest of fast-check's `Random`, which its own arbitraries never call and a user's may. */
export abstract class RandomSource {
  abstract nextInt(min?: number, max?: number): number

  /** A whole number of this many bits. */
  next(bits: number): number {
    return this.nextInt(0, 2 ** Math.min(bits, 32) - 1)
  }

  nextBoolean(): boolean {
    return this.nextInt(0, 1) === 1
  }

  /** At least 0 and below 1. The first choice holds the high bits, so it shrinks toward 0. */
  nextDouble(): number {
    return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53
  }

  /** A tape has no state to restore, which fast-check's type allows. */
  getState(): undefined {
    return undefined
  }
}
