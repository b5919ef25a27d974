import type { Rng } from '@ordeal/core'
import { anyScale, oneWay, pickRanked } from '../proposed.ts'

const MAX_DIGITS = 40

const digits = (rng: Rng, count: number): string =>
  Array.from({ length: count }, () => rng.below(10)).join('')

/** More digits than a double holds, at times. A block that repeats makes carries, borrows and ties. */
function manyDigits(rng: Rng): string {
  let text = ''
  for (const length = anyScale(rng, MAX_DIGITS); text.length < length; ) {
    const block = rng.chance(0.5) ? rng.pick(['0', '9']) : digits(rng, 1 + rng.below(3))
    text += block.repeat(rng.chance(0.5) ? 1 : anyScale(rng, length / block.length))
  }
  return text
}

/** A number as text, of any length and precision. */
export function numeral(rng: Rng): string {
  const whole = rng.chance(0.5) ? String(rng.below(10)) : 1 + rng.below(9) + manyDigits(rng)
  const fraction = rng.chance(0.5) ? `.${manyDigits(rng)}` : ''
  const exponent = rng.chance(0.1) ? rng.pick(['e', 'e-', 'e+', 'E']) + anyScale(rng, 400) : ''
  return (rng.chance(0.25) ? '-' : '') + whole + fraction + exponent
}

/**
 * What to write in place of a run of digits.
 *
 * @param others The other runs of digits in the same text.
 * @param known The numbers that the code cares about.
 */
export function otherDigits(
  rng: Rng,
  was: string,
  others: readonly string[],
  known: readonly number[],
): string {
  return oneWay(rng, [
    [6, () => '0'],
    [3, () => String(1 + rng.below(9))],
    [3, () => `-${rng.chance(0.5) ? was : rng.below(3)}`],
    [2, () => String(Number(was.slice(-9)) + rng.pick([-1, 1]))],
    [2, () => rng.pick(others)],
    [3, () => String(Math.trunc(pickRanked(rng, known) ?? 100) + rng.below(3) - 1)],
    [2, () => rng.pick(['0', '9']).repeat(was.length)],
    [1, () => '0'.repeat(1 + rng.below(3)) + was],
    [1, () => rng.pick([`${was}.5`, `${was}.`, `.${was}`, `+${was}`, `${was}e1`, `0x${was}`])],
    [1, () => ''],
    [1, () => numeral(rng)],
  ])
}
