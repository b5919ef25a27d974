import type { Variable } from '../ir/program.ts'
import type { ModelDefinition } from '../translation.ts'
import { termAt } from './expressions.ts'
import { matchLines } from './layout.ts'
import type { EmitScope } from './scope.ts'
import { typed, within } from './term.ts'
import { findMeasure, type Recursion } from './termination.ts'

/** How a recursive definition ends, with the lines that say so after its body. */
export interface DefinitionEnding {
  recursion: ModelDefinition['recursion']
  after: string[]
}

/** A measure if one is evident, and otherwise fuel. The checked copy always has fuel, as it needs no proofs. */
export function endingOf(scope: EmitScope, parameters: Variable[], calls: Recursion[]): DefinitionEnding {
  if (calls.length === 0) return { recursion: 'none', after: [] }
  const measure = scope.copy.checked ? undefined : findMeasure(parameters, calls)
  if (!measure) return { recursion: 'fuel', after: ['termination_by structural fuel'] }
  const size = `${within(typed(termAt(scope, measure.of).term))}.${measure.by}`
  return { recursion: 'measure', after: [`termination_by ${size}`, 'decreasing_by js_decreasing'] }
}

/** A body that uses up one unit of `fuel`. */
export const fuelled = ({ copy: { checked } }: EmitScope, lines: string[]): string[] =>
  matchLines('fuel', [
    ['0', [checked ? 'Js.exhausted' : 'default']],
    ['fuel + 1', checked ? ['Js.step', ...lines] : lines],
  ])

/**
 * Whether a recursive call passes fuel on is known only when all of the body is written. Until then its head is
 * this mark, which no name or string of a user's can hold.
 */
export const markFor = (name: string): string => `\u0001${name}\u0001`

export const withHead = (lines: string[], name: string, head: string): string[] =>
  lines.map((line) => line.replaceAll(markFor(name), () => head))
