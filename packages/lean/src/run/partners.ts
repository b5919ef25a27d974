import { inverseOf } from '@ordeal/scan'
import { type Partner, relationCandidates } from '../theorems/candidates.ts'
import type { FunctionWork } from './work.ts'

const MAX_PARTNERS = 8

/** The functions that a relation of this one may involve: one whose name says that it undoes it, and those of its module. */
export function partnersOf(
  work: FunctionWork,
  all: readonly FunctionWork[],
): (Partner & { work: FunctionWork })[] {
  const { model, source } = work
  const others = all.flatMap((other) =>
    other.model && other !== work && other.set === work.set
      ? { name: other.source.name, model: other.model, comesLater: other.source.id > source.id, work: other }
      : [],
  )
  const neighbours = others.filter((other) => other.work.source.module === source.module)
  const inverse = inverseOf(source, [...neighbours, ...others])
  const wanted = [...new Set([inverse ?? [], neighbours].flat())]
  return wanted.filter((other) => model && relationCandidates(model, other).length > 0).slice(0, MAX_PARTNERS)
}
