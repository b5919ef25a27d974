import { describeSteps, formatTrace, layOutFailure, projectPath, type Trace, userFrames } from '@ordeal/core'
import type { ScanFinding } from '@ordeal/failures'
import { failureText, type RecordedFailure, type RecordReplay, subjectOf } from '@ordeal/failures'
import { printableLines } from '../printable-lines.ts'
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

function asSaved(replay: Exclude<Replay, { analysis: string }>): string {
  const what = replay.status === 'stale' ? 'The failure cannot be replayed' : 'The replay is inconclusive'
  const now = replay.status === 'fixed' ? 'The replay passes now' : `${what}: ${replay.reason}`
  return `${now}. This is the failure as it was saved.`
}

function replayText(trace: Trace, replay: Replay | undefined): string[] {
  if (!replay) return [formatTrace(trace)]
  if ('analysis' in replay) {
    // The analysis has only a simulation's decisions. What they led to is in its schedule.
    const schedule = trace.kind === 'simulation' ? describeSteps(trace).join('\n') : ''
    return [replay.analysis, schedule]
  }
  return [formatTrace(trace), asSaved(replay)]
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
  ].flatMap(([name, value]) => (value ? `${name}: ${value}` : []))
  const places = [...proof.failure_path.map(placeIn), { file: module }]
  const parts = { broke: summary, smallestCase: [proof.witness], notes: facts, replay: proof.reproduce }
  return withExcerpt(root, [layOutFailure(parts, 'page')], places)
}

/** The account of a failure that has no trace of its own. `command` replays it, and `replay` is what that showed. */
export function failureAccount(
  root: string,
  failure: RecordedFailure,
  command: string,
  replay: RecordReplay | undefined,
): Account {
  const now = replay && replay.status !== 'reproduced' ? asSaved(replay) : undefined
  if (failure.kind === 'scan') {
    const {
      id,
      kind,
      message,
      strength,
      module,
      target,
      call,
      legitimacy,
      frames,
      impact,
      doubt = null,
    } = failure
    const proof = {
      witness: call,
      legitimacy,
      failure_path: frames,
      impact,
      demotion_reason: doubt,
      reproduce: command,
    }
    const account = findingAccount(root, {
      finding_id: id,
      kind,
      summary: message,
      strength,
      module,
      target,
      proof,
    })
    return now ? { ...account, text: `${account.text}\n\n${printableLines(now)}` } : account
  }
  const operations = ('timeline' in failure && failure.timeline) || []
  const timeline = operations.map(
    ({ site, place, fault }) => `  ${[site, place, fault && `<- ${fault}`].filter(Boolean).join('  ')}`,
  )
  const named = [
    failure.place,
    ...('faults' in failure ? failure.faults.map(({ place }) => place) : []),
    ...('sides' in failure ? failure.sides.map(({ source }) => source?.module) : []),
    subjectOf(failure).file,
  ]
  const parts = [
    failureText(failure, command),
    timeline.length > 0 ? ["The test's operations:", ...timeline].join('\n') : '',
    now,
  ]
  return withExcerpt(
    root,
    parts,
    named.flatMap((one) => (one ? placeIn(one) : [])),
  )
}
