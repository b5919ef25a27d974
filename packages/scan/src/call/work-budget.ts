import { getHeapStatistics } from 'node:v8'
import { meterProbes } from '@ordeal/core'
import { cpuTimer } from './cpu-time.ts'
import { LoopSampler } from './loop-stack.ts'

/** What one call may use. A turn is one pass through a loop, a branch or a function. */
export interface Limits {
  turns: number
  memoryMb: number
  timeMs: number
  /** How long the watchdog waits, if longer than `timeMs`. */
  watchdogMs?: number
  /** Whether to find out which function loops. */
  findsLoop?: boolean
  /** How long to wait for a promise that no timer will settle. */
  pendingMs: number
}

/** The limits of each call in a search. */
export const SEARCH_LIMITS: Limits = { turns: 2_000_000, memoryMb: 128, timeMs: 1000, pendingMs: 60 }

/** The limits under which a call that overran is tried once more, before it is called endless. */
export const PATIENT_LIMITS: Limits = {
  turns: 100_000_000,
  memoryMb: 512,
  timeMs: 3000,
  pendingMs: 500,
  findsLoop: true,
}

/** The same, for a machine so busy that the call hardly ran. A worker is given up after 20 s. */
export const STARVED_LIMITS: Limits = { ...PATIENT_LIMITS, watchdogMs: 12_000 }

/** Which limit a call went past. */
export type ExceededLimit = 'turns' | 'memory' | 'time'

const STOP = new Error('ordeal stopped a call that went past its budget')
const FIRST_CHECK = 8
/** Fewer turns than this are over before the time could be. */
const FIRST_TIMED = 100_000

let limits = SEARCH_LIMITS
let turns = 0
let nextCheck = Infinity
let baseBytes = 0
let spentMs = (): number => 0

let sampler: LoopSampler | undefined
let overrun: ExceededLimit | undefined

function usedBytes(): number {
  const heap = getHeapStatistics()
  return heap.used_heap_size + heap.external_memory
}

function check(): void {
  if (!overrun) {
    if (turns > FIRST_TIMED) sampler?.sample()
    const bytes = usedBytes()
    // The first reading includes the garbage of earlier calls, until that is collected.
    baseBytes = Math.min(baseBytes, bytes)
    if (turns > limits.turns) overrun = 'turns'
    else if (bytes - baseBytes > limits.memoryMb * 2 ** 20) overrun = 'memory'
    // After an `await`, no watchdog is over the call.
    else if (turns > FIRST_TIMED && spentMs() > limits.timeMs) overrun = 'time'
  }
  // Every later probe throws too, so a loop that catches errors still ends.
  if (overrun) throw STOP
  // Checks thin out as the call goes on, yet steady growth overshoots the limit by only a quarter.
  nextCheck = Math.min(Math.ceil(turns * 1.25), limits.turns + 1)
}

const reached = new Uint8Array(2 ** 16)
let branches = 0

/** How many different probes have been passed since `forgetBranches`. */
export const branchesReached = (): number => branches

/** Starts that count again. */
export function forgetBranches(): void {
  reached.fill(0)
  branches = 0
}

function count(probe: number): void {
  if (reached[probe] === 0) {
    reached[probe] = 1
    branches++
  }
  if (++turns >= nextCheck) check()
}

/** Starts counting for one call. A count, unlike a clock, gives the same verdict on any machine. */
export function startBudget(allowed: Limits): void {
  limits = allowed
  turns = 0
  nextCheck = FIRST_CHECK
  baseBytes = Infinity
  spentMs = cpuTimer()

  sampler = allowed.findsLoop ? new LoopSampler() : undefined
  overrun = undefined
  meterProbes(count)
}

/** What the call has used. The budget stays in force, so a loop that the call left running ends too. */
export function readBudget(): { turns: number; overrun: ExceededLimit | undefined } {
  return { turns, overrun }
}

/** The frames of the function in which the call has looped, if its limits asked for them. */
export const loopStack = (): string | undefined => sampler?.stack()
