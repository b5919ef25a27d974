import { hashSeed, Rng } from '../choice/rng.ts'

/** One call of one site at which it fires. Calls count from 1 in each try of a test. */
export interface Firing {
  readonly site: string
  readonly call: number
  /** Which fault fires, at a site that has several. */
  readonly fault?: string
  /** It fires at this call and at every later one. */
  readonly onward?: boolean
}

/** Fires the listed calls and no others. */
export interface ExactPlan {
  readonly kind: 'exact'
  readonly firings: readonly Firing[]
  /** What the test forces or mutes goes before the list. Otherwise the list alone decides. */
  readonly yieldsToTest?: boolean
}

/** Fires at random. Whether a call fires depends on nothing but the plan, the site and the call. */
export interface SeededPlan {
  readonly kind: 'seeded'
  readonly seed: number
  /** The chance of a call that gives none of its own. A rate of 0 stops those that do as well. */
  readonly rate: number
  /** Where this is given, these sites never fire, and all others fire at `rate` unless their own chance is 0. */
  readonly spared?: readonly string[]
}

/** Says which calls fire in one try of a test. It is plain data, and survives JSON. */
export type Plan = ExactPlan | SeededPlan

/** Fires these calls and no others, whatever the test forces or mutes. */
export function exactPlan(firings: readonly Firing[]): ExactPlan {
  return { kind: 'exact', firings }
}

/** Fires at random, at the call's own rate or else this one. A rate of 0 stops both. */
export function seededPlan(seed: number, rate: number): SeededPlan {
  return { kind: 'seeded', seed, rate }
}

/** A number in [0, 1) that depends on nothing but the seed, the site and the call. */
export function luck(seed: number, site: string, call: number): number {
  return hashSeed(seed, site, call) / 2 ** 53
}

const RATES = [0.05, 0.15, 0.3, 0.5, 0.8]

/**
 * The plans after the first: each site alone, then random subsets at varied rates.
 *
 * @param reached For each site, the firings that came before its first call. It grows meanwhile.
 */
export function* furtherPlans(
  seed: number,
  reached: ReadonlyMap<string, readonly Firing[]>,
  mayDraw: boolean,
): Generator<Plan> {
  const triedAlone = new Set<string>()
  const rng = new Rng(seed)
  for (let round = 1; reached.size > 0; round++) {
    const [site, before] = [...reached].find(([name]) => !triedAlone.has(name)) ?? []
    if (site !== undefined && before !== undefined) {
      triedAlone.add(site)
      yield { ...exactPlan([...before, { site, call: 1 }]), yieldsToTest: true }
    } else if (mayDraw) {
      const known = [...reached.keys()]
      const chosen = new Set([rng.pick(known), ...known.filter(() => rng.chance(0.5))])
      const spared = known.filter((name) => !chosen.has(name))
      yield { ...seededPlan(hashSeed(seed, round), rng.pick(RATES)), spared }
    } else return
  }
}
