import type { Input } from '../inputs/input.ts'
import { kindOf } from '../mining/likeness.ts'
import { partsOf } from './argument-parts.ts'

const MAX_CALLS = 2000
/** A kind of value counts as supported if the function returned from this share of the calls that held one. */
const MOST = 0.7

/** The kinds of value in the loosely typed arguments of a call, each with its parameter and whether it is nested. */
export function looseKindsOf(input: Input): string[] {
  const { parameters } = input.signature
  const kinds = partsOf(input).flatMap(({ keys, value }) => {
    const at = Math.min(Number(keys[0]), parameters.length - 1)
    return parameters[at]?.loose ? `${at} ${keys.length > 1} ${kindOf(value)}` : []
  })
  return [...new Set(kinds)]
}

/** Learns which kinds of value a function supports, where a type such as `any` does not say. */
export class Tolerance {
  private readonly counts = new Map<string, { calls: number; returned: number }>()
  private calls = 0

  /** Whether more calls would still be learned from. */
  get isLearning(): boolean {
    return this.calls < MAX_CALLS
  }

  note(kinds: readonly string[], hasReturned: boolean): void {
    this.calls++
    for (const kind of kinds) {
      const { calls = 0, returned = 0 } = this.counts.get(kind) ?? {}
      this.counts.set(kind, { calls: calls + 1, returned: returned + Number(hasReturned) })
    }
  }

  /** Whether the function has returned from most calls with each of these kinds. */
  supports(kinds: readonly string[]): boolean {
    return kinds.every((kind) => {
      const { calls = 0, returned = 0 } = this.counts.get(kind) ?? {}
      return returned > 0 && returned >= MOST * calls
    })
  }

  /** Whether it has returned from any call with each of them. */
  hasAccepted(kinds: readonly string[]): boolean {
    return kinds.every((kind) => (this.counts.get(kind)?.returned ?? 0) > 0)
  }
}
