import { type Choices, show, type Tape } from '@ordeal/core'
import type { Refusal } from '../guard/guard.ts'
import { extremeIn, valuesIn } from '../inputs/extremes.ts'
import { isRuledOut } from '../oracles/preconditions.ts'
import type { Obstacle } from '../outcome.ts'
import type { Round } from '../search/rounds.ts'
import { type CallSpace, searchCalls, shrinkCall } from '../search/search-calls.ts'
import type { Breach, Law, LawVerdict } from './law.ts'
import { INPUTS, LawTrial, NoResult, type TrialSetup } from './trial.ts'

/** How a law fared on the distinct inputs of one sort. */
export interface LawCount {
  held: number
  /** How many of those it could hardly have failed on. */
  trivially: number
  broken: number
  /** The breach with the shortest tape. */
  first?: { breach: Breach; tape: Tape }
}

/** The sort of input that any caller might pass. The other sorts are named for what is odd in them. */
export const ORDINARY = 'ordinary'

/** The sorts of input that are not extreme, and that a function may or may not be meant for. */
export const SPECIAL_SORTS = {
  negative: 'a negative number',
  fraction: 'a fraction',
  longCase: 'a letter whose other case is longer',
  absent: 'undefined',
}

const MAX_SLOW_CALLS = 5

/** One round of inputs to try laws on. */
export interface SurveyPlan extends Round {
  seed: number
  /** The laws that are still worth trying. Asked before each input. */
  laws(survey: LawSurvey): readonly Law[]
}

/** Tries laws on generated inputs, counts how they fare, and shrinks what breaks them. */
export class LawSurvey {
  /** Distinct inputs, and how many of them the function returned from. */
  tried = 0
  accepted = 0
  refusal: Refusal | undefined
  rejection: unknown
  /** The least and greatest result, if results are numbers. */
  range: [number, number] | undefined
  private slowCalls = 0
  private readonly setup: TrialSetup
  private readonly counts = new Map<Law, Map<string, LawCount>>()
  private readonly seen = new Set<string>()
  private readonly byResult = new Map<string, Tape>()

  private constructor(setup: Omit<TrialSetup, 'onTrouble'>) {
    const onTrouble = (trouble: 'slow' | Refusal): void => {
      if (trouble === 'slow') this.slowCalls++
      else this.refusal ??= trouble
    }
    this.setup = { ...setup, onTrouble }
  }

  /** Whether the search was cut short because calls went past their limits. */
  get gaveUp(): boolean {
    return this.slowCalls >= MAX_SLOW_CALLS
  }

  /** How a law fared, by sort of input. */
  sorts(law: Law): Map<string, LawCount> {
    const sorts = this.counts.get(law) ?? new Map<string, LawCount>()
    this.counts.set(law, sorts)
    return sorts
  }

  /** Tries laws on the calls of a function. Gives an obstacle if no input can be generated. */
  static async of(
    space: CallSpace,
    setup: Omit<TrialSetup, 'draw' | 'onTrouble'>,
    { seed, laws, ...round }: SurveyPlan,
  ): Promise<LawSurvey | Obstacle> {
    let started: LawSurvey | undefined
    const obstacle = await searchCalls(space, {
      rounds: () => [round],
      startRound({ draw }) {
        const survey = new LawSurvey({ ...setup, draw })
        started = survey
        return {
          seed,
          run: (choices) => survey.count(laws(survey), survey.draw(choices)).then(() => undefined),
          shouldStop: () => survey.gaveUp || survey.refusal !== undefined || laws(survey).length === 0,
        }
      },
    })
    return obstacle ?? (started as LawSurvey)
  }

  /** Shrinks an input of some sort that broke a law. `flaky` if it did not do so each time, or does not break `narrower`. */
  async shrink(law: Law, sort: string, narrower = law): Promise<{ breach: Breach; flaky: boolean }> {
    const { breach, tape } = (this.sorts(law).get(sort) as Required<LawCount>).first
    const run = async (choices: Choices): Promise<{ breach: Breach; key: string } | undefined> => {
      const trial = new LawTrial(this.setup, this.draw(choices))
      const verdict = sortOf(trial) === sort ? await verdictOf(narrower, trial) : undefined
      return typeof verdict === 'object' ? { breach: verdict, key: law.name } : undefined
    }
    const before = this.slowCalls
    const found = await shrinkCall(tape, { run, shouldStop: () => this.slowCalls - before >= MAX_SLOW_CALLS })
    this.slowCalls = before
    return found ? { breach: found.failure.breach, flaky: found.flaky } : { breach, flaky: true }
  }

  private draw(choices: Choices): Tape {
    for (let index = 0; index < INPUTS; index++) {
      choices.step()
      this.setup.draw(choices)
    }
    choices.step()
    this.setup.f.prepare(choices)
    return choices.tape()
  }

  private async count(laws: readonly Law[], tape: Tape): Promise<void> {
    const trial = new LawTrial(this.setup, tape)
    const sort = sortOf(trial)
    const shown = show([trial.input().args, tape[INPUTS]?.flat().map(({ value }) => value)])
    if (!sort || this.seen.has(shown)) return
    this.seen.add(shown)
    this.tried++
    let value: unknown
    try {
      value = (await trial.result()).value
      this.accepted++
    } catch (error) {
      if (!(error instanceof NoResult)) throw error
      this.rejection ??= error.thrown?.error
      if (!this.setup.mayThrow) return
    }
    if (typeof value === 'number' && !Number.isNaN(value))
      this.range = [Math.min(value, this.range?.[0] ?? value), Math.max(value, this.range?.[1] ?? value)]
    for (const law of laws) {
      const pair = law.onCollision ? this.collision(value, tape) : undefined
      const verdict = await verdictOf(law, pair ? new LawTrial(this.setup, pair) : trial)
      if (verdict) this.add(law, sort, verdict, pair ?? tape)
    }
  }

  /** A tape of this input and an earlier one with the same result. */
  private collision(value: unknown, tape: Tape): Tape | undefined {
    const earlier = this.byResult.get(show(value))
    if (!earlier) this.byResult.set(show(value), tape.slice(0, 1))
    return earlier && tape.toSpliced(1, 1, ...earlier)
  }

  private add(law: Law, sort: string, verdict: NonNullable<LawVerdict>, tape: Tape): void {
    const count = this.sorts(law).get(sort) ?? { held: 0, trivially: 0, broken: 0 }
    this.sorts(law).set(sort, count)
    if (verdict === 'trivially') count.trivially++
    if (typeof verdict === 'string') count.held++
    else {
      count.broken++
      if (!count.first || tape.flat(2).length < count.first.tape.flat(2).length)
        count.first = { breach: verdict, tape }
    }
  }
}

/** Undefined for an input that the doc comment rules out. */
function sortOf(trial: LawTrial): string | undefined {
  if (trial.input().unmade || isRuledOut(trial.input())) return undefined
  const { args } = trial.input()
  const values = valuesIn(args)
  const [first] = args
  // `number` also stands for whole numbers, and for counts.
  if (typeof first === 'number' && !(Number.isInteger(first) && first >= 0))
    return extremeIn(args) ?? (Number.isInteger(first) ? SPECIAL_SORTS.negative : SPECIAL_SORTS.fraction)
  // Such letters are counted apart, as extremes are: they break laws of functions that are correct.
  if (values.some((value) => typeof value === 'string' && changesLengthWithCase(value)))
    return extremeIn(args) ?? SPECIAL_SORTS.longCase
  return extremeIn(args) ?? (valuesIn(args.slice(0, 1)).includes(undefined) ? SPECIAL_SORTS.absent : ORDINARY)
}

const changesLengthWithCase = (text: string): boolean =>
  text.toLowerCase().length !== text.length || text.toUpperCase().length !== text.length

async function verdictOf(law: Law, trial: LawTrial): Promise<LawVerdict> {
  try {
    return await law.check(trial)
  } catch (error) {
    if (error instanceof NoResult) return undefined
    throw error
  }
}
