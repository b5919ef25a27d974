import { describeSteps, formatTrace, projectPath, type Trace, userFrames } from '@ordeal/core'
import { printableLines } from '../printable-lines.ts'
import type { ScanFinding } from '../scan-finding.ts'
import { excerpt, placeIn, type SourcePlace } from './sources.ts'

/** What is known of a failure with no language model. */
export interface Account {
  readonly text: string
  /** Where to look in the source, the most telling first. */
  readonly places: readonly SourcePlace[]
}

/** What a replay of a trace showed. It fails if there is an `analysis`. */
export type Replay =
  | { readonly analysis: string; readonly stack: string }
  | { readonly status: 'fixed' }
  | { readonly status: 'stale' | 'inconclusive'; readonly reason: string }

function withExcerpt(root: string, parts: (string | undefined)[], places: SourcePlace[]): Account {
  const [first] = places
  const code = first && excerpt(root, first)
  const where = code && `At ${first.file}:${first.line}\n${code}`
  return { text: printableLines([...parts, where].filter(Boolean).join('\n\n')), places }
}

function replayText(trace: Trace, replay: Replay | undefined): string[] {
  if (!replay) return [formatTrace(trace)]
  if ('analysis' in replay) {
    // The analysis has only a simulation's decisions. What they led to is in its schedule.
    const schedule = trace.kind === 'simulation' ? describeSteps(trace).join('\n') : ''
    return [replay.analysis, schedule]
  }
  const what = replay.status === 'stale' ? 'It cannot be replayed' : 'Its replay is inconclusive'
  const now = replay.status === 'fixed' ? 'It passes now' : `${what}: ${replay.reason}`
  return [formatTrace(trace), `${now}. This is the failure as it was saved.`]
}

/** The account of a trace. Of a schedule it keeps the causal slice. */
export function traceAccount(root: string, whole: Trace, replay: Replay | undefined): Account {
  const trace = { ...whole, schedule: whole.schedule?.filter(({ isCausal }) => isCausal) }
  const frames = userFrames(replay).map(({ file, line }) => ({ file: projectPath(root, file), line }))
  const named = (texts: (string | undefined)[]): SourcePlace[] =>
    texts.flatMap((one) => (one ? placeIn(one) : []))
  const places = [
    ...named([trace.failure.place]),
    ...frames,
    ...named([trace.file, ...(trace.schedule ?? []).map(({ place }) => place)]),
  ]
  return withExcerpt(root, replayText(trace, replay), places)
}

/** The account of a scan's finding. */
export function findingAccount(root: string, { summary, strength, module, proof }: ScanFinding): Account {
  const facts = [
    ['Strength', proof.demotion_reason ? `${strength}, as ${proof.demotion_reason}` : strength],
    ['Why a caller may pass this', proof.legitimacy],
    ['Failure path', proof.failure_path.join(', from ')],
    ['Likely impact', proof.impact],
    ['Replay', proof.reproduce],
  ].flatMap(([name, value]) => (value ? `${name}: ${value}` : []))
  const places = [...proof.failure_path.map(placeIn), { file: module }]
  return withExcerpt(root, [summary, `  ${proof.witness}`, facts.join('\n')], places)
}
