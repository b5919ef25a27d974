import { copyData, sameData } from '../plain-data.ts'

/** One call of a history. Its times count the starts and ends of all calls. */
export interface HistoryCall {
  readonly start: number
  /** Infinite if its outcome is unknown: it may take effect at any later time, or never. */
  readonly end: number
  readonly result: unknown
  /** Does it to a state of the model, and gives what it should return. */
  apply(state: unknown): unknown
}

/** Whether some order of the calls explains their results. */
export type Linearization<C> =
  | { readonly status: 'linearizable' | 'undecided' }
  /** `order` is the longest that fits, and no call of `stuck` can follow it. */
  | { readonly status: 'violated'; readonly order: readonly C[]; readonly stuck: readonly C[] }

interface Prefix {
  readonly parent: Prefix | undefined
  readonly last: number
  /** A bit for each call in it. */
  readonly taken: bigint
  /** How many of those have a known outcome. */
  readonly known: number
  readonly state: unknown
}

/** The calls that may come next: those that began before any other that is left had ended. */
function candidates(calls: readonly HistoryCall[], taken: bigint): number[] {
  const indexes: number[] = []
  let end = Number.POSITIVE_INFINITY
  for (const [index, call] of calls.entries()) {
    if (call.start > end) break
    if ((taken >> BigInt(index)) & 1n) continue
    indexes.push(index)
    end = Math.min(end, call.end)
  }
  return indexes
}

/**
 * Searches the orders of `calls`, which are sorted by their starts, and skips a set of calls that has
 * led to an equal state before. Lowe, "Testing for Linearizability", 2017.
 */
export function checkHistory<C extends HistoryCall>(
  calls: readonly C[],
  initial: unknown,
  maxStates: number,
): Linearization<C> {
  const isKnown = (call: HistoryCall): boolean => call.end !== Number.POSITIVE_INFINITY
  const wanted = calls.filter(isKnown).length
  const seen = new Map<string, unknown[]>()
  let longest: Prefix = { parent: undefined, last: -1, taken: 0n, known: 0, state: initial }
  const stack = [longest]
  let tried = 0
  for (let prefix = stack.pop(); prefix; prefix = stack.pop()) {
    if (prefix.known === wanted) return { status: 'linearizable' }
    if (prefix.known > longest.known) longest = prefix
    const next = candidates(calls, prefix.taken).reverse()
    // Calls of unknown outcome go deepest in the stack, so they are tried only where the others fail.
    for (const index of next.sort(
      (a, b) => Number(isKnown(calls[a] as C)) - Number(isKnown(calls[b] as C)),
    )) {
      if (++tried > maxStates) return { status: 'undecided' }
      const call = calls[index] as C
      const state = copyData(prefix.state)
      const result = call.apply(state)
      if (isKnown(call) ? !sameData(result, call.result) : sameData(state, prefix.state)) continue
      const taken = prefix.taken | (1n << BigInt(index))
      const states = seen.get(taken.toString(32)) ?? []
      if (states.some((other) => sameData(other, state))) continue
      seen.set(taken.toString(32), [...states, state])
      stack.push({ parent: prefix, last: index, taken, known: prefix.known + Number(isKnown(call)), state })
    }
  }
  const order: C[] = []
  for (let prefix = longest; prefix.parent; prefix = prefix.parent) order.unshift(calls[prefix.last] as C)
  const stuck = candidates(calls, longest.taken).map((index) => calls[index] as C)
  return { status: 'violated', order, stuck: stuck.filter(isKnown) }
}
