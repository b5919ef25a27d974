import { isDeepStrictEqual } from 'node:util'
import { didYouMean } from '@ordeal/config'
import type { Arbitrary } from 'fast-check'
import { captureStack } from '../sim/record/places.ts'
import { show } from '../text/show.ts'
import { type Rule, UsageError } from './definition.ts'
import type { RuleOptions } from './rule-options.ts'

/** Refuses a name that is missing or taken. Saved traces find rules by their names. */
export function checkName(kind: string, name: unknown, taken: readonly { name: string }[]): void {
  if (typeof name !== 'string' || name === '')
    throw new UsageError(`The first argument of ${kind} is its name, not ${show(name)}.`)
  if (taken.some((other) => other.name === name))
    throw new UsageError(`The ${kind} ${show(name)} is defined twice. Rename one.`)
}

/** Refuses anything but a function. */
export function checkFunction<Result>(value: unknown, owner: string): (...args: unknown[]) => Result {
  if (typeof value !== 'function') throw new UsageError(`${owner} needs a function, and got ${show(value)}.`)
  return value as () => Result
}

/** Refuses anything but a list of arbitraries. */
export function checkArbitraries(value: unknown, owner: string): readonly Arbitrary<unknown>[] {
  if (Array.isArray(value) && value.every((item) => typeof item?.generate === 'function')) return value
  throw new UsageError(`${owner} needs a list of fast-check arbitraries, such as [fc.integer()].`)
}

/** Refuses an option that would otherwise be ignored. */
export function checkKeys(options: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key))
  if (unknown !== undefined)
    throw new UsageError(
      `${owner} has no option ${show(unknown)}.${didYouMean(unknown, known)} The options are ${known.join(', ')}.`,
    )
}

function toleration(given: RuleOptions<unknown>['tolerates'], owner: string): Rule['tolerates'] {
  if (given === undefined) return undefined
  if (given === 'faults') return (_error, hasFired) => hasFired
  if (Array.isArray(given) && given.every((kind) => typeof kind === 'function'))
    return (error) => given.some((kind) => error instanceof kind)
  if (typeof given === 'function' && !Object.is(given, Error) && !(given.prototype instanceof Error))
    return (error) => given(error)
  throw new UsageError(
    `${owner}: tolerates takes 'faults', a list of error classes, or a function of the error.`,
  )
}

/** Checks what `.rule` was given. */
export function toRule(name: string, arbitraries: unknown, run: unknown, options: unknown = {}): Rule {
  const owner = `The rule ${show(name)}`
  checkKeys(Object(options), ['when', 'weight', 'tolerates', 'idempotent'], owner)
  const { when, weight = 1, tolerates, idempotent } = options as RuleOptions<unknown>
  if (!(Number.isFinite(weight) && weight > 0))
    throw new UsageError(`${owner} has the weight ${show(weight)}. Give a number above 0.`)
  return {
    name,
    declaredAt: captureStack(),
    arbitraries:
      typeof arbitraries === 'function'
        ? (state) => checkArbitraries(arbitraries(state), owner)
        : checkArbitraries(arbitraries, owner),
    run: checkFunction(run, owner),
    when: when && checkFunction(when, `${owner}: when`),
    weight,
    tolerates: toleration(tolerates, owner),
    matches:
      idempotent === true
        ? isDeepStrictEqual
        : idempotent
          ? checkFunction(idempotent, `${owner}: idempotent`)
          : undefined,
  }
}
