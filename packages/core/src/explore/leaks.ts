import { realNowMs } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import type { Tape } from '../choice/tape.ts'
import type { Driver, Running } from '../search/drive.ts'
import { DISCARDED, type Ending } from '../search/subject.ts'
import { show } from '../text/show.ts'
import { storedForm } from '../trace/values.ts'
import type { Divergence } from './divergence.ts'
import type { RunFailure } from './model.ts'
import type { RecordedRun, Session } from './session.ts'

/** A run of the search, and how it ended then. */
interface Control {
  readonly tape: Tape
  readonly failure: RunFailure | undefined
}

const MAX_PASSED = 32
const MAX_FAILED = 8
const MAX_MS = 2000

/** Says so if a run that hung has left state that keeps its own replay from getting as far. */
export function whyPoisoned(first: RunFailure, { failure }: RecordedRun): string | undefined {
  if (!first.isHang || !failure) return undefined
  const [message] = failure.describe().message.split('\n')
  return `the run that hung was cut off before its clean-up, and its replay, whose steps these are, then failed in another way (${message})`
}

/** Finds an argument that a run changed, and that the next run of the same tape then drew as changed. */
function* changedConstant(
  session: Session,
  driver: Driver<RunFailure>,
  { tape, changedArgs }: RecordedRun,
): Running<RunFailure, Divergence | undefined> {
  if (!changedArgs?.size) return undefined
  const { steps } = yield* session.record(driver, { tape })
  for (const [step, forms] of changedArgs) {
    const next = steps[step]
    const index =
      next && 'args' in next ? next.args.findIndex((arg, at) => storedForm(arg) === forms[at]) : -1
    if (index >= 0) {
      const reason = `a run changed argument ${index + 1} in place, and its arbitrary gave the changed value to the next`
      return { step, reason, leak: 'argument' }
    }
  }
  return undefined
}

/**
 * Tells a counterexample from the work of state that outlives a run. A run is a function of its tape,
 * so one that ended in another way earlier in the search cannot end in this failure now.
 */
export class LeakCheck {
  private readonly session: Session
  private readonly passed: Control[] = []
  private readonly failed: Control[] = []

  constructor(session: Session) {
    this.session = session
  }

  /** Hears how a run of the search ended. */
  note(choices: Choices, ending: Ending<RunFailure>): void {
    if (ending === DISCARDED) return
    // A run with a script may have resumed from a snapshot, which its replay does not do.
    if (!ending && this.passed.length < MAX_PASSED && choices.script.length === 0)
      this.passed.push({ tape: choices.tape(), failure: undefined })
    if (ending && this.failed.length < MAX_FAILED && (ending.isHang || !ending.isProvisional))
      this.failed.push({ tape: choices.tape(), failure: ending })
  }

  /** Says how state leaks, if it is what makes a recorded run fail. */
  *find(
    driver: Driver<RunFailure>,
    recording: RecordedRun,
    { key, isHang }: RunFailure,
  ): Running<RunFailure, Divergence | undefined> {
    const constant = isHang ? undefined : yield* changedConstant(this.session, driver, recording)
    if (constant) return constant
    const step = recording.steps.length - 1
    const hang = this.failed.find(({ failure }) => failure?.isHang)?.failure?.describe()
    const cause = hang
      ? `${show(hang.name)} hung and was cut off, which skips its clean-up. After that, `
      : ''
    const deadline = realNowMs() + MAX_MS
    for (const { tape, failure } of [...this.passed, ...this.failed]) {
      if (realNowMs() > deadline) break
      // A run that got past its setup is a control for a failure there, even if it failed later in the same way.
      const isPastSetup = step === 0 && tape.length > 1 && this.session.runner.isOpenEnded
      if (failure?.key === key && !isPastSetup) continue
      const ending = yield { script: failure?.key === key ? tape.slice(0, 1) : tape }
      if (typeof ending !== 'object' || ending.key !== key) continue
      // A teardown, or a late rejection, may fail whatever the steps before it were.
      if (failure?.key === key && /^(teardown|unhandled|hang)$/.test(ending.describe().kind)) continue
      const before = failure ? (failure.key === key ? 'got past its setup' : 'ended otherwise') : 'passed'
      return {
        step,
        reason: `${cause}a run that ${before} earlier in the search failed like this`,
        leak: 'state',
      }
    }
    return undefined
  }
}
