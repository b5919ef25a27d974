import { hashSeed } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import type { Surroundings } from '../call/surroundings.ts'
import type { Breach, Law } from './law.ts'
import { LAWS } from './laws.ts'
import { isNearlyUniversal, MIN_SUPPORT, type MineOptions } from './mine.ts'
import { keptRoundTrip, roundTrip } from './pair-laws.ts'
import { type LawCount, LawSurvey, ORDINARY, SPECIAL_SORTS } from './survey.ts'
import type { Mined } from './trial.ts'

/** A law that nobody declared, which holds so nearly always that its breach looks like a slip. */
export interface Suspicion extends Breach {
  kind: 'property' | 'relation'
  law: string
  doubt: string
}

/** The laws that authors mean when they hold. Bounds and lengths nearly hold by chance all the time. */
const TELLING = LAWS.filter(({ name }) => ['idempotent', 'involution', 'commutative'].includes(name))
/** Names already say that a round trip is meant, so it takes less to be surprised. */
const ROUND_TRIP_SHARE = 0.15
/** Pairs are few and their breaches rare, so they get more inputs than other functions. */
const ROUND_TRIP_EXAMPLES = 2
/** A law takes several calls for each input, and its breach is only ever a weak candidate. */
const MAX_LAW_EXAMPLES = 100

/** A law that has had so many inputs and is not nearly universal is dropped. */
const PROBATION = 25
/** A law that applied to none of so many results does not fit the types. */
const MISFITS = 6

/** Looks for breaches of near-universal laws of a function, and of its round trip with `inverse`. */
export async function suspicionsOf(
  f: Mined,
  inverse: Mined | undefined,
  world: Surroundings,
  options: MineOptions,
): Promise<Suspicion[]> {
  const own = await suspect(f, undefined, world, options)
  return inverse ? [...(await suspect(f, inverse, world, options)), ...own] : own
}

async function suspect(
  f: Mined,
  g: Mined | undefined,
  world: Surroundings,
  options: MineOptions,
): Promise<Suspicion[]> {
  const { seed, examples, fixtures, onCall } = options
  const [laws, share] = g ? [[roundTrip], ROUND_TRIP_SHARE] : [TELLING, undefined]
  const target = withoutOptions(f.target)
  const alive = (survey: LawSurvey): Law[] => laws.filter((law) => isPlausible(law, survey))
  const runs = g ? examples * ROUND_TRIP_EXAMPLES : Math.min(examples, MAX_LAW_EXAMPLES)
  for (const reach of g ? (['ordinary', 'wide'] as const) : (['ordinary'] as const)) {
    const survey = await LawSurvey.of(
      { target, fixtures, hints: () => g && options.hints?.(f.target) },
      { f, g, world, onCall },
      { reach, runs, seed: hashSeed(seed, 'laws', reach), laws: alive },
    )
    if ('kind' in survey || alive(survey).length === 0) break
    for (const law of alive(survey)) {
      for (const [sort, count] of survey.sorts(law)) {
        const isNearly = isNearlyUniversal(count, share)
        if (!isNearly && !(g && breaksOnlyOn(sort, survey.sorts(law)))) continue
        const { breach, flaky } = await survey.shrink(law, sort, isNearly ? law : keptRoundTrip)
        if (flaky) continue
        const claim = g
          ? `${g.target.name} undoes ${target.name}`
          : `it is ${law.name.replace(/^inv/, 'an inv')}`
        const some = `${count.held} of ${count.held + count.broken} inputs${sort === ORDINARY ? '' : ` with ${sort}`}`
        const doubt = `${claim} for ${isNearly ? some : `every input but those with ${sort}`}, but nobody declared that`
        // One slip often breaks several laws.
        return [{ ...breach, kind: g ? 'relation' : 'property', law: law.name, doubt }]
      }
    }
  }
  return []
}

/** Options are there to change what a function does, so laws are only expected of the plain call. */
function withoutOptions(target: Target): Target {
  const signatures = target.signatures.map((signature) => ({
    ...signature,
    parameters: signature.parameters.filter(({ optional }, index) => index === 0 || !optional),
  }))
  return { ...target, signatures }
}

function isPlausible(law: Law, survey: LawSurvey): boolean {
  if (survey.sorts(law).size === 0 && survey.accepted >= MISFITS) return false
  if (survey.tried < PROBATION) return true
  const { held = 0, trivially = 0, broken = 0 } = survey.sorts(law).get(ORDINARY) ?? {}
  return held > 0 && broken <= 3 + (held - trivially) / 3
}

/**
 * Whether a law is well borne out, and breaks for one special sort of input and no other. Functions that
 * are meant only for ordinary inputs commonly break it for several, so another special sort must have held.
 */
function breaksOnlyOn(sort: string, sorts: ReadonlyMap<string, LawCount>): boolean {
  const { held = 0, trivially = 0 } = sorts.get(ORDINARY) ?? {}
  const special = Object.values(SPECIAL_SORTS).filter((name) => sorts.has(name))
  return (
    held - trivially >= MIN_SUPPORT &&
    special.includes(sort) &&
    special.length > 1 &&
    [...sorts].every(([name, { broken }]) => broken > 0 === (name === sort))
  )
}
