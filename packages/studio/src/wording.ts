import type { SubjectResult } from './result.ts'

/** A number with its thousands set apart. */
export const grouped = (count: number): string => count.toLocaleString('en-US')

/** A count and its noun, such as `1 run` or `1,200 runs`. */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`

/** A time in the unit that suits it. */
export const duration = (ms: number): string =>
  ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`

/** The size of a stage on a shrink path. A simulation's steps are its decisions. */
export const stageSize = (steps: number, kind: SubjectResult['kind']): string =>
  counted(steps, kind === 'simulation' ? 'decision' : 'step')
