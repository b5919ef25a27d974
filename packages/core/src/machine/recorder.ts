import type { ValueSource } from '../choice/source.ts'
import type { Tape } from '../choice/tape.ts'
import type { LoggedEvent } from '../events/event.ts'
import { Hung } from '../search/watch.ts'
import { show, withoutColours } from '../text/show.ts'
import { type StepFiring, type TraceStep, Unstorable } from '../trace/trace.ts'
import { storable, storedForm } from '../trace/values.ts'
import type { Rule } from './definition.ts'

type StepDraft = { -readonly [Key in keyof Extract<TraceStep, { type: 'rule' }>]?: unknown } & {
  on?: boolean
}

/** The firings of the step under way. */
interface StepFirings {
  readonly fired: readonly StepFiring[]
  /** In a replay of a trace, the sites that must fire. */
  pinned: readonly StepFiring[] | undefined
}

/** Writes down the steps of one run. Given the steps of a trace, it also makes the run follow them. */
export class StepRecorder {
  /** Why the run could not follow the trace. */
  stale: string | undefined
  private readonly drafts: StepDraft[] = []
  private readonly pins: readonly TraceStep[] | undefined
  private readonly rules: readonly Rule[]
  /** By step: the arguments themselves, and their stored forms from before the call. */
  private readonly given = new Map<number, { args: unknown[]; forms: string[] }>()
  private at = 0
  private scope: StepFirings | undefined

  constructor(rules: readonly Rule[], pins: readonly TraceStep[] | undefined) {
    this.rules = rules
    this.pins = pins
  }

  /** The index of the trace's next step, found by name, since rules may have been added or moved. */
  nextIndex(faults: { indexOf(name: string): number }): number | undefined {
    this.noteFirings()
    const pin = this.pins?.[++this.at]
    if (!pin || !('name' in pin)) return undefined
    const index =
      pin.type === 'fault' ? faults.indexOf(pin.name) : this.rules.findIndex(({ name }) => name === pin.name)
    if (index < 0) this.stale ??= `its ${pin.type} ${show(pin.name)} is gone`
    return index < 0 || pin.type !== 'fault' ? index : this.rules.length + index
  }

  startSetup(): void {
    this.drafts.push({ type: 'setup' })
  }

  startRule(name: string, repeated: boolean, scope: StepFirings): void {
    const pin = this.pins?.[this.at]
    this.scope = scope
    scope.pinned = pin?.type === 'rule' ? pin.fired : undefined
    this.drafts.push({ type: 'rule', name, args: [], fired: [], repeated, outcome: '' })
  }

  endRule(value: unknown, isThrown: boolean, step = this.drafts.length - 1): void {
    if (value instanceof Hung) return
    const { name, message } = isThrown ? Object(value) : { name: undefined, message: undefined }
    const thrown =
      typeof message === 'string' ? `${name}: ${withoutColours(message).split('\n')[0]}` : show(value)
    ;(this.drafts[step] as StepDraft).outcome = isThrown
      ? `threw ${thrown}`
      : value === undefined
        ? ''
        : `returned ${show(value)}`
  }

  /** Whether the run lets rules overlap. A trace is followed in the way that it was made. */
  overlaps(concurrency: number): boolean {
    const overlaps = this.pins?.some((pin) => 'overlap' in pin) ?? concurrency > 1
    if (overlaps && concurrency === 1) this.stale ??= 'its rules overlap, and `concurrency` is not set'
    return overlaps
  }

  noteOverlap(overlap: { branch: number; next: string }): void {
    this.last.overlap = overlap
  }

  switchFault(name: string, on: boolean): void {
    this.drafts.push({ type: 'fault', name, on })
  }

  /** The arguments of the step: those of the trace if it has them, or else the drawn ones. */
  takeArgs(drawn: unknown[], sources: readonly ValueSource[], dependsOnState: boolean): unknown[] {
    const pin = this.pins?.[this.at]
    const stored = pin && 'args' in pin ? pin.args : []
    const args = drawn.map((value, index) => {
      // The drawn one is kept where it can be, as the rule may rely on its identity.
      if (
        index >= stored.length ||
        stored[index] instanceof Unstorable ||
        storedForm(stored[index]) === storedForm(value)
      )
        return value
      // A value taken from the state, such as a generated id, may be another one in this run.
      return dependsOnState && !sources[index]?.arbitrary.canShrinkWithoutContext(stored[index])
        ? value
        : storable(stored[index])
    })
    this.last.args = args.map(storable)
    this.given.set(this.drafts.length - 1, { args, forms: args.map(storedForm) })
    return args
  }

  /** By step, the stored forms of the arguments now. One that the run has not changed is empty. */
  changedArgs(): Map<number, string[]> {
    const changed = new Map<number, string[]>()
    for (const [step, { args, forms }] of this.given) {
      const now = args.map(storedForm).map((form, index) => (form === forms[index] ? '' : form))
      if (now.some(Boolean)) changed.set(step, now)
    }
    return changed
  }

  /** What the run did. */
  finish(tape: Tape, events: readonly LoggedEvent[]): { steps: TraceStep[]; events: LoggedEvent[] } {
    this.noteFirings()
    const steps = this.drafts.map((draft, index) => ({
      ...draft,
      choices: (tape[index] ?? []).map((span) => span.map(({ value }) => value)),
    }))
    return {
      steps: steps as TraceStep[],
      events: events.map((entry) => ({ ...entry, event: storableEvent(entry) })),
    }
  }

  private get last(): StepDraft {
    return this.drafts.at(-1) as StepDraft
  }

  private noteFirings(): void {
    if (this.scope && this.last.type === 'rule') this.last.fired = this.scope.fired
    this.scope = undefined
  }
}

/** The engine's own events are records, in which one value that cannot be stored should not hide the rest. */
function storableEvent({ source, event }: LoggedEvent): unknown {
  if (source !== 'step' && source !== 'repeat') return storable(event)
  return Object.fromEntries(Object.entries(Object(event)).map(([key, value]) => [key, storable(value)]))
}
