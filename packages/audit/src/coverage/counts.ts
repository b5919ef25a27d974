import { functionSpans, type Position } from '@ordeal/instrument'
import type { FileCoverage } from '@ordeal/vitest'
import type { Source } from './source.ts'

/** So many of so many. */
export interface Share {
  readonly covered: number
  readonly total: number
}

/** How much of a module some tests run. */
export interface ModuleCoverage {
  readonly lines: Share
  readonly branches: Share
}

const shareOf = (hits: readonly number[]): Share => ({
  covered: hits.filter((count) => count > 0).length,
  total: hits.length,
})

const order = (a: Position, b: Position): number => a.line - b.line || a.column - b.column

/** How often each line ran, as istanbul reckons it: the most of the statements that start on it. */
export function lineHits({ statementMap, s }: FileCoverage): Map<number, number> {
  const hits = new Map<number, number>()
  for (const [id, { start }] of Object.entries(statementMap))
    hits.set(start.line, Math.max(hits.get(start.line) ?? 0, s[id] ?? 0))
  return hits
}

/** The figures that Vitest prints for a file. */
export const coverageOf = (data: FileCoverage): ModuleCoverage => ({
  lines: shareOf([...lineHits(data).values()]),
  branches: shareOf(Object.values(data.b).flat()),
})

/** Tells whether a function, by its dotted name, was called. Undefined if the source shows no such function. */
export function wasCalled(
  file: string,
  source: Source,
  data: FileCoverage,
): (name: string) => boolean | undefined {
  const spans = functionSpans(source.code, file)
  const functions = Object.entries(data.fnMap).sort(([, a], [, b]) => order(a.loc.start, b.loc.start))
  return (name) => {
    // A callback has the name of the function around it, and comes after it.
    const span = spans.find((one) => one.name === name)
    if (!span) return undefined
    const [start, end] = [source.positionOf(span.start), source.positionOf(span.end)]
    const own = functions.find(([, { loc }]) => order(start, loc.start) <= 0 && order(loc.start, end) < 0)
    return own && (data.f[own[0]] ?? 0) > 0
  }
}
