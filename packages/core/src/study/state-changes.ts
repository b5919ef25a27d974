import type { Choices } from '../choice/choices.ts'
import type { Definition } from '../machine/definition.ts'
import { compareStates, type StateChange } from './compare-states.ts'
import type { Onlooker } from './observe.ts'
import { copyState, MAX_PARTS, type StateCopy } from './state-copy.ts'

const MAX_STEPS = 200
const MAX_CHANGES = 30

/** Notes what each step of one run of a machine does to its state. Of a long run, only the last steps are looked at. */
export class StateLog implements Onlooker {
  /** By step. One that overlapped a later step has none, as no state is settled between them. */
  readonly changes: (StateChange[] | undefined)[] = []
  /** By step: what its list of changes leaves out, in sentences. It is empty if the list is whole. */
  readonly notes: (string | undefined)[] = []
  private readonly counts: number[] = []
  private choices: Choices | undefined
  private known: StateCopy | undefined
  private readonly firstStep: number

  constructor(steps: number) {
    this.firstStep = steps - MAX_STEPS
  }

  instrument(definition: Definition): Definition {
    if (definition.kind !== 'machine') return definition
    const run = (state: unknown): void => this.look(state)
    // A rule that throws is followed by no invariant, but by the teardowns.
    return {
      ...definition,
      invariants: [{ name: 'the state', run }, ...definition.invariants],
      teardowns: [run, ...definition.teardowns],
    }
  }

  before(choices: Choices): void {
    this.choices = choices
  }

  private look(state: unknown): void {
    const step = (this.choices?.steps ?? 1) - 1
    if (step < this.firstStep - 1) return
    const [known, now] = [this.known, copyState(state, this.known)]
    this.known = now
    if (step < this.firstStep) return
    // The last step is looked at twice: after its rule, and before the teardown.
    const listed = this.changes[step] ?? []
    const { changes, count } = compareStates(known, now, MAX_CHANGES - listed.length)
    this.changes[step] = [...listed, ...changes]
    this.counts[step] = (this.counts[step] ?? 0) + count
    const hidden = this.counts[step] - MAX_CHANGES
    this.notes[step] = [
      hidden > 0 && `${hidden} more ${hidden === 1 ? 'change is' : 'changes are'} left out.`,
      now.isCut && `Only the first ${MAX_PARTS.toLocaleString('en-US')} values of the state were compared.`,
    ]
      .filter(Boolean)
      .join(' ')
  }
}
