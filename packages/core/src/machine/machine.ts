import type { Arbitrary } from 'fast-check'
import { type Model, START } from '../explore/model.ts'
import type { Fault } from '../faults/fault.ts'
import { captureStack } from '../sim/record/places.ts'
import { checkArbitraries, checkFunction, checkName, toRule } from './check-parts.ts'
import type { Definition, Observer } from './definition.ts'
import type { RuleOptions } from './rule-options.ts'
import { MachineRunner } from './runner.ts'

/** An arbitrary for each of these arguments. */
export type ArbitrariesOf<Args extends readonly unknown[]> = {
  readonly [Index in keyof Args]: Arbitrary<Args[Index]>
}

/** A machine that has no setup yet. */
export interface MachineStart {
  /** Makes the state that each run starts from. */
  setup<State>(run: () => State): Machine<Awaited<State>>
  /** Makes the state that each run starts from, out of drawn values. */
  setup<Args extends unknown[], State>(
    arbitraries: readonly [...ArbitrariesOf<Args>],
    run: (...args: Args) => State,
  ): Machine<Awaited<State>>
}

/** A stateful test. Each method gives a new machine, so one can be the base of several. */
export interface Machine<State> extends Model {
  readonly kind: 'machine'
  /** Something that a run can do. An error that escapes it is a failure, unless it is tolerated. */
  rule<Result>(
    name: string,
    run: (state: State) => Result,
    options?: RuleOptions<State, Awaited<Result>>,
  ): Machine<State>
  /** A rule with drawn arguments. The arbitraries may depend on the state. */
  rule<Args extends unknown[], Result>(
    name: string,
    arbitraries: readonly [...ArbitrariesOf<Args>] | ((state: State) => readonly [...ArbitrariesOf<Args>]),
    run: (state: State, ...args: Args) => Result,
    options?: RuleOptions<State, Awaited<Result>>,
  ): Machine<State>
  /** Checked after setup and after every step. It fails by throwing or by returning `false`. */
  invariant(name: string, check: (state: State) => unknown): Machine<State>
  /** Faults that a run switches on and off as steps. */
  faults(list: readonly Fault[] | ((state: State) => readonly Fault[])): Machine<State>
  /** Runs at the end of every run whose setup finished, failed or not. */
  teardown(run: (state: State) => unknown): Machine<State>
  /** Sorts states into classes, which coverage counts and the search seeks out. */
  classify(name: string, classOf: (state: State) => string | number | boolean): Machine<State>
  /** Lets the search resume from a saved state, where replaying the steps to it is slow. */
  snapshot<Saved>(methods: {
    save(state: State): Saved
    restore(saved: Awaited<Saved>): State | Promise<State>
  }): Machine<State>
}

/** The model that runs a definition. */
function modelOf(definition: Definition): Model {
  return {
    kind: definition.kind,
    name: definition.name,
    [START]: (context) => new MachineRunner(definition, context),
  }
}

function build(definition: Definition): Machine<unknown> {
  const add = (parts: Partial<Definition>): Machine<unknown> => build({ ...definition, ...parts })
  const observer = (kind: string, name: string, run: unknown, taken: readonly Observer[]): Observer => {
    checkName(kind, name, taken)
    return { name, run: checkFunction(run, `The ${kind} "${name}"`), declaredAt: captureStack() }
  }
  const { rules, invariants, classifiers, faults, teardowns } = definition
  return {
    ...modelOf(definition),
    kind: 'machine',
    rule(name: string, ...rest: unknown[]) {
      checkName('rule', name, rules)
      const [arbitraries, run, options] =
        typeof rest[1] === 'function' || Array.isArray(rest[0]) ? rest : [[], ...rest]
      return add({ rules: [...rules, toRule(name, arbitraries, run, options)] })
    },
    invariant: (name, check) =>
      add({ invariants: [...invariants, observer('invariant', name, check, invariants)] }),
    classify: (name, classOf) =>
      add({ classifiers: [...classifiers, observer('classifier', name, classOf, classifiers)] }),
    faults: (list) =>
      add({
        faults: [...faults, Array.isArray(list) ? () => list : checkFunction(list, 'The argument of faults')],
      }),
    teardown: (run) => add({ teardowns: [checkFunction(run, 'The teardown'), ...teardowns] }),
    snapshot: ({ save, restore }) =>
      add({
        snapshot: {
          save: checkFunction(save, "A snapshot's save"),
          restore: checkFunction(restore, "A snapshot's restore"),
        },
      }),
  }
}

/** A definition with only its setup. */
function bareDefinition(kind: Definition['kind'], name: string, setup: Definition['setup']): Definition {
  checkName(kind, name, [])
  return {
    kind,
    name,
    setup,
    rules: [],
    invariants: [],
    classifiers: [],
    faults: [],
    teardowns: [],
    snapshot: undefined,
  }
}

/**
 * Starts a stateful test: rules that a search takes in any order, under faults, and invariants
 * that must hold throughout.
 *
 * @example
 * const counter = machine('counter')
 *   .setup(() => ({ real: new Counter(), model: 0 }))
 *   .rule('add', [fc.nat()], (s, n) => { s.real.add(n); s.model += n })
 *   .invariant('agrees', (s) => s.real.value === s.model)
 */
export function machine(name: string): MachineStart {
  return {
    setup(...args: unknown[]) {
      const [arbitraries, run] = args.length > 1 ? args : [[], ...args]
      const setup = {
        arbitraries: checkArbitraries(arbitraries, 'The setup'),
        run: checkFunction(run, 'The setup'),
      }
      return build(bareDefinition('machine', name, setup)) as Machine<never>
    },
  }
}

/** The model behind `property`: one call of `check`, which fails by throwing or by returning `false`. */
export function propertyModel(name: string, arbitraries: unknown, check: unknown): Model {
  const fn = checkFunction(check, `The property "${name}"`)
  const rule = toRule(
    name,
    checkArbitraries(arbitraries, `The property "${name}"`),
    (_: unknown, ...args: unknown[]) => fn(...args),
    {},
  )
  return modelOf({
    ...bareDefinition('property', name, { arbitraries: [], run: () => undefined }),
    rules: [rule],
  })
}
