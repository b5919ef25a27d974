import { valueSource } from '@ordeal/core'
import { resolve, type Shape, type Target } from '@ordeal/signatures'
import { localName } from '../inputs/value-source.ts'
import type { Check } from './check.ts'

/** How a generated property is run. The seed is fixed, so that a suite which passed once goes on passing. */
export const PROPERTY_OPTIONS = '{ seed: 1 }'
const MAX_PROPERTIES = 2
const MAX_DEPTH = 3

/** The first two parameters, the function's result, and that with other first arguments. */
interface Words {
  first: string
  second: string | undefined
  result: string
  applied(...args: string[]): string
}

/** The laws that read as a claim about a function, the most telling first. `returns` is a kind of shape. */
const WRITTEN: { law: string; title: string; returns?: RegExp; assertion(words: Words): string }[] = [
  {
    law: 'involution',
    title: 'undoes itself',
    assertion: ({ first, result, applied }) => `expect(${applied(result)}).toEqual(${first})`,
  },
  {
    law: 'idempotent',
    title: 'is idempotent',
    assertion: ({ result, applied }) => `expect(${applied(result)}).toEqual(${result})`,
  },
  {
    law: 'commutative',
    title: 'is commutative',
    assertion: ({ first, second = first, result, applied }) =>
      `expect(${applied(second, first)}).toEqual(${result})`,
  },
  {
    law: 'same length',
    title: 'keeps the length',
    returns: /string|array/,
    assertion: ({ first, result }) => `expect(${result}).toHaveLength(${first}.length)`,
  },
  {
    law: 'never longer',
    title: 'never makes its input longer',
    returns: /string|array/,
    assertion: ({ first, result }) => `expect(${result}.length).toBeLessThanOrEqual(${first}.length)`,
  },
  {
    law: 'within [0, 1]',
    title: 'stays between 0 and 1',
    returns: /number/,
    assertion: ({ result }) => `expect(${result}).toSatisfy((share) => share >= 0 && share <= 1)`,
  },
  {
    law: 'non-negative',
    title: 'is never negative',
    returns: /number/,
    assertion: ({ result }) => `expect(${result}).toBeGreaterThanOrEqual(0)`,
  },
]

/** A fast-check arbitrary for a simple type, as source text. */
function arbitraryOf(given: Shape, table: readonly Shape[], depth = 0): string | undefined {
  const shape = resolve(given, table)
  if (shape.kind === 'string') return 'fc.string()'
  // A number may be a count or a length, and a large one would take long.
  if (shape.kind === 'number') return 'fc.integer({ min: -100, max: 100 })'
  if (shape.kind === 'array' && depth < MAX_DEPTH) {
    const item = arbitraryOf(shape.item, table, depth + 1)
    return item && `fc.array(${item})`
  }
  if (shape.kind !== 'union') return undefined
  const values = shape.members.flatMap((one) => (one.kind === 'literal' ? [one.value] : []))
  if (values.length < shape.members.length) return undefined
  return values.every((value) => typeof value === 'boolean')
    ? 'fc.boolean()'
    : `fc.constantFrom(${values.map((value) => valueSource(value, 'js')).join(', ')})`
}

/** Property tests for the laws that a plain function of simple types was found to have. */
export function propertyChecks(target: Target, mined: readonly string[]): Check[] {
  const [signature] = target.signatures.filter(({ parameters }) => parameters.length > 0)
  if (!signature || target.member || target.isClass) return []
  const { parameters, table } = signature
  const returns = resolve(signature.returns, table).kind
  const needed = parameters.filter(({ optional }, at) => !optional || at === 0)
  const arbitraries = needed.map(({ shape, rest, loose }) =>
    rest || loose ? undefined : arbitraryOf(shape, table),
  )
  if (returns === 'promise' || arbitraries.includes(undefined)) return []
  const callee = localName(target.name)
  const names = needed.map(({ name }, at) =>
    localName(name) === name && ![callee, 'fc', 'holds'].includes(name) ? name : `input${at + 1}`,
  )
  const applied = (...args: string[]): string =>
    `${callee}(${[...args, ...names.slice(args.length)].join(', ')})`
  const words = { first: names[0] as string, second: names[1], result: applied(), applied }
  const fitting = WRITTEN.filter(
    (one) =>
      mined.includes(one.law) &&
      (one.returns?.test(returns) ?? true) &&
      (one.law !== 'commutative' || names.length > 1) &&
      !(one.law === 'never longer' && mined.includes('same length')) &&
      !(one.law === 'non-negative' && mined.includes('within [0, 1]')),
  )
  return fitting.slice(0, MAX_PROPERTIES).map(({ title, assertion }) => ({
    title,
    statements: [
      `const holds = fc.property(${arbitraries.join(', ')}, (${names.join(', ')}) => {`,
      `  ${assertion(words)}`,
      '})',
      `fc.assert(holds, ${PROPERTY_OPTIONS})`,
    ],
    imports: [{ name: target.name }],
    isAsync: false,
  }))
}
