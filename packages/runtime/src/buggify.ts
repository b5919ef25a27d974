import { shared } from './shared.ts'

/**
 * Marks a place where a fault may be injected. Under chaos it is sometimes true; anywhere else it
 * is always false.
 *
 * @example
 * if (buggify('store.write fails')) throw new Error('disk full')
 *
 * @param name Names the site in reports and for `chaosEnabled.force`.
 * @param probability The chance, from 0 to 1, that one call fires. It beats `--buggify-prob`.
 */
export function buggify(name?: string, probability?: number): boolean
/** An unnamed site that fires with the given chance, from 0 to 1. */
export function buggify(probability: number): boolean
export function buggify(this: unknown, first?: string | number, probability?: number): boolean {
  const tracker = shared.tracker
  if (tracker === undefined) return false
  return typeof first === 'number'
    ? tracker.buggify(this, undefined, first)
    : tracker.buggify(this, first, probability)
}

/**
 * Returns `faulty` when chaos injects a fault at this call, and `normal` otherwise.
 *
 * @example
 * const pageSize = buggifyValue(100, 1, 'tiny pages')
 */
export function buggifyValue<Normal, Faulty = Normal>(
  normal: Normal,
  faulty: Faulty,
  name?: string,
  probability?: number,
): Normal | Faulty
export function buggifyValue(
  this: unknown,
  normal: unknown,
  faulty: unknown,
  name?: string,
  probability?: number,
): unknown {
  return shared.tracker?.buggify(this, name, probability) ? faulty : normal
}
