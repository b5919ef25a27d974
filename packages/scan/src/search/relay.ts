import { Choices, type Tape, type TapeExchange } from '@ordeal/core'
import type { Hints } from '../hints/hints.ts'
import type { CallListener } from '../hints/listener.ts'
import type { InputSource } from '../inputs/arguments.ts'
import { Corpus, type CorpusEntry, shortened } from './corpus.ts'
import type { Round } from './rounds.ts'

/** In a shorter round, replaying what earlier ones found would take most of its calls. */
const MIN_RUNS_TO_RESUME = 100
/** Listening slows every regular expression, so beyond a round's first calls only those of the corpus and some repairs are heard. */
const CALLS_HEARD = 25
const REPAIRS_HEARD = 0.5
/** Of the runs that the engine would draw afresh, the share that varies a text of the corpus instead. */
const VARIED_SHARE = 0.55

/** All zeros and empty values at once break much code, and chance seldom draws them together. */
function simplestTape(inputs: InputSource): Tape {
  const choices = new Choices()
  choices.reset()
  choices.step()
  try {
    inputs.draw(choices)
    return choices.tape()
  } catch {
    // A fixture's filter may refuse every simple value. The search then draws as usual.
    return []
  }
}

/** What steers the runs of one round. */
export interface Leg {
  /** How many of its runs replay tapes from earlier rounds. */
  readonly resumed: number
  readonly exchange: TapeExchange
  /** Called as a run starts. It may give the run another script, and gives the listener if the run is to be heard. */
  steer(choices: Choices): CallListener | undefined
  /** Called as a run ends. A run that passed has no ending. */
  onRun(choices: Choices, ending: unknown): void
}

/** Hands on to each round of a search the inputs with which earlier ones reached something new, and varies them. */
export class Relay {
  private readonly corpus = new Corpus()
  private readonly listener: CallListener | undefined
  private readonly resumes: boolean
  private isFirst = true

  constructor(listener: CallListener | undefined, resumes: boolean) {
    this.listener = listener
    this.resumes = resumes
  }

  /** Starts a round. Without hints, no text is varied. */
  start(inputs: InputSource, { runs, reach }: Round, hints: Hints | undefined): Leg {
    const { corpus, listener } = this
    const waiting = this.opening(inputs, runs)
    const resumed = waiting.length
    let sampled = 0
    /** The entry whose tape the latest run replayed in order to be heard. */
    let replayed: CorpusEntry | undefined
    /** What was heard of the latest run, and whether that run is in the corpus already. */
    let [tests, isKept]: [CorpusEntry['tests'], boolean] = [undefined, false]
    const steer = (choices: Choices): CallListener | undefined => {
      const { sampler, script } = choices
      replayed = undefined
      listener?.close()
      if (!sampler) return undefined
      const isEarly = ++sampled > resumed && sampled <= resumed + CALLS_HEARD
      if (!hints) return isEarly ? listener : undefined
      const { rng } = sampler
      // The engine may have changed nothing but the seed of `Math.random`.
      const isStale = sampled > resumed && script.length === 1 && corpus.has(script)
      const entry =
        isStale || (script.length === 0 && rng.chance(VARIED_SHARE)) ? corpus.pick(rng) : undefined
      if (entry && listener && !entry.tests) replayed = entry
      const varied = entry && !replayed ? corpus.vary(entry, rng, reach, hints) : undefined
      const next = replayed?.tape ?? varied?.tape ?? shortened(script)
      if (next !== script) choices.reset(next, sampler)
      return isEarly || replayed || (varied?.isRepair && rng.chance(REPAIRS_HEARD)) ? listener : undefined
    }
    const onRun = (choices: Choices, ending: unknown): void => {
      const isNews = listener?.hasNews() === true && ending === undefined && hints !== undefined
      tests = listener?.close()
      if (replayed) replayed.tests = tests ?? []
      else if (isNews) corpus.add(choices.tape(), tests)
      isKept = isNews || replayed !== undefined
    }
    const give = (tape: Tape): void => {
      if (!isKept) corpus.add(tape, tests)
    }
    return { resumed, steer, onRun, exchange: { give, take: () => waiting.shift() } }
  }

  private opening(inputs: InputSource, runs: number): Tape[] {
    const { isFirst } = this
    this.isFirst = false
    if (!this.resumes) return []
    if (runs >= MIN_RUNS_TO_RESUME) return this.corpus.entries.map(({ tape }) => tape)
    return isFirst ? [simplestTape(inputs)] : []
  }
}
