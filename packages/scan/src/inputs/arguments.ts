import type { Choices } from '@ordeal/core'
import type { Parameter, Signature, Target } from '@ordeal/signatures'
import { type Arbitrary, constant, integer, tuple } from 'fast-check'
import { type Hints, NO_HINTS, NOT_MADE } from '../hints/hints.ts'
import { misfit } from '../oracles/declared-type.ts'
import { ABSENT, Generators, withoutAbsent } from './generators.ts'
import type { Input } from './input.ts'
import { relations } from './related.ts'
import { type Reach, weighted } from './scalars.ts'

/** The user's own generators, by `parameter` or `function.parameter`. */
export type Fixtures = ReadonlyMap<string, Arbitrary<unknown>>

/** A way to draw inputs for a function. */
export interface InputSource {
  kind: 'ready'
  draw(choices: Choices): Input
}

/** A way to draw inputs for a function, or the parameter that stands in the way. */
export type Inputs = InputSource | { kind: 'blocked'; parameter: string; why: string }

/** Builds the inputs for a target from each overload whose parameters can all be generated. */
export function inputsFor(target: Target, fixtures: Fixtures, reach: Reach, hints: Hints = NO_HINTS): Inputs {
  const all = target.signatures.map((signature) => overloadInputs(target, signature, fixtures, reach, hints))
  const ready = all.filter((inputs) => inputs.kind === 'ready')
  if (ready.length <= 1) return ready[0] ?? (all[0] as Inputs)
  const overload = integer({ min: 0, max: ready.length - 1 })
  return {
    kind: 'ready',
    draw: (choices) => (ready[choices.draw(overload)] as (typeof ready)[0]).draw(choices),
  }
}

const fixtureOf = (target: Target, { name }: Parameter, fixtures: Fixtures): Arbitrary<unknown> | undefined =>
  fixtures.get(`${target.name}.${name}`) ?? fixtures.get(name)

function spread({ parameters }: Signature, values: unknown[]): unknown[] {
  const rest = parameters.at(-1)?.rest ? [values.pop()].flat() : []
  return withoutAbsent([...values, ...rest])
}

/** Ordinary lists of arguments that are surely within a signature. Undefined if there are none. */
export function plainArguments(
  target: Target,
  signature: Signature,
  fixtures: Fixtures,
): Arbitrary<unknown[]> | undefined {
  const generators = new Generators(signature.table, 'ordinary', NO_HINTS)
  const each = signature.parameters.map((parameter) => {
    const isSure = !parameter.loose && generators.can(parameter.shape)
    return (
      fixtureOf(target, parameter, fixtures) ??
      (isSure ? generators.slot(parameter) : parameter.optional ? constant(ABSENT) : undefined)
    )
  })
  return each.every((one) => one !== undefined)
    ? tuple(...each).map((values) => spread(signature, [...values]))
    : undefined
}

/** The calls seen elsewhere that this overload allows, each with one value for each parameter. */
function knownCalls({ parameters, table }: Signature, { calls }: Hints): (() => unknown[])[] {
  const byParameter = (args: unknown[]): unknown[] =>
    parameters.map(({ rest, optional }, at) =>
      rest ? args.slice(at) : optional && args[at] === undefined ? ABSENT : args[at],
    )
  const fits = (args: unknown[]): boolean =>
    (args.length <= parameters.length || parameters.at(-1)?.rest === true) &&
    byParameter(args).every(
      (value, at) =>
        value === ABSENT || !misfit(value, (parameters[at] as Parameter).shape, table, true, true),
    )
  return calls.filter((make) => fits(make())).map((make) => () => byParameter(make()))
}

function overloadInputs(
  target: Target,
  signature: Signature,
  fixtures: Fixtures,
  reach: Reach,
  hints: Hints,
): Inputs {
  const generators = new Generators(signature.table, reach, hints)
  const slots: { arbitrary: Arbitrary<unknown>; isLoose: boolean; isFree: boolean }[] = []
  for (const parameter of signature.parameters) {
    const { name, shape, optional, loose } = parameter
    const fixture = fixtureOf(target, parameter, fixtures)
    const made = fixture || optional ? undefined : hints.produced?.(parameter)
    if (!fixture && !made && !optional && !generators.can(shape)) {
      return { kind: 'blocked', parameter: name, why: generators.heights.obstacle(shape) }
    }
    // Where the type says too little, what its own maker returns is the only value that is surely meant.
    const only = fixture ?? (loose || !generators.can(shape) ? made : undefined)
    const arbitrary =
      only ?? (made ? weighted([2, generators.slot(parameter)], [1, made]) : generators.slot(parameter))
    slots.push({ arbitrary, isLoose: loose && !only, isFree: !only })
  }
  const known = knownCalls(signature, hints)
  const relate = relations(signature, (at) => slots[at]?.isFree === true && !slots[at].isLoose, hints)
  // Which known call to start from, if any, and which one of its arguments to generate anew, if any.
  const start = tuple(
    integer({ min: 0, max: 3 }),
    integer({ min: 0, max: Math.max(0, known.length - 1) }),
    integer({ min: 0, max: slots.length }),
  )
  return {
    kind: 'ready',
    draw(choices) {
      const values = slots.map(({ arbitrary }) => choices.draw(arbitrary))
      const [dice, call, varied] = known.length > 0 ? choices.draw(start) : [0, 0, 0]
      for (const [at, value] of dice === 3 ? (known[call]?.() ?? []).entries() : [])
        if (at !== varied && slots[at]?.isFree) values[at] = value
      if (relate) choices.draw(relate)(values)
      const loose = values.some((value, at) => slots[at]?.isLoose && value !== ABSENT)
      return { signature, loose, unmade: values.includes(NOT_MADE), args: spread(signature, values) }
    },
  }
}
