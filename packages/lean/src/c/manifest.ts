import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { ConfigError, mustBe, table } from '@ordeal/config'
import { readText } from '@ordeal/files'
import * as v from 'valibot'
import type { Bounds } from './source/types.ts'

const MAX_BYTES = 2 ** 20

/** What a manifest says of one parameter. */
export interface ParameterOrder {
  range?: Bounds | undefined
  length?: string | number | undefined
  output?: boolean | undefined
  string?: boolean | undefined
}

/** What a manifest says of one function. */
export interface FunctionOrder {
  parameters?: Record<string, ParameterOrder> | undefined
  requires?: string | undefined
}

/** Some C, and how to build and call it. Paths are absolute. A lone `.c` file has one with no `path`. */
export interface CManifest {
  path: string | undefined
  /** Where the compiler runs. */
  folder: string
  sources: string[]
  include: string[]
  flags: string[]
  /** Left out, it is all that the sources define. */
  functions: Record<string, FunctionOrder> | undefined
}

function manifestSchema() {
  const texts = (what: string) =>
    v.array(v.pipe(v.string(mustBe(`${what} in quotes`)), v.nonEmpty(mustBe(what))), mustBe('a list'))
  const named = <T extends v.GenericSchema>(entry: T) => {
    const message = mustBe('an object with a key for each name')
    const isObject = (value: unknown): boolean => !Array.isArray(value)
    return v.pipe(v.unknown(), v.check(isObject, message), v.record(v.string(), entry, message))
  }
  const whole = mustBe('a whole number, with its digits in quotes if it is beyond 2^53')
  const bound = v.pipe(
    v.custom<number | string>(
      (one) => Number.isSafeInteger(one) || (typeof one === 'string' && /^-?\d+$/.test(one)),
      whole,
    ),
    v.transform((one) => BigInt(one)),
  )
  const range = v.pipe(
    v.strictTuple([bound, bound], 'must be the least and the greatest value, such as [0, 100].'),
    v.check(([min, max]) => min <= max, 'must have its least value first.'),
  )
  const isExpression = (one: unknown): boolean =>
    typeof one === 'string' && /^[^;{}#\\\r\n]{1,500}$/.test(one)
  const flag = v.optional(v.boolean(mustBe('true or false')))
  const parameter = table({
    range: v.optional(range),
    length: v.optional(
      v.custom<string | number>(
        (one) => isExpression(one) || (Number.isInteger(one) && Number(one) >= 0),
        mustBe("a parameter's name, a whole number or a C expression"),
      ),
    ),
    output: flag,
    string: flag,
  })
  const requires = v.custom<string>(isExpression, mustBe('a C expression on one line, such as "low <= high"'))
  return table({
    sources: v.pipe(texts('a path'), v.nonEmpty('is empty. Name a .c file.')),
    include: v.optional(texts('a path'), []),
    flags: v.optional(texts('a flag'), []),
    functions: v.optional(
      named(table({ parameters: v.optional(named(parameter)), requires: v.optional(requires) })),
    ),
  })
}

/** Reads and checks a manifest. `given` is its path as the user wrote it. */
export function readCManifest(given: string): CManifest {
  const path = resolve(given)
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats?.isFile()) throw new ConfigError(`There is no C manifest ${given}.`)
  if (stats.size > MAX_BYTES) throw new ConfigError(`${given} is over the limit of 1 MiB. Split it.`)
  let json: unknown
  try {
    json = JSON.parse(readText(path))
  } catch (error) {
    throw error instanceof SyntaxError ? new ConfigError(`${given} is not JSON: ${error.message}.`) : error
  }
  if (!Object.hasOwn(Object(json), 'sources'))
    throw new ConfigError(
      `${given} is no C manifest, as it has no "sources". The least is { "sources": ["maths.c"] }.`,
    )
  const read = v.safeParse(manifestSchema(), json)
  if (!read.success)
    throw new ConfigError(`${given}: ${v.getDotPath(read.issues[0])} ${read.issues[0].message}`)
  const folder = dirname(path)
  const existing = (key: 'sources' | 'include', kind: 'file' | 'folder'): string[] =>
    [...new Set(read.output[key])].map((one) => {
      const found = statSync(resolve(folder, one), { throwIfNoEntry: false })
      if (kind === 'file' ? found?.isFile() : found?.isDirectory()) return resolve(folder, one)
      throw new ConfigError(
        `${given}: ${key} names ${one}, but there is no such ${kind}. Paths count from the manifest's folder.`,
      )
    })
  const { flags, functions } = read.output
  if (functions && Object.keys(functions).length === 0)
    throw new ConfigError(
      `${given}: functions is empty. Name a function, or leave the key out to have them all.`,
    )
  return {
    path,
    folder,
    sources: existing('sources', 'file'),
    include: existing('include', 'folder'),
    flags,
    functions,
  }
}

/** The manifest that a lone source file stands for. */
export function manifestOfFile(given: string): CManifest {
  const file = resolve(given)
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new ConfigError(`There is no file ${given}.`)
  return {
    path: undefined,
    folder: dirname(file),
    sources: [file],
    include: [],
    flags: [],
    functions: undefined,
  }
}
