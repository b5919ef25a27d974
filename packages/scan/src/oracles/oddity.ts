import type { Parameter } from '@ordeal/signatures'
import type { Input } from '../inputs/input.ts'
import type { ArgumentPart, PartEdit } from './argument-parts.ts'

/**
 * Something in an input that its type allows, and that the name or use of a parameter speaks against.
 * TypeScript has no type for a count or an index, so the type alone does not say that it is meant.
 */
export interface Oddity {
  /** To follow "it takes". */
  what: string
  /** What makes the input plain. If the failure survives that, the oddity was not its cause. */
  edits: PartEdit[]
  /**
   * Whether correct callers come by such a value: only a `mistaken` one does, it is `possible` as a
   * size that is computed to be 0 is, or it is as `common` as an index past the end.
   */
  likelihood: 'mistaken' | 'possible' | 'common'
}

/** What the project says of a function's inputs, besides their types. */
export interface Customs {
  /** The calls that its tests and examples make, and all their parts. */
  calls: readonly Input[]
  known: readonly ArgumentPart[]
  /** Whether a fixture gives a parameter its values, which are then meant as they are. */
  isGiven(parameter: string): boolean
  /** The export that is declared to return a parameter's named type, if there is one. */
  makerOf(parameter: Parameter): string | undefined
}

/** For a function of which nothing more is known. */
export const NO_CUSTOMS: Customs = { calls: [], known: [], isGiven: () => false, makerOf: () => undefined }

/** Whether a part's type takes any number, or any text, and not just some literals. */
export const isOpen = ({ shapes }: ArgumentPart, kind: 'number' | 'string'): boolean =>
  shapes.some((shape) => shape.kind === kind)

/** Several oddities as one, which is named for the least likely. */
export function joined(all: readonly Oddity[]): Oddity | undefined {
  const first = all.find(({ likelihood }) => likelihood === 'mistaken') ?? all[0]
  return first && { ...first, edits: all.flatMap(({ edits }) => edits) }
}
