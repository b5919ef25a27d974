import { readFileSync, statSync } from 'node:fs'
import type { Parameter, Shape, Target } from '@ordeal/signatures'
import { parse } from 'devalue'
import { globSync } from 'tinyglobby'
import { moduleNames, readUsages, type Usage } from './literal-calls.ts'
import { packageFolder } from './literals.ts'
import { readmeIn } from './readme.ts'

const TESTS = ['**/*.{test,spec}.?(c|m)[jt]s?(x)', '**/{test,tests,__tests__}/**/*.?(c|m)[jt]s?(x)']
const MAX_FILES = 5000
const MAX_FILE_BYTES = 500_000
const MAX_KEPT = 32

/** So many of a list, evenly spread, since neighbouring tests are alike. */
function spread(all: readonly string[]): string[] {
  const distinct = [...new Set(all)].filter((item) => item.length < 2000)
  const step = Math.max(1, distinct.length / MAX_KEPT)
  return distinct.slice(0, MAX_KEPT).map((_, index) => distinct[Math.floor(index * step)] as string)
}

const mentions = (code: string, usages: ReadonlyMap<string, Usage>): boolean =>
  code.match(/[\w$]+(?=[(<])/g)?.some((name) => usages.has(name)) === true

function readTests(root: string, usages: ReadonlyMap<string, Usage>): void {
  const files = globSync(TESTS, { cwd: root, absolute: true, ignore: ['**/node_modules/**', '**/dist/**'] })
  for (const file of files.sort().slice(0, MAX_FILES)) {
    if (statSync(file).size > MAX_FILE_BYTES) continue
    const code = readFileSync(file, 'utf8')
    // Our own regression tests would change the search that they came from.
    if (code.includes('Written by `ordeal scan`')) continue
    if (mentions(code, usages)) readUsages(code, file, usages)
  }
}

function readReadme(folder: string, usages: ReadonlyMap<string, Usage>): void {
  const { scripts } = readmeIn(folder)
  // A README imports the package once, for all of its examples.
  const modules = moduleNames(scripts.join('\n'))
  for (const code of scripts) if (mentions(code, usages)) readUsages(code, 'example.ts', usages, modules)
}

function shapeOf(value: unknown): Shape {
  const kind = typeof value
  if (kind === 'string' || kind === 'number' || kind === 'bigint') return { kind }
  if (kind === 'boolean')
    return { kind: 'union', members: [false, true].map((each) => ({ kind: 'literal', value: each })) }
  if (value instanceof Date || value instanceof RegExp)
    return { kind: 'builtin', name: value instanceof Date ? 'Date' : 'RegExp' }
  if (Array.isArray(value)) return { kind: 'array', item: unionOf(value) }
  if (!value) return { kind: value === null ? 'null' : 'undefined' }
  const properties = Object.entries(value).map(([name, inner]) => ({
    name,
    shape: shapeOf(inner),
    optional: false,
  }))
  return { kind: 'object', properties }
}

function unionOf(values: readonly unknown[]): Shape {
  const members = [...new Map(values.map(shapeOf).map((shape) => [JSON.stringify(shape), shape])).values()]
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? { kind: 'never' })
}

/** A parameter with no type takes that of the values it is seen to be given. That is only a guess, so it is loose. */
function typed(parameter: Parameter, index: number, calls: readonly unknown[][]): Parameter {
  if (parameter.typeText !== '' || parameter.shape.kind !== 'opaque' || calls.length === 0) return parameter
  const values = calls.map((args) => (parameter.rest ? args.slice(index) : args[index]))
  return { ...parameter, shape: unionOf(values), loose: true }
}

/** Gives each target the arguments that its `@example` blocks, its README and the project's tests pass to it. */
export function addUsages(targets: readonly Target[], root: string): void {
  const nameOf = ({ name, declaredAs }: Target): string => (name === 'default' ? declaredAs : name)
  const tested = new Map(targets.map((target): [string, Usage] => [nameOf(target), { calls: [], texts: [] }]))
  readTests(root, tested)
  // The types of a package may be declared in another, whose README has no examples.
  const homes = targets.map(({ file }) => packageFolder(file).replace('/@types/', '/') || root)
  for (const folder of new Set(homes)) readReadme(folder, tested)
  for (const target of targets) {
    const own: Usage = { calls: [], texts: [] }
    for (const example of target.examples) readUsages(example, 'example.ts', new Map([[nameOf(target), own]]))
    const { calls = [], texts = [] } = tested.get(nameOf(target)) ?? {}
    target.usage = { calls: spread([...own.calls, ...calls]), texts: spread([...own.texts, ...texts]) }
    const lists = target.usage.calls.map((call) => parse(call) as unknown[])
    for (const signature of target.signatures)
      signature.parameters = signature.parameters.map((parameter, index) => typed(parameter, index, lists))
  }
}
