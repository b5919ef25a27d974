import { hashSeed, show } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import { enterSurroundings } from '../call/surroundings.ts'
import type { Hints } from '../hints/hints.ts'
import type { Fixtures } from '../inputs/arguments.ts'
import type { Obstacle } from '../outcome.ts'
import type { Breach, Law } from './law.ts'
import { PAIR_LAWS, reverseRoundTrip, roundTrip } from './pair-laws.ts'
import { type LawCount, LawSurvey, ORDINARY } from './survey.ts'
import type { Mined, TrialSetup } from './trial.ts'

/** How to mine one function, or two. */
export interface MineOptions extends Pick<TrialSetup, 'onCall' | 'mayThrow'> {
  seed: number
  /** How many inputs to generate. Repeats are not counted, and shrinking makes more calls. */
  examples: number
  fixtures: Fixtures
  /** What the source, the examples and the other exports suggest for a function's inputs. */
  hints?: ((target: Target) => Hints) | undefined
}

/** How one property or relation fared. */
export interface MinedProperty {
  name: string
  /** On how many distinct inputs it held, of those that it could be checked on. */
  held: number
  checked: number
  /** It held for nearly all inputs that could have broken it, and yet not for all. */
  nearly: boolean
  /** The signature or doc comment does not promise it. */
  waived: boolean
  counterexample?: Breach | undefined
  /** The counterexample did not break it every time. */
  flaky?: boolean | undefined
}

/** All that mining found. Plain data. */
export interface Mining {
  /** Distinct inputs, and how many of them the function returned from. */
  tried: number
  accepted: number
  properties: MinedProperty[]
  notChecked: { name: string; needs: string }[]
  /** The least and greatest result, if results are numbers. */
  range?: [number, number] | undefined
  /** The search ended early, as calls went past their limits. */
  gaveUp?: boolean
  blocked?: Obstacle | undefined
}

/** So many inputs must bear a law out before a breach of it is a surprise. */
export const MIN_SUPPORT = 30

/** Whether a law broke, but on at most a share of the inputs that could have broken it. */
export function isNearlyUniversal({ held, trivially, broken }: LawCount, share = 0.05): boolean {
  const support = held - trivially
  return broken > 0 && support >= MIN_SUPPORT && broken <= share * (support + broken)
}

/** Checks laws of a function on ordinary inputs; with `g`, laws of the two. */
export async function mine(f: Mined, laws: readonly Law[], options: MineOptions, g?: Mined): Promise<Mining> {
  const { seed, examples, fixtures, onCall, mayThrow, hints } = options
  const world = enterSurroundings()
  try {
    const survey = await LawSurvey.of(
      { target: f.target, fixtures, hints: () => hints?.(f.target) },
      { f, g, world, onCall, mayThrow },
      { reach: 'ordinary', runs: examples, seed: hashSeed(seed, 'mine'), laws: () => laws },
    )
    if ('kind' in survey) return { tried: 0, accepted: 0, properties: [], notChecked: [], blocked: survey }
    const { tried, accepted, range, gaveUp } = survey
    const mining: Mining = { tried, accepted, range, gaveUp, properties: [], notChecked: [] }
    mining.blocked =
      laws.some((law) => survey.sorts(law).size > 0) && mayThrow ? undefined : obstacleOf(survey, f)
    for (const law of mining.blocked ? [] : laws) {
      const property = await summarize(law, survey, f)
      if (property) mining.properties.push(property)
      else mining.notChecked.push({ name: law.name, needs: law.needs })
    }
    return mining
  } finally {
    world.leave()
  }
}

/** Checks both round trips of two functions, whether they commute, and whether they agree. */
export async function minePair(f: Mined, g: Mined, options: MineOptions): Promise<Mining> {
  const there = await mine(f, PAIR_LAWS, options, g)
  const reverse = await mine(g, [reverseRoundTrip], options, f)
  if (there.blocked && reverse.blocked) return there
  const unmet = ({ blocked }: Mining, laws: readonly Law[], { target }: Mined): Mining['notChecked'] =>
    blocked
      ? laws.map(({ name }) => ({ name, needs: `inputs that ${target.name} accepts (${blocked.kind})` }))
      : []
  const isTrip = ({ name }: MinedProperty): number => Number(name.endsWith(roundTrip.name))
  return {
    tried: there.tried + reverse.tried,
    accepted: there.accepted + reverse.accepted,
    gaveUp: Boolean(there.gaveUp || reverse.gaveUp),
    properties: [...there.properties, ...reverse.properties].sort((a, b) => isTrip(b) - isTrip(a)),
    notChecked: [
      ...there.notChecked,
      ...unmet(there, PAIR_LAWS, f),
      ...reverse.notChecked,
      ...unmet(reverse, [reverseRoundTrip], g),
    ],
  }
}

async function summarize(law: Law, survey: LawSurvey, { target }: Mined): Promise<MinedProperty | undefined> {
  const sorts = [...survey.sorts(law)].sort(([a], [b]) => Number(b === ORDINARY) - Number(a === ORDINARY))
  const sum = (key: 'held' | 'trivially' | 'broken'): number =>
    sorts.reduce((total, [, count]) => total + count[key], 0)
  const count = { held: sum('held'), trivially: sum('trivially'), broken: sum('broken') }
  if (count.held + count.broken === 0) return undefined
  const [sort] = sorts.find(([, { broken }]) => broken > 0) ?? []
  const shrunk = sort === undefined ? undefined : await survey.shrink(law, sort)
  return {
    name: law.name,
    held: count.held,
    checked: count.held + count.broken,
    nearly: isNearlyUniversal(count),
    waived: target.signatures.some((signature) => law.isWaived?.(signature)),
    counterexample: shrunk?.breach,
    flaky: shrunk?.flaky,
  }
}

function obstacleOf({ refusal, accepted, rejection }: LawSurvey, { target }: Mined): Obstacle | undefined {
  if (refusal) return { kind: 'side effect', ...refusal }
  if (accepted > 0) return undefined
  const parameters =
    target.signatures[0]?.parameters.filter((one) => !one.optional).map((one) => one.name) ?? []
  const message =
    rejection instanceof Error ? rejection.message : rejection === undefined ? '' : show(rejection)
  return { kind: 'all rejected', parameters, message }
}
