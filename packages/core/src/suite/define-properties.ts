import type { Arbitrary } from 'fast-check'
import type { Model } from '../explore/model.ts'
import { type CaseModel, caseModel } from './case-model.ts'
import { type CheckedCase, checkCases, findCase } from './check-cases.ts'

/** The result of a property's `run`: whether it passed, with the expected and actual values. */
export interface PropertyVerdict {
  readonly pass: boolean
  readonly expected?: unknown
  readonly actual?: unknown
  /** What a report calls `expected`. */
  readonly expectedLabel?: string
  /** What a report calls `actual`. */
  readonly actualLabel?: string
}

/** One property of the export `Name` of a module. */
export interface PropertyCase<Module, Name extends keyof Module, Input> {
  /** What `--case` calls it. */
  readonly id: string
  /** Its title in reports, and the name of its test. Default: the id. */
  readonly label?: string
  readonly functionName: Name
  readonly arbitrary: Arbitrary<Input>
  /** What should hold, as a sentence for the report. */
  readonly renderInvariant?: (input: Input) => string
  /** The function's arguments, so that the report can show the call. */
  readonly getArgs?: (input: Input) => readonly unknown[]
  /** Calls the function and judges the result. An error that escapes is a failure too. */
  readonly run: (call: {
    readonly fn: Module[Name]
    readonly input: Input
    readonly module: Module
  }) => PropertyVerdict | Promise<PropertyVerdict>
}

type AnyCase<Module> = {
  // biome-ignore lint/suspicious/noExplicitAny: TypeScript cannot infer a type for each member of a list.
  [Name in keyof Module]: PropertyCase<Module, Name, any>
}[keyof Module]

/** What `defineProperties` takes. */
export interface SuiteDefinition<Module> {
  readonly title: string
  /** A list, or a function that makes one. In the function, `define` gives `input` its arbitrary's type. */
  readonly properties:
    | readonly AnyCase<Module>[]
    | ((
        define: <Name extends keyof Module, Input>(
          property: PropertyCase<Module, Name, Input>,
        ) => AnyCase<Module>,
      ) => readonly AnyCase<Module>[])
}

/** Marks a suite. A shared symbol, since ordeal may be loaded twice. */
const CASES: unique symbol = Symbol.for('ordeal.cases')

/** A suite from `defineProperties`, which can check any module that has the exports that it names. */
export interface PropertySuite<Module> {
  readonly title: string
  readonly [CASES]: readonly CheckedCase[]
  /** One of its properties, on this module, for `explore`, `replay` and `runSteps`. */
  model(module: Module, id: string): Model
}

/** Whether a value came from `defineProperties`. */
export function isSuite(value: unknown): value is PropertySuite<object> {
  return typeof value === 'object' && value !== null && CASES in value
}

/** A model for each property of a suite, or for the one with this id. */
export function suiteModels<Module extends object>(
  suite: PropertySuite<Module>,
  module: Module,
  id?: string,
): CaseModel[] {
  const cases = id === undefined ? suite[CASES] : [findCase(suite.title, suite[CASES], id)]
  return cases.map((each) => caseModel(suite.title, each, module))
}

/**
 * Defines a suite of properties for a module's functions, which can be run against any implementation.
 * `ordeal run` takes it as
 * a file's default export, and `testProperties` makes Vitest tests of it.
 *
 * @example
 * export default defineProperties<typeof import('./math.js')>({
 *   title: 'Math',
 *   properties: (define) => [
 *     define({
 *       id: 'abs-is-positive',
 *       functionName: 'abs',
 *       arbitrary: fc.integer(),
 *       run: ({ fn, input }) => ({ pass: fn(input) >= 0, actual: fn(input) }),
 *     }),
 *   ],
 * })
 */
export function defineProperties<Module extends object>(
  definition: SuiteDefinition<Module>,
): PropertySuite<Module> {
  const cases = checkCases(definition)
  const { title } = definition
  return {
    title,
    [CASES]: cases,
    model: (module, id) => caseModel(title, findCase(title, cases, id), module),
  }
}
