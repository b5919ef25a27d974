/** The greatest common divisor of two integers, by Euclid's algorithm. It is never negative. */
export function gcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b
    a = b
    b = rest
  }
  return Math.abs(a)
}
