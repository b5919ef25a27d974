import type { Rng } from '../choice/rng.ts'
import { PLAIN_RUNS } from '../choice/sampler.ts'
import type { Tuning } from '../guide/tuning.ts'
import type { Rule } from './definition.ts'

/** The share of a rule that is left out. It is not 0, since it may be the only one that can be taken. */
const MIN_SHARE = 1e-6

function drawShare(rng: Rng): number {
  return rng.below(4) === 0 ? MIN_SHARE : MIN_SHARE - Math.log(1 - rng.fraction())
}

/** A rule with more arguments, or more code behind it, has more ways to go wrong than a getter has. */
function promiseOf({ arbitraries }: Rule, edges: number): number {
  return Math.sqrt((1 + arbitraries.length) * (4 + edges))
}

/**
 * Picks the fresh steps of a run. With every rule equally likely, pushes and pops cancel and no run
 * gets deep; so each run, and now and then each part of one, has its own rules and weights.
 * Groce et al., "Swarm Testing", 2012.
 */
export class Swarm {
  private readonly rules: readonly Rule[]
  private readonly tuning: Tuning
  /** Running totals of the weights of the rules, and then of the faults. */
  private totals = new Float64Array(0)
  private readonly edges: number[]
  private readonly promise: number[]
  private runs = 0
  private stepsLeft = 0
  private phaseLength = 0

  constructor(rules: readonly Rule[], tuning: Tuning) {
    this.rules = rules
    this.tuning = tuning
    this.edges = rules.map(() => 0)
    this.promise = rules.map((rule) => promiseOf(rule, 0))
  }

  /** @param isRestless Its weights change every few steps. */
  startRun(rng: Rng, faults: number, isRestless: boolean): void {
    if (this.totals.length !== this.rules.length + faults)
      this.totals = new Float64Array(this.rules.length + faults)
    if (isRestless) this.phaseLength = 4 << rng.below(3)
    else this.phaseLength = rng.below(2) === 0 ? Number.POSITIVE_INFINITY : 8 << rng.below(3)
    this.stepsLeft = 0
    this.runs++
  }

  /** The index of a rule, or past the rules that of a fault. */
  pick(rng: Rng): number {
    if (--this.stepsLeft < 0) this.weigh(rng)
    return this.pickUpTo(rng, this.totals.length - 1)
  }

  /** Another pick for the same step, which is no fault. */
  pickRule(rng: Rng): number {
    if (--this.stepsLeft < 0) this.weigh(rng)
    return this.pickUpTo(rng, this.rules.length - 1)
  }

  private pickUpTo(rng: Rng, last: number): number {
    const { totals } = this
    const point = rng.fraction() * (totals[last] as number)
    let index = 0
    while (index < last && (totals[index] as number) <= point) index++
    return index
  }

  /** As `pick`, among the rules that can be taken. */
  pickAmong(rng: Rng, enabled: readonly number[]): number {
    const weightOf = (index: number): number => (this.totals[index] as number) - (this.totals[index - 1] ?? 0)
    let rest = rng.fraction() * enabled.reduce((sum, index) => sum + weightOf(index), 0)
    for (const index of enabled) {
      rest -= weightOf(index)
      if (rest <= 0) return index
    }
    return enabled.at(-1) as number
  }

  /** Notes how many new edges a step of this rule has covered. */
  credit(index: number, edges: number): void {
    const rule = this.rules[index] as Rule
    this.edges[index] = (this.edges[index] as number) + edges
    this.promise[index] = promiseOf(rule, this.edges[index] as number)
  }

  private weigh(rng: Rng): void {
    const { rules, totals, tuning } = this
    const isEven = !tuning.swarm || (this.runs > PLAIN_RUNS && rng.below(5) === 0)
    const keepsAll = isEven || this.runs <= PLAIN_RUNS || rng.below(5) === 0
    this.stepsLeft = this.phaseLength * (0.5 + rng.fraction())
    let total = 0
    for (let index = 0; index < rules.length; index++) {
      const { weight } = rules[index] as Rule
      total += isEven ? weight : weight * (this.promise[index] as number) * (keepsAll ? 1 : drawShare(rng))
      totals[index] = total
    }
    const faults = totals.length - rules.length
    if (faults === 0) return
    const odds = tuning.faultToggleProb / (1 - Math.min(tuning.faultToggleProb, 0.999))
    const each = (total * odds) / faults
    for (let index = rules.length; index < totals.length; index++) {
      total += keepsAll ? each : each * drawShare(rng)
      totals[index] = total
    }
  }
}
