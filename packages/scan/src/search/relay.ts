import { Choices, type Tape, type TapeExchange } from '@ordeal/core'
import type { InputSource } from '../inputs/arguments.ts'

const MAX_TAPES = 200
/** In a shorter round, replaying what earlier ones found would take most of its calls. */
const MIN_RUNS_TO_RESUME = 100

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

/** Hands on to each round of a search the tapes with which earlier ones reached something new. */
export class Relay {
  private tapes: Tape[] = []
  private isFirst = true

  /** The exchange for the next round, and how many of its runs will replay tapes from it. */
  start(inputs: InputSource, runs: number): { resumed: number; exchange: TapeExchange } {
    this.tapes = this.tapes.slice(-MAX_TAPES)
    const waiting = runs >= MIN_RUNS_TO_RESUME ? [...this.tapes] : this.isFirst ? [simplestTape(inputs)] : []
    this.isFirst = false
    return {
      resumed: waiting.length,
      exchange: { give: (tape) => this.tapes.push(tape), take: () => waiting.shift() },
    }
  }
}
