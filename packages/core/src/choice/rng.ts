const TWO_32 = 2 ** 32

/**
 * Derives a seed from another and some names. Users keep seeds in CI logs and bug reports, so this
 * and `Rng` are our own: no update of a dependency may change what a seed means.
 */
export function hashSeed(seed: number, ...names: readonly (string | number)[]): number {
  let low = mix(seed >>> 0)
  let high = mix(Math.floor(seed / TWO_32) ^ 0x9e3779b9)
  for (const name of names) {
    const text = String(name)
    // The length goes first, so that ('ab', 'c') differs from ('a', 'bc').
    for (let index = -1; index < text.length; index++) {
      low = mix(low + (index < 0 ? text.length : text.charCodeAt(index))) ^ high
      high = mix(high + low + 1)
    }
  }
  return (high >>> 11) * TWO_32 + (mix(low) >>> 0)
}

/** Spreads every bit of a 32-bit word over all the others. */
export function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad)
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97)
  return twice ^ (twice >>> 15)
}

/** The sfc32 generator (Doty-Humphrey, PractRand). */
export class Rng {
  private a = 0
  private b = 0
  private c = 0
  private counter = 0

  constructor(seed: number) {
    this.reseed(seed)
  }

  reseed(seed: number): void {
    this.a = mix(seed >>> 0)
    this.b = mix(Math.floor(seed / TWO_32) + 1)
    this.c = 0x6a09e667
    this.counter = 1
    for (let round = 0; round < 12; round++) this.word()
  }

  /** 32 random bits, signed. */
  word(): number {
    const { b, c, counter } = this
    const result = (this.a + b + counter) | 0
    this.a = b ^ (b >>> 9)
    this.b = (c + (c << 3)) | 0
    this.c = (((c << 21) | (c >>> 11)) + result) | 0
    this.counter = (counter + 1) | 0
    return result
  }

  /** A number in [0, 1), with 32 bits of precision. */
  fraction(): number {
    return (this.word() >>> 0) / TWO_32
  }

  /** A whole number in [0, count). */
  below(count: number): number {
    if (count <= 0x100000) return (this.fraction() * count) | 0
    return Math.floor((this.fraction() + (this.word() >>> 11) / 2 ** 53) * count)
  }

  /** A bigint in [0, count). */
  belowBig(count: bigint): bigint {
    let bits = BigInt(this.word() >>> 0)
    for (let rest = count; rest > 0n; rest >>= 32n) bits = (bits << 32n) | BigInt(this.word() >>> 0)
    return bits % count
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  /** One item of a list that is not empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T
  }
}
