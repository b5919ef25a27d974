import { realNowMs } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import { isSimpler, type Tape } from '../choice/tape.ts'
import { type Step, step } from '../events/step.ts'
import type { ModelContext, RunFailure } from '../explore/model.ts'
import { feedback } from '../guide/feedback.ts'
import type { Definition } from '../machine/definition.ts'
import { DISCARDED, type Ending } from '../search/subject.ts'
import { printable } from '../text/show.ts'
import { showSource } from '../text/show-source.ts'
import type { TraceFailure } from '../trace/trace.ts'
import type { Onlooker } from './observe.ts'
import { Thinned } from './thinned.ts'

/** One input that a property was called with. */
export interface TriedInput {
  readonly phase: 'search' | 'shrink'
  /** The number of the search's run, or of the one whose failure is being shrunk. */
  readonly run: number
  readonly input: string
  /** `smaller` is a failure that shrinking kept. */
  readonly outcome: 'pass' | 'fail' | 'smaller' | 'discarded'
}

/** How many edges a search had covered by the end of one of its runs. */
export interface GrowthPoint {
  readonly run: number
  readonly elapsedMs: number
  readonly edges: number
}

const MAX_ATTEMPTS = { search: 50, shrink: 100 }
const MAX_SHRINK_STEPS = 32
const MAX_GROWTH_POINTS = 200
const MAX_DESCENTS = 50

/** Follows one search: the inputs that it tries, the growth of its coverage, and how each failure shrinks. */
export class SearchLog implements Onlooker {
  readonly attempts: TriedInput[] = []
  readonly growth: Thinned<GrowthPoint> = new Thinned(MAX_GROWTH_POINTS)
  /** The ever simpler tapes of each failure, by its key. */
  readonly descents: Map<string, Thinned<Tape>> = new Map()
  /** The first sighting of each failure, by its key. */
  readonly sightings: Map<string, TraceFailure> = new Map()
  private readonly context: ModelContext
  private readonly room = { ...MAX_ATTEMPTS }
  private readonly startMs = realNowMs()
  private runs = 0
  private call: { args: string; step: Step } | undefined

  constructor(context: ModelContext) {
    this.context = context
  }

  instrument(definition: Definition): Definition {
    if (definition.kind !== 'property') return definition
    const rules = definition.rules.map((rule) => ({
      ...rule,
      run: (state: unknown, ...args: unknown[]) => {
        // Before the call, which may change its arguments.
        this.call = { args: args.map(showSource).join(', '), step: step() }
        return rule.run(state, ...args)
      },
    }))
    return { ...definition, rules }
  }

  before(): void {
    this.call = undefined
  }

  after(ending: Ending<RunFailure>, choices: Choices): void {
    const phase = this.context.isCounting ? 'search' : 'shrink'
    if (phase === 'search' && ending !== DISCARDED) {
      this.runs++
      if (feedback.edges !== this.growth.last?.edges)
        this.growth.add({ run: this.runs, elapsedMs: realNowMs() - this.startMs, edges: feedback.edges })
    }
    if (typeof ending !== 'object') this.note(phase, ending === DISCARDED ? 'discarded' : 'pass', false)
    else {
      const descent = this.descents.get(ending.key)
      const isNew = !descent && this.descents.size < MAX_DESCENTS
      const isSmaller = phase === 'shrink' && descent?.last && isSimpler(choices.tape(), descent.last)
      if (isNew) this.descents.set(ending.key, new Thinned(MAX_SHRINK_STEPS))
      if (isNew && !ending.isProvisional) this.sightings.set(ending.key, ending.describe())
      if (isNew || isSmaller) this.descents.get(ending.key)?.add(choices.tape())
      this.note(phase, isSmaller ? 'smaller' : 'fail', isNew)
    }
  }

  private note(phase: TriedInput['phase'], outcome: TriedInput['outcome'], isFirstSighting: boolean): void {
    const { call, attempts } = this
    if (!call || (this.room[phase] <= 0 && !isFirstSighting)) return
    const fired = call.step.fired.map(printable).join(', ')
    const input = call.args + (fired && `, with ${fired}`)
    // The engine repeats a failure to confirm and record it, and many tapes give one value.
    if (phase === 'shrink' && attempts.some((each) => each.input === input)) return
    this.room[phase]--
    attempts.push({
      phase,
      run: this.runs + Number(outcome === 'discarded' && phase === 'search'),
      input,
      outcome,
    })
  }
}
