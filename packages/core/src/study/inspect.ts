import { draftTest } from '../analysis/generate-test.ts'
import { hasSchedule } from '../analysis/model-draft.ts'
import type { TestDraft } from '../analysis/test-source.ts'
import { valueSource } from '../analysis/value-source.ts'
import type { Tape } from '../choice/tape.ts'
import type { Model } from '../explore/model.ts'
import type { ExploreOptions } from '../explore/options.ts'
import {
  exclusively,
  type RecordedRun,
  Session,
  type SessionSurroundings,
  surroundingsFor,
} from '../explore/session.ts'
import type { CaseModel } from '../suite/case-model.ts'
import { printable } from '../text/show.ts'
import { showSource } from '../text/show-source.ts'
import { decisionLines } from '../trace/describe-schedule.ts'
import { type Trace, Unstorable } from '../trace/trace.ts'
import type { StateChange } from './compare-states.ts'
import { observed } from './observe.ts'
import { StateLog } from './state-changes.ts'
import { stepCall, stepInput } from './step-words.ts'
import type { Thinned } from './thinned.ts'

/** A model, and all that shapes its runs. */
export interface StudiedModel {
  readonly model: Model
  readonly options: ExploreOptions
  readonly surroundings: SessionSurroundings
}

/** One side of a failed comparison. */
export interface ComparedValue {
  readonly label: string
  readonly text: string
}

/** What more runs show of a failure than its trace holds. Plain data. */
export interface Inspection {
  readonly expected?: ComparedValue | undefined
  readonly actual?: ComparedValue | undefined
  /** For a suite's property: what should hold, and the call that breaks it. */
  readonly invariant?: string | undefined
  readonly call?: string | undefined
  /** By step. */
  readonly changes: readonly (readonly StateChange[] | null)[]
  /** By step: what its list of changes leaves out. */
  readonly changeNotes: readonly string[]
  /** From the run that first failed to the smallest. A long one is thinned out. */
  readonly shrinkPath: readonly { readonly steps: number; readonly text: string }[]
  /** Its regression test, if one can be written. The caller says how that reaches the model. */
  readonly draft?: TestDraft | undefined
}

const MAX_STEPS_SHOWN = 12

function sidesOf(error: unknown): Pick<Inspection, 'expected' | 'actual'> {
  const fields = Object(error)
  const side = (key: string, label: string): ComparedValue | undefined =>
    key in fields
      ? { label: String(fields[`${key}Label`] ?? label), text: showSource(fields[key]) }
      : undefined
  return { expected: side('expected', 'Expected'), actual: side('actual', 'Actual') }
}

function wordsOf(model: Model | CaseModel, { steps }: Trace): Pick<Inspection, 'invariant' | 'call'> {
  const [input] = steps[1]?.type === 'rule' ? steps[1].args : []
  if (!('suiteCase' in model) || input instanceof Unstorable) return {}
  const { functionName, renderInvariant, getArgs } = model.suiteCase
  const told = (key: string, tell: () => string): string => {
    try {
      return printable(String(tell()))
    } catch (error) {
      return printable(`(${key} threw: ${Object(error).message})`)
    }
  }
  return {
    invariant: renderInvariant && told('renderInvariant', () => renderInvariant(input)),
    call: getArgs && told('getArgs', () => `${functionName}(${getArgs(input).map(showSource).join(', ')})`),
  }
}

function stageOf(
  kind: Trace['kind'],
  { steps: [, ...steps], schedule }: RecordedRun,
): Inspection['shrinkPath'][number] {
  const first = steps.slice(0, MAX_STEPS_SHOWN)
  const calls = schedule
    ? decisionLines(first, schedule)
    : first.map(kind === 'property' ? stepInput : stepCall)
  return {
    steps: steps.length,
    text: [...calls, ...(steps.length > MAX_STEPS_SHOWN ? ['…'] : [])].join('; '),
  }
}

function replayDescent(
  { model, options, surroundings }: StudiedModel,
  trace: Trace,
  descents: ReadonlyMap<string, Thinned<Tape>> | undefined,
  shouldStop: (() => boolean) | undefined,
): Promise<Pick<Inspection, 'changes' | 'changeNotes' | 'shrinkPath'>> {
  return exclusively(async () => {
    const states = new StateLog(trace.steps.length)
    const watched = new Session(
      observed(model, () => states),
      options,
      surroundings,
    )
    const last = await watched.drive((driver) => watched.record(driver, { steps: trace.steps }))
    const session = new Session(model, options, surroundings)
    const tapes = descents?.get(last.failure?.key ?? '')?.list() ?? []
    const path = await session.drive(function* (driver) {
      const recordings: RecordedRun[] = []
      for (const tape of tapes.slice(0, -1))
        if (!shouldStop?.()) recordings.push(yield* session.record(driver, { tape }))
      return (tapes.length > 0 ? [...recordings, last] : []).map((each) => stageOf(model.kind, each))
    })
    return {
      changes: Array.from(states.changes, (changes) => changes ?? null),
      changeNotes: Array.from(states.notes, (note) => note ?? ''),
      shrinkPath: path.filter(
        ({ text, steps }, at) => text !== path[at + 1]?.text || steps !== path[at + 1]?.steps,
      ),
    }
  })
}

/** What is known of a failure without running it again. */
export function inspectWithoutRuns(
  { model }: StudiedModel,
  { trace, error }: { trace: Trace; error: unknown },
): Inspection {
  return {
    ...sidesOf(error),
    ...wordsOf(model, trace),
    ...{ changes: [], changeNotes: [], shrinkPath: [] },
  }
}

/**
 * Learns what a report wants to know of a failure that replays.
 *
 * @param descents What the search's log kept of its shrinking.
 * @param shouldStop Cuts the shrink path short.
 */
export async function inspect(
  studied: StudiedModel,
  { trace, error, isFlaky }: { trace: Trace; error: unknown; isFlaky?: boolean },
  descents?: ReadonlyMap<string, Thinned<Tape>>,
  shouldStop?: () => boolean,
): Promise<Inspection> {
  const { model, options, surroundings } = studied
  const known = inspectWithoutRuns(studied, { trace, error })
  const canBeWritten =
    !hasSchedule(trace) || trace.steps.every((step) => valueSource(step, 'ts') !== undefined)
  const draft =
    canBeWritten && !isFlaky
      ? await draftTest(surroundings, model, trace, options, { from: '', language: 'ts' })
      : undefined
  // Each run of a hang takes the whole timeout.
  const isReplayed = trace.failure.kind !== 'hang' && !isFlaky
  return {
    ...known,
    ...(isReplayed
      ? await replayDescent(
          { ...studied, surroundings: surroundingsFor(trace, surroundings) },
          trace,
          descents,
          shouldStop,
        )
      : {}),
    draft,
  }
}
