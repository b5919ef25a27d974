import { exactCpuMs } from '../call/cpu-time.ts'
import { type Limits, SEARCH_LIMITS } from '../call/work-budget.ts'
import { valuesIn } from '../inputs/extremes.ts'
import { sizeOf } from '../mining/likeness.ts'
import { type Dimension, dimensionsOf } from './dimensions.ts'
import type { Witness } from './witness.ts'

/** How the cost of a call grows with one size in its input. */
export interface Growth {
  dimension: Dimension
  /** Doubling the size multiplies the cost by 2 to this power. Infinity if the growth is exponential. */
  degree: number
  /** The result grows about as fast as the cost, so no algorithm could do much better. */
  isInherent: boolean
  /** The call at a size at which it is slow, and still ends. */
  slow: Witness
  slowMs: number
  /** The size at which the call would take about a minute. */
  ruinousSize: number
}

/** What a call that ended has cost. */
interface Cost {
  size: number
  turns: number
  ms: number
  output: number
}

/** Whether a call ran away, or else its cost. Undefined if there is no such call. */
type CostReading = Cost | 'runaway' | undefined

const LIMITS: Limits = { ...SEARCH_LIMITS, timeMs: 400 }
/** On a busy machine most of the time that passes is not the call's, so the watchdog must wait longer. */
const BUSY_LIMITS: Limits = { ...LIMITS, watchdogMs: 3000 }
/** A call that costs this much is slow enough to be measured. */
const SLOW = { turns: 200_000, ms: 40 }
/** A call that costs a tenth of that, right beside one that runs away, still shows a slope and not a cliff. */
const SLOPE = 0.1
/** So many turns in a call that just fits the stack show that its depth grows with the input. */
const DEEP = 500
/** The degree is read between two sizes whose costs differ by this factor, which noise cannot explain. */
const SPREAD = 12
/** Exponential growth up to a slow call reads as a degree of 10 or more, and no loop is nested so deep. */
const EXPONENTIAL = 7
const MAX_READINGS = 150
const MAX_DIMENSIONS = 10
const MAX_CPU_MS = 5000
const RUINOUS_MS = 60_000

const heaviness = ({ turns, ms }: Cost): number => Math.max(turns / SLOW.turns, ms / SLOW.ms)

/** Counts turns, which are the same on any machine. Time in a built-in is processor time, the least of some tries. */
async function read(witness: Witness, dimension: Dimension, size: number, tries = 1): Promise<CostReading> {
  const resized = witness.with([dimension.resized(size)])
  let startMs = exactCpuMs()
  let failure = await resized?.call({ limits: LIMITS })
  if (failure?.variant === 'waiting' && !failure.isDeferred) {
    startMs = exactCpuMs()
    failure = await resized?.call({ limits: BUSY_LIMITS })
  }
  const ms = exactCpuMs() - startMs
  const ended = resized && witness.trials.latest
  if (!ended) return undefined
  if (failure?.overran || failure?.oracle === 'stack_overflow') return 'runaway'
  const result = ended.ending.kind === 'returned' ? valuesIn(ended.ending.value) : []
  const output = result.reduce<number>((sum, value) => sum + (sizeOf(value) ?? 1), 0)
  const again = tries > 1 && ms < LIMITS.timeMs ? await read(witness, dimension, size, tries - 1) : undefined
  return { size, turns: ended.turns, ms: typeof again === 'object' ? Math.min(ms, again.ms) : ms, output }
}

/** Raises a size from 1 until the call is slow, or is next to one that runs away. Gives the costs on the way. */
async function climb(witness: Witness, dimension: Dimension, isSpent: () => boolean): Promise<Cost[]> {
  const costs: Cost[] = []
  let [low, high] = [0, dimension.size]
  for (
    let readings = 0;
    high - low > Math.max(1, low / 100) && readings < MAX_READINGS && !isSpent();
    readings++
  ) {
    const size = Math.min(Math.ceil(low * (low > 1000 ? 2 : 1.3) || 1), Math.floor((low + high) / 2))
    let cost = await read(witness, dimension, size)
    // A pause of the garbage collector, or compiling, can make one reading slow.
    if (typeof cost === 'object' && cost.ms > SLOW.ms * SLOPE) cost = await read(witness, dimension, size, 2)
    if (cost === 'runaway') high = size
    else low = size
    if (typeof cost !== 'object') continue
    costs.push(cost)
    if (heaviness(cost) >= 1) break
  }
  return costs
}

/** The cost at nearly the largest size that is `SPREAD` times cheaper than the last. */
async function baseOf(
  witness: Witness,
  dimension: Dimension,
  costs: readonly Cost[],
  unit: 'turns' | 'ms',
): Promise<Cost | undefined> {
  const top = costs.at(-1) as Cost
  const isCheap = (cost: Cost): boolean => cost[unit] * SPREAD <= top[unit]
  let base = costs.findLast(isCheap)
  let high = base ? (costs[costs.indexOf(base) + 1] as Cost).size : 0
  for (let halvings = 0; base && halvings < 3 && high - base.size > 1; halvings++) {
    const size = Math.floor((base.size + high) / 2)
    const cost = await read(witness, dimension, size, unit === 'ms' ? 3 : 1)
    if (typeof cost === 'object' && isCheap(cost)) base = cost
    else high = size
  }
  return base
}

async function growthOf(witness: Witness, dimension: Dimension, costs: readonly Cost[]): Promise<Growth> {
  const top = costs.at(-1) as Cost
  const unit = top.turns / SLOW.turns >= top.ms / SLOW.ms / 4 ? 'turns' : 'ms'
  const base = await baseOf(witness, dimension, costs, unit)
  const { extent = (size) => size } = dimension
  const factor = base ? top[unit] / Math.max(base[unit], 0.01) : 1
  const power = base ? Math.log(factor) / Math.log(extent(top.size) / extent(base.size)) : 1
  const left = RUINOUS_MS / Math.max(top.ms, 1)
  const isExponential = base !== undefined && power >= EXPONENTIAL
  return {
    dimension,
    degree: isExponential ? Infinity : Math.max(1, Math.round(power)),
    isInherent: base !== undefined && top.output / Math.max(1, base.output) > Math.sqrt(factor) * 1.5,
    slow: witness.with([dimension.resized(top.size)]) as Witness,
    slowMs: top.ms,
    ruinousSize: Math.ceil(
      isExponential
        ? top.size + ((top.size - base.size) * Math.log(left)) / Math.log(factor)
        : top.size * left ** (1 / Math.max(1, power)),
    ),
  }
}

/** The call with a number in its text made 1, if that runs away too: the digits cost the time, and not the value. */
async function withoutValue(witness: Witness, dimension: Dimension): Promise<Witness | undefined> {
  const { padded } = dimension
  if (!padded) return undefined
  const reading = await read(witness, { ...dimension, resized: () => padded }, 1)
  return reading === 'runaway' ? witness.with([padded]) : undefined
}

/**
 * Finds out why a call ran away, by making it at smaller sizes. `cliff` if the cost rises with none of
 * them, so that the call is stuck and not just slow. Undefined if measuring ran out of time.
 */
export async function measureGrowth(
  first: Witness,
  isOverflow: boolean,
): Promise<Growth | 'cliff' | undefined> {
  const startMs = exactCpuMs()
  const isSpent = (): boolean => exactCpuMs() - startMs > MAX_CPU_MS
  let witness = first
  const measured = new Set<string>()
  for (;;) {
    const keyOf = (one: Dimension): string => `${one.resized(1)[0]} ${one.name} ${one.size}`
    const dimension = dimensionsOf(witness.input()).find((one) => !measured.has(keyOf(one)))
    if (!dimension || measured.size >= MAX_DIMENSIONS) return 'cliff'
    measured.add(keyOf(dimension))
    const padded = await withoutValue(witness, dimension)
    if (padded) {
      witness = padded
      continue
    }
    const costs = await climb(witness, dimension, isSpent)
    const top = costs.at(-1)
    const isDeep = isOverflow && top && Math.max(top.turns, top.size) >= DEEP
    const isRising = top && heaviness(top) >= SLOPE && heaviness(top) > 2 * heaviness(costs[0] as Cost)
    if (isDeep || isRising) return growthOf(witness, dimension, costs)
    if (isSpent()) return undefined
    // It runs away at any value of this size, which may hide how it grows with the next.
    if (!top && (await read(witness, dimension, 1)) === 'runaway')
      witness = witness.with([dimension.resized(1)]) ?? witness
  }
}
