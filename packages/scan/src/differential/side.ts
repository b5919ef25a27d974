import type { Choices } from '@ordeal/core'
import type { Limits } from '../call/work-budget.ts'
import type { Pausing } from '../classes/pausing.ts'
import type { CallListener } from '../hints/listener.ts'
import type { Input } from '../inputs/input.ts'
import type { JobContext } from '../job-context.ts'
import type { Behaviour } from './behaviour.ts'

/** One call to make. */
export interface SideCall {
  input: Input
  /** Has drawn the input. A method goes on to draw its object, and the calls that come first. */
  choices: Choices
  limits: Limits
  listener?: CallListener | undefined
  /** The call has shown a difference, so what it takes to write it as a test is worth noting. */
  isTelling?: boolean
}

/** A side that has a process of its own, until it is stopped. */
export interface OpenedSide {
  side: Side
  stop(): void
}

/** One of two implementations of a function. */
export interface Side<B extends Behaviour = Behaviour> {
  /** Generates its inputs, so that an object which it is given is of its own class. */
  readonly context: JobContext
  /** It answers from another process. */
  readonly isRemote?: boolean
  /**
   * Makes one call, or gives undefined if it cannot be made. The first side has ended before the second
   * starts. A call on which they differ is made again, to tell a difference from chance.
   */
  act(turn: SideCall): Pausing<B | undefined>
}
