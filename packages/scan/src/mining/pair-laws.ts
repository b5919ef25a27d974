import { show } from '@ordeal/core'
import type { Input } from '../inputs/input.ts'
import { accepts, equation } from './algebraic-laws.ts'
import type { Law } from './law.ts'
import { alike } from './likeness.ts'
import { type LawTrial, type Mined, NoResult } from './trial.ts'

/**
 * What the second function is passed after a value: those other arguments of the first that it
 * requires too, such as a key or a radix. Undefined if it does not take them.
 */
function othersFor({ target }: Mined, value: unknown, { signature, args }: Input): unknown[] | undefined {
  for (const other of target.signatures) {
    const required = other.parameters.slice(1).filter((one) => !one.optional && !one.rest)
    const places = required.map(({ name }, index) => {
      const named = signature.parameters.findIndex((one) => one.name === name)
      return named > 0 ? named : index + 1
    })
    const all = [value, ...places.map((place) => args[place])]
    if (places.every((place) => place < args.length) && all.every((arg, index) => accepts(other, index, arg)))
      return all.slice(1)
  }
  return undefined
}

const fresh = (trial: LawTrial): Input => ({ ...trial.input(), args: trial.args() })

/** The second function undoes the first. */
export const roundTrip: Law = {
  name: 'round trip',
  needs: 'a result of one function that the other accepts',
  async check(trial) {
    const { args } = trial.input()
    const there = await trial.result()
    const g = trial.setup.g as Mined
    const others = args.length > 0 && othersFor(g, there.value, fresh(trial))
    if (!others) return undefined
    try {
      return equation(
        await trial.call([there, ...others], g),
        { value: args[0] },
        alike(there.value, args[0]),
      )
    } catch (error) {
      if (!(error instanceof NoResult) || !error.thrown) throw error
      const cause = error.thrown.error
      const what = `throws ${cause instanceof Error ? `${cause.name}: ${cause.message}` : show(cause)}`
      return { call: error.call, what, expected: show(args[0]) }
    }
  },
}

/**
 * A round trip, broken only where the second function loses what the first has kept. If the first gives
 * the same for the value that came back, its format has no room for the difference.
 */
export const keptRoundTrip: Law = {
  ...roundTrip,
  async check(trial) {
    const verdict = await roundTrip.check(trial)
    if (typeof verdict !== 'object') return verdict
    const [there, g] = [await trial.result(), trial.setup.g as Mined]
    const back = await trial
      .call([there, ...(othersFor(g, there.value, fresh(trial)) ?? [])], g)
      .catch(noResult)
    const again = back && (await trial.call([back, ...trial.args().slice(1)]).catch(noResult))
    return again && alike(again.value, there.value) !== false ? undefined : verdict
  },
}

function noResult(error: unknown): undefined {
  if (error instanceof NoResult) return undefined
  throw error
}

/** A round trip with the functions given the other way round. */
export const reverseRoundTrip: Law = { ...roundTrip, name: 'reverse round trip' }

const commuting: Law = {
  name: 'commuting',
  needs: 'two functions that accept the same input and each other’s result',
  async check(trial) {
    const g = trial.setup.g as Mined
    const { args, signature } = trial.input()
    const fx = await trial.result()
    const [before, after] = [args[0], fx.value].map((value) => othersFor(g, value, fresh(trial)))
    if (!before || !after) return undefined
    const gx = await trial.call([trial.args()[0], ...before], g)
    if (!accepts(signature, 0, gx.value)) return undefined
    return equation(await trial.call([fx, ...after], g), await trial.call([gx, ...trial.args().slice(1)]))
  },
}

const equivalent: Law = {
  name: 'equivalent',
  needs: 'two functions that accept the same arguments',
  async check(trial) {
    const g = trial.setup.g as Mined
    const { args } = trial.input()
    const takesThem = g.target.signatures.some(
      (one) =>
        args.every((arg, index) => accepts(one, index, arg)) &&
        one.parameters.slice(args.length).every(({ optional, rest }) => optional || rest),
    )
    if (!takesThem) return undefined
    const result = await trial.result()
    try {
      return equation(result, await trial.call(trial.args(), g))
    } catch (error) {
      if (!(error instanceof NoResult) || !error.thrown) throw error
      return { call: result.call, what: `returns ${show(result.value)}, but ${error.call} throws` }
    }
  },
}

/** The laws of two functions, on inputs of the first. */
export const PAIR_LAWS: readonly Law[] = [roundTrip, commuting, equivalent]
