import { Choices, type Tape } from '@ordeal/core'
import type { CallFailure } from '../call-failure.ts'
import type { InputSource } from '../inputs/arguments.ts'
import type { Input } from '../inputs/input.ts'
import { accepts } from '../mining/algebraic-laws.ts'
import { type PartEdit, withEdits } from '../oracles/argument-parts.ts'
import type { TrialOptions, Trials } from '../trials.ts'

/** A call, and how it fails. */
export interface FailingCall {
  witness: Witness
  failure: CallFailure
}

/** A call that can be made again, as it is or with some of its values changed. */
export class Witness {
  readonly trials: Trials
  private readonly inputs: InputSource
  private readonly tape: Tape

  constructor(trials: Trials, inputs: InputSource, tape: Tape) {
    this.trials = trials
    this.inputs = inputs
    this.tape = tape
  }

  /** Its input, made anew. */
  input(): Input {
    const choices = this.replaying()
    choices.step()
    return this.inputs.draw(choices)
  }

  /** The same call with other values in some places. Undefined if its types or its fixtures do not allow those. */
  with(edits: readonly PartEdit[]): Witness | undefined {
    if (edits.some(([[at]]) => this.isGiven(Number(at)))) return undefined
    const draw = (choices: Choices): Input => {
      const input = this.inputs.draw(choices)
      return { ...input, args: withEdits(input.args, edits) }
    }
    const edited = new Witness(this.trials, { ...this.inputs, draw }, this.tape)
    const { signature, args } = edited.input()
    return edits.every(([[at]]) => accepts(signature, Number(at), args[Number(at)])) ? edited : undefined
  }

  /** Whether a fixture gives an argument, so that no other value may stand for it. */
  isGiven(at: number): boolean {
    const { parameters } = this.input().signature
    return this.trials.customs.isGiven((parameters[at] ?? parameters.at(-1))?.name ?? '')
  }

  /** Makes the call, which by default counts for none of the search's figures. */
  async call(options: TrialOptions = {}): Promise<CallFailure | undefined> {
    return this.trials.run(this.inputs, this.replaying(), { isAside: true, ...options })
  }

  private replaying(): Choices {
    const choices = new Choices()
    choices.reset(this.tape)
    return choices
  }
}
