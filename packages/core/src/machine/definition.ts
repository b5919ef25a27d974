import type { Arbitrary } from 'fast-check'
import type { Fault } from '../faults/fault.ts'

type Arbitraries = readonly Arbitrary<unknown>[]

/** A rule as the engine sees it, with the types of its state and arguments erased. */
export interface Rule {
  readonly name: string
  readonly arbitraries: Arbitraries | ((state: unknown) => Arbitraries)
  readonly run: (state: unknown, ...args: unknown[]) => unknown
  readonly when: ((state: unknown) => unknown) | undefined
  readonly weight: number
  readonly tolerates: ((error: unknown, hasFired: boolean) => boolean) | undefined
  /** Whether a repeat gave what the first attempt did. Undefined if the rule is never repeated. */
  readonly matches: ((first: unknown, again: unknown) => unknown) | undefined
  /** The stack of the call that declared it. */
  readonly declaredAt?: Error | undefined
}

/** A function of the state, with a name. */
export interface Observer {
  readonly name: string
  readonly run: (state: unknown) => unknown
  /** The stack of the call that declared it. */
  readonly declaredAt?: Error | undefined
}

/** All that a machine or property is made of. A property is a machine that takes its one rule once. */
export interface Definition {
  readonly kind: 'machine' | 'property'
  readonly name: string
  readonly setup: { readonly arbitraries: Arbitraries; readonly run: (...args: unknown[]) => unknown }
  readonly rules: readonly Rule[]
  readonly invariants: readonly Observer[]
  readonly classifiers: readonly Observer[]
  readonly faults: readonly ((state: unknown) => readonly Fault[])[]
  readonly teardowns: readonly ((state: unknown) => unknown)[]
  readonly snapshot: { save(state: unknown): unknown; restore(saved: unknown): unknown } | undefined
}

/** The test is written wrongly. It ends the search, since no run could say anything of the code. */
export class UsageError extends Error {
  override readonly name: 'UsageError' = 'UsageError'
}
