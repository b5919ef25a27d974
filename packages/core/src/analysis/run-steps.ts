import type { Model } from '../explore/model.ts'
import { replayIn } from '../explore/replay.ts'
import { UsageError } from '../machine/definition.ts'
import { show } from '../text/show.ts'
import { failureError } from '../trace/failure-error.ts'
import { type StepChoices, type Trace, type TraceStep, Unstorable } from '../trace/trace.ts'
import type { AnalysisOptions } from './analyze.ts'

/** A step that has been written down. */
export interface WrittenStep {
  /** Gives the choices behind what the step does not spell out: `drawn` values, a fault's details, `Math.random`. */
  choices(spans: StepChoices): this
}

/** A call of a rule that has been written down. */
export interface WrittenCall extends WrittenStep {
  /** Fires a `buggify` site at its nth call in this step. No other site fires. */
  firing(site: string, call?: number): this
  /** Repeats an idempotent step, as a retrying client would. */
  repeated(): this
}

/** Writes down the steps of one run, in order. */
export interface StepWriter {
  /** The arguments of the setup. It may be left out where there are none. */
  setup(...args: unknown[]): WrittenStep
  /** Calls a rule. The invariants are checked after it. */
  rule(name: string, ...args: unknown[]): WrittenCall
  /** Calls a property. */
  check(...args: unknown[]): WrittenCall
  /** Switches on the fault of this name. */
  on(fault: string): WrittenStep
  /** Switches off the fault of this name. */
  off(fault: string): WrittenStep
  /** Stands for an argument that cannot be written, such as a function. Its arbitrary makes it from `choices`. */
  readonly drawn: unknown
}

function writtenSteps(model: Model, write: (run: StepWriter) => void): TraceStep[] {
  const steps: TraceStep[] = [{ type: 'setup', args: [], choices: [] }]
  const handle = (index: number): WrittenCall => {
    const edit = (change: (step: TraceStep) => object): WrittenCall => {
      Object.assign(steps[index] as TraceStep, change(steps[index] as TraceStep))
      return handle(index)
    }
    return {
      choices: (choices) => edit(() => ({ choices })),
      repeated: () => edit(() => ({ repeated: true })),
      firing: (name, call = 1) =>
        edit((step) => ({ fired: [...('fired' in step ? step.fired : []), { kind: 'site', name, call }] })),
    }
  }
  const add = (step: TraceStep): WrittenCall => handle(steps.push(step) - 1)
  const rule: StepWriter['rule'] = (name, ...args) =>
    add({ type: 'rule', name, args, fired: [], repeated: false, outcome: '', choices: [] })
  const result: unknown = write({
    setup(...args) {
      if (steps.length > 1) throw new UsageError('run.setup() must be the first step.')
      steps[0] = { type: 'setup', args, choices: [] }
      return handle(0)
    },
    rule,
    check: (...args) => rule(model.name, ...args),
    on: (name) => add({ type: 'fault', name, on: true, choices: [] }),
    off: (name) => add({ type: 'fault', name, on: false, choices: [] }),
    drawn: new Unstorable('drawn'),
  })
  if (result instanceof Promise)
    throw new UsageError(
      'The steps are written down first and run afterwards, so that function must not be async.',
    )
  return steps
}

/**
 * Runs a machine through steps that are written by hand, with its invariants, faults and virtual
 * clock, and throws if the run fails. A rule whose `when` is false is passed over.
 *
 * @example
 * await runSteps(cache, (run) => {
 *   run.setup(1)
 *   run.on('timeout(Db.query)')
 *   run.rule('set', 'a', 0)
 * })
 */
export async function runSteps(
  model: Model,
  write: (run: StepWriter) => void,
  options: AnalysisOptions = {},
): Promise<void> {
  const { kind, name } = model
  const failure: Trace['failure'] = { kind: 'rule', name, message: '', place: undefined }
  const steps = writtenSteps(model, write)
  const result = await replayIn(
    {},
    model,
    { kind, name, file: undefined, seed: 0, failure, steps, events: [] },
    options,
  )
  if (result.status === 'stale')
    throw new UsageError(`These steps do not fit ${show(name)}: ${result.reason}.`)
  if (result.status === 'fixed') return
  // Where nothing was thrown, as by an invariant that returned false, the caller is the place to show.
  throw failureError(result.trace, result.error ?? new Error(), [])
}
