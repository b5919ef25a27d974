import type { Choices } from '@ordeal/core'
import type { Parameter, Signature, Target } from '@ordeal/signatures'
import { type Arbitrary, constant, integer, tuple } from 'fast-check'
import { type Hints, NO_HINTS, NOT_MADE } from '../hints/hints.ts'
import { Generators, withoutAbsent } from './generators.ts'
import type { Input } from './input.ts'
import { KnownCalls } from './known-calls.ts'
import { ABSENT } from './objects.ts'
import { relations } from './related.ts'
import { type Reach, weighted } from './scalars.ts'
import { instancesOf, type TypeInstances } from './type-variables.ts'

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
  const all = target.signatures.flatMap((signature) =>
    instancesOf(signature).map((instances) =>
      overloadInputs(target, signature, fixtures, reach, hints, instances),
    ),
  )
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
  const generators = new Generators(signature.table, 'ordinary', NO_HINTS, instancesOf(signature)[0])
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

function overloadInputs(
  target: Target,
  signature: Signature,
  fixtures: Fixtures,
  reach: Reach,
  hints: Hints,
  instances: TypeInstances,
): Inputs {
  const generators = new Generators(signature.table, reach, hints, instances)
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
  const isFree = (at: number): boolean => slots[at]?.isFree === true
  // Values of one type parameter must agree, which those of an example and those made here may not.
  const known = new KnownCalls(signature, hints.calls, generators, isFree, instances.shared.size > 0)
  const relate = relations(signature, isFree, generators.texts)
  const arbitraries = slots.map(({ arbitrary }) => arbitrary)
  return {
    kind: 'ready',
    draw(choices) {
      const values = known.draw(choices, arbitraries)
      if (relate) choices.draw(relate)(values)
      const loose = values.some((value, at) => slots[at]?.isLoose && value !== ABSENT)
      return { signature, loose, unmade: values.includes(NOT_MADE), args: spread(signature, values) }
    },
  }
}
