import type { Choices } from '../choice/choices.ts'
import { hashSeed } from '../choice/rng.ts'
import { watch } from '../search/watch.ts'

/** Two values that the code compared and found different. */
export type Operands = readonly [number, number] | readonly [string, string]

/** What instrumented code calls and leaves, on `globalThis`. `@ordeal/instrument` writes the other side. */
interface Probes {
  __ordealEdge?: ((id: number) => void) | undefined
  __ordealTurn?: (() => void) | undefined
  __ordealCompare?: ((id: number, left: unknown, right: unknown) => void) | undefined
  /** The constants of each instrumented module that has loaded, by its path. */
  __ordealModules?: Record<string, readonly (number | string)[]>
}

const probes = globalThis as Probes
const SLOTS = 1 << 16
const COMPARISONS = 64
const MAX_COUNT = 128

// At module level, where V8 can compile each probe down to a few instructions.
const counts = new Uint8Array(SLOTS)
/** For each slot, a bit for each power of two that its count has ever reached. */
const reached = new Uint8Array(SLOTS)
const touched = new Uint16Array(SLOTS)
/** For each probe, the last step in which it ran. */
const stamps = new Int32Array(SLOTS)
const compared: unknown[] = new Array(2 * COMPARISONS).fill(undefined)
const state = {
  touched: 0,
  context: 0,
  keep: 0,
  shift: 0,
  edges: 0,
  novelty: 0,
  lastNovelStep: 0,
  stamp: 0,
  path: 0,
  /** How many pairs of steps `Surprise` has seen. */
  pairs: 0,
  isOn: false,
  isMuted: false,
}
let choices: Choices | undefined
let meter: ((id: number) => void) | undefined

function hit(slot: number): void {
  const before = counts[slot] as number
  if (before === MAX_COUNT) return
  const count = before + 1
  counts[slot] = count
  if ((count & before) !== 0) return
  if (before === 0) touched[state.touched++] = slot
  const known = reached[slot] as number
  if ((known & count) !== 0 || !state.isOn) return
  reached[slot] = known | count
  if (known === 0) state.edges++
  state.novelty += known === 0 ? 4 : 1
  state.lastNovelStep = choices?.steps ?? 0
}

function edge(id: number): void {
  if (!state.isMuted) cover(id)
  watch.turn()
  meter?.(id)
}

function cover(id: number): void {
  const { context } = state
  state.context = ((context & state.keep) << state.shift) ^ id
  hit((Math.imul(context, 0x9e3779b1) >>> 16) ^ id)
  if (stamps[id] !== state.stamp) {
    stamps[id] = state.stamp
    state.path = (state.path + Math.imul(id, id | 1)) | 0
  }
}

function turn(): void {
  watch.turn()
}

function compare(id: number, left: unknown, right: unknown): void {
  if (state.isMuted || left === right || (typeof left !== 'number' && typeof left !== 'string')) return
  const slot = 2 * (id % COMPARISONS)
  compared[slot] = left
  compared[slot + 1] = right
}

/** Has every edge probe also call `count`, in a search or not. It may throw, to stop the code. */
export function meterProbes(count: (id: number) => void): void {
  meter = count
  if (!choices) probes.__ordealEdge = count
}

/** Counts what code in another process did in this run: its edges with their counts, and its comparisons. */
export function noteRemoteProbes(
  edges: readonly (readonly [slot: number, count: number])[],
  comparisons: readonly (readonly [id: number, left: number, right: number])[],
): void {
  for (const [slot, count] of edges) for (let turn = 0; turn < count; turn++) hit(slot % SLOTS)
  for (const [id, left, right] of comparisons) compare(id, left, right)
}

/** What the code under test did in a run, as far as probes and the engine can tell. */
class Feedback {
  /** Starts a search, with nothing seen yet. */
  start(searching: Choices, ngram: number): void {
    choices = searching
    reached.fill(0)
    compared.fill(undefined)
    Object.assign(state, {
      edges: 0,
      pairs: 0,
      keep: ngram === 1 ? 0 : -1,
      shift: Math.ceil(32 / ngram) % 32,
    })
    Object.assign(probes, { __ordealEdge: edge, __ordealTurn: turn, __ordealCompare: compare })
  }

  /** Makes the probes inert again. */
  stop(): void {
    choices = undefined
    state.isOn = state.isMuted = false
    Object.assign(probes, { __ordealEdge: meter, __ordealTurn: undefined, __ordealCompare: undefined })
  }

  /** Starts a run whose coverage counts. In a muted one, probes only watch for endless loops. */
  startRun(isMuted: boolean): void {
    state.isMuted = isMuted
    for (let index = 0; index < state.touched; index++) counts[touched[index] as number] = 0
    state.touched = state.context = state.novelty = 0
    state.isOn = true
  }

  /** Ends it, and gives how much in it was new. */
  endRun(): number {
    state.isOn = state.isMuted = false
    return state.novelty
  }

  /** The slot of something that counts as coverage without being an edge, such as a property that is met. */
  slotOf(...names: string[]): number {
    return hashSeed(0, ...names) % SLOTS
  }

  /** Counts a visit to a slot. */
  hit(slot: number): void {
    hit(slot)
  }

  /** Starts a step, whose `path` is empty. */
  startPath(): void {
    state.path = 0
    state.stamp = (state.stamp + 1) | 0
  }

  /** A hash of the set of probes that have run since `startPath`. */
  get path(): number {
    return state.path
  }

  noteNewPair(): void {
    state.pairs++
  }

  /** How many distinct pairs of steps a machine's runs have taken. */
  get pairs(): number {
    return state.pairs
  }

  get isMuted(): boolean {
    return state.isMuted
  }

  /** Whether the run under way is one whose coverage counts. */
  get isOn(): boolean {
    return state.isOn
  }

  /** How many steps the run had opened when it last did something new. */
  get lastNovelStep(): number {
    return state.lastNovelStep
  }

  /** How many slots any run has hit. */
  get edges(): number {
    return state.edges
  }

  /** The last unequal operands of each comparison. */
  operands(): Operands[] {
    const pairs: Operands[] = []
    for (let slot = 0; slot < compared.length; slot += 2) {
      const pair = compared.slice(slot, slot + 2)
      if (pair[0] !== undefined && typeof pair[0] === typeof pair[1]) pairs.push(pair as unknown as Operands)
    }
    return pairs
  }

  /** The constants of each instrumented module, in an order that does not depend on how they loaded. */
  modules(): (readonly (number | string)[])[] {
    const modules = probes.__ordealModules ?? {}
    return Object.keys(modules)
      .sort()
      .map((path) => modules[path] ?? [])
  }
}

/** The feedback of the search under way. */
export const feedback: Feedback = new Feedback()
