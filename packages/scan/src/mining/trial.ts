import { Choices, show, type Tape } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import { callOnce } from '../call/call.ts'
import type { Pollution } from '../call/prototypes.ts'
import type { Surroundings } from '../call/surroundings.ts'
import { SEARCH_LIMITS } from '../call/work-budget.ts'
import type { Refusal } from '../guard/guard.ts'
import type { Input } from '../inputs/input.ts'
import { copy } from './likeness.ts'

/** Stands between a call and its function. `object` is a method's. */
export type Around = (object: object | undefined, args: unknown[], call: () => unknown) => unknown

/** A function whose laws are sought. */
export interface Mined {
  target: Target
  /** Gets one call ready. A method draws what its object is made from, and has a new one each time. */
  prepare(choices: Choices, around?: Around): { invoke(args: unknown[]): unknown; callee: string }
}

/** What is the same for every trial of a search. */
export interface TrialSetup {
  f: Mined
  /** The second function of a pair. */
  g?: Mined | undefined
  draw(choices: Choices): Input
  world: Surroundings
  /** Laws are tried even on an input that the function does not return from. */
  mayThrow?: boolean | undefined
  onCall?: ((call: string) => void) | undefined
  /** Hears of calls that a search cannot afford many of, or must not make. */
  onTrouble(trouble: 'slow' | Refusal): void
}

/** A call that returned. */
export interface ReturnedCall {
  /** The call as source text. */
  call: string
  /** What it returned, awaited; or what it yielded, as an array. */
  value: unknown
  awaited: boolean
  yielded: boolean
  /** Its arguments, as it left them. */
  after: unknown[]
  pollution: Pollution | undefined
}

/** Thrown through a law when one of its calls does not return. */
export class NoResult {
  readonly call: string
  /** Undefined if the call did not throw either. */
  readonly thrown: { error: unknown } | undefined

  readonly pollution: Pollution | undefined

  constructor(call: string, thrown: { error: unknown } | undefined, pollution: Pollution | undefined) {
    this.pollution = pollution
    this.call = call
    this.thrown = thrown
  }
}

/** A trial's tape has a step for each of so many inputs, and then one for the object of a method. */
export const INPUTS = 2

/** The inputs on one tape, and the calls that laws make with them. */
export class LawTrial {
  readonly setup: TrialSetup
  private readonly tape: Tape
  private readonly scratch = new Choices()
  private readonly results: Promise<ReturnedCall>[] = []
  private readonly pristine: Input[] = []

  constructor(setup: TrialSetup, tape: Tape) {
    this.setup = setup
    this.tape = tape
  }

  /** One of the inputs, to look at. Its values must not be passed to a function. */
  input(index = 0): Input {
    this.pristine[index] ??= this.setup.draw(this.replay(index))
    return this.pristine[index]
  }

  /** New arguments for one call. They come from the tape, as a copy would lose instances and iterators. */
  args(index = 0): unknown[] {
    return this.setup.draw(this.replay(index)).args
  }

  /** The function's result for one of the inputs. */
  result(index = 0): Promise<ReturnedCall> {
    this.results[index] ??= this.call(this.args(index))
    return this.results[index]
  }

  /** Calls a function. An argument may be an earlier `Result`, which is then written as its call. */
  async call(parts: unknown[], fn: Mined = this.setup.f, seed = 0): Promise<ReturnedCall> {
    const { world, onCall, onTrouble } = this.setup
    const inner = (part: unknown): string => {
      if (!isResult(part)) return show(part)
      if (part.yielded) return show(part.value)
      return part.awaited ? `await ${part.call}` : part.call
    }
    const { invoke, callee } = fn.prepare(this.replay(INPUTS))
    const call = fn.target.member?.isGetter ? callee : `${callee}(${parts.map(inner).join(', ')})`
    const args = parts.map((part) => (isResult(part) ? copy(part.value) : part))
    onCall?.(call)
    world.reset(seed)
    const { ending, pollution } = await callOnce(() => invoke(args), world, SEARCH_LIMITS)
    if (ending.kind === 'refused') onTrouble(ending.refusal)
    if (ending.kind === 'overran' || ending.kind === 'waiting') onTrouble('slow')
    if (ending.kind !== 'returned')
      throw new NoResult(call, ending.kind === 'threw' ? ending : undefined, pollution)
    // A function may hand out the same array again, changed.
    const value = copy(ending.yielded ?? ending.value)
    const result = {
      call,
      value,
      awaited: ending.awaited,
      yielded: Boolean(ending.yielded),
      after: args,
      pollution,
    }
    made.add(result)
    return result
  }

  private replay(step: number): Choices {
    this.scratch.reset(this.tape.slice(step, step + 1))
    this.scratch.step()
    return this.scratch
  }
}

const made = new WeakSet<object>()
const isResult = (value: unknown): value is ReturnedCall => made.has(value as object)
