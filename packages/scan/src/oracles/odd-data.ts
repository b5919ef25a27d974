import type { Input } from '../inputs/input.ts'
import { type ArgumentPart, type PartEdit, partsOf } from './argument-parts.ts'
import { isOpen, joined, type Oddity } from './oddity.ts'

/** Text that is no number, in a place that takes a number or its text. */
export function junkNumberIn(input: Input): Oddity | undefined {
  const isJunk = (part: ArgumentPart): boolean =>
    typeof part.value === 'string' && isOpen(part, 'number') && !/^-?\d+(\.\d+)?$/.test(part.value)
  return joined(
    partsOf(input)
      .filter(isJunk)
      .map(({ keys }) => ({ what: JUNK_NUMBER, edits: [[keys, 1]], likelihood: 'mistaken' })),
  )
}

/** The `what` of that oddity. */
export const JUNK_NUMBER = 'text that is no number, where a number may stand'

/** Lists of different lengths that stand side by side, as arguments or as rows of numbers. */
export function unevenListsIn(input: Input): Oddity | undefined {
  const lists = partsOf(input).filter(
    ({ value, shapes }) => Array.isArray(value) && shapes.every(({ kind }) => kind !== 'tuple'),
  )
  const isRow = ({ keys, value }: ArgumentPart): boolean =>
    keys.length === 2 &&
    typeof keys[1] === 'number' &&
    (value as unknown[]).every((one) => typeof one === 'number')
  const groups = [lists.filter(({ keys }) => keys.length === 1), lists.filter(isRow)]
  return joined(
    groups.flatMap((group) => {
      const lengths = group.map(({ value }) => (value as unknown[]).length)
      if (new Set(lengths).size < 2) return []
      const edits = group.map(
        ({ keys, value }): PartEdit => [keys, (value as unknown[]).slice(0, Math.min(...lengths))],
      )
      return { what: 'lists of different lengths', edits, likelihood: 'mistaken' as const }
    }),
  )
}
