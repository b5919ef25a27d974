import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { projectPath, staysInside } from '@ordeal/files'
import * as v from 'valibot'
import { didYouMean } from './nearest.ts'

// Each message continues a sentence that starts with the name of the key, flag or option.

/** One setting: it takes anything, and gives a `T` or an issue. */
export type Field<T> = v.GenericSchema<unknown, T>

const MAX_SHOWN_LENGTH = 60

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (value instanceof Date) return 'a date'
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'object' && value !== null) return 'a table'
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value)
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text
}

/** The message for a value that is not `allowed`, such as `'true or false'`. */
export const mustBe =
  (allowed: string) =>
  (issue: { input: unknown }): string =>
    `must be ${allowed}, not ${show(issue.input)}.`

/** True or false. */
export const boolean = (): Field<boolean> => v.boolean(mustBe('true or false'))

/** A whole number, both bounds included. */
export function integer(min: number, max: number): Field<number> {
  const message = mustBe(`a whole number from ${min} to ${max}`)
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message))
}

/** A number from 0 to 1. */
export function probability(): Field<number> {
  const message = mustBe('a number from 0 to 1')
  return v.pipe(v.number(message), v.minValue(0, message), v.maxValue(1, message))
}

/** A span of time in seconds, up to a week. */
export function seconds(): Field<number> {
  const message = mustBe('a number of seconds, above 0 and up to 604800')
  return v.pipe(v.number(message), v.gtValue(0, message), v.maxValue(604_800, message))
}

/** One of a few words. */
export function oneOf<const Word extends string>(...words: Word[]): Field<Word> {
  const quoted = words.map((word) => `"${word}"`)
  const message = mustBe(`one of ${quoted.join(', ')}`)
  return v.picklist(words, (issue) => message(issue) + didYouMean(`"${String(issue.input)}"`, quoted))
}

/** A list, where `items` says in the plural what it holds. */
export const list = <T>(item: Field<T>, items: string): Field<T[]> =>
  v.array(item, mustBe(`a list of ${items}`))

/** A string that is not empty, where `what` says what it stands for. */
export function text(what: string): Field<string> {
  return v.pipe(v.string(mustBe(`${what} in quotes`)), v.nonEmpty(mustBe(what)))
}

/** A path or glob, given back relative to `root` with forward slashes. */
export function path(root: string, what = 'a path'): Field<string> {
  return v.pipe(
    text(what),
    v.check(
      (value) => !/\p{Cc}/u.test(value),
      (issue) =>
        `holds a control character: in double quotes, the backslash in ${show(issue.input)} starts an escape. Write the path with forward slashes.`,
    ),
    v.check(
      (value) => process.platform === 'win32' || !/^[a-z]:[\\/]/i.test(value),
      mustBe('relative to the project, as this machine has no drive letters'),
    ),
    v.transform((value) => projectPath(root, value)),
  )
}

function canBe(kind: 'isFile' | 'isDirectory', file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false })?.[kind]() ?? true
  } catch {
    return false
  }
}

/** A file or folder that ordeal writes, which must lie inside the project. */
export function outputPath(root: string): Field<string> {
  return v.pipe(
    path(root),
    v.check(
      (value) => staysInside(root, value),
      mustBe('a path that stays inside the project, symlinks followed'),
    ),
  )
}

/** A folder that ordeal writes into, which must lie inside the project. */
export function outputFolder(root: string): Field<string> {
  return v.pipe(
    outputPath(root),
    v.check(
      (value) => canBe('isDirectory', resolve(root, value)),
      mustBe('a path where a folder can be made'),
    ),
  )
}

/** A file that ordeal writes, which must lie inside the project. */
export function outputFile(root: string): Field<string> {
  return v.pipe(
    outputPath(root),
    v.check(
      (value) => !value.endsWith('/') && canBe('isFile', resolve(root, value)),
      mustBe('a path where a file can be written'),
    ),
  )
}

/** A key that may be left out. The description is what editors show. */
export function key<T>(field: Field<T>, fallback: NoInfer<T>, description: string): Field<T> {
  return v.optional(v.pipe(field, v.description(description)), fallback) as Field<T>
}

/** A key that is undefined when it is left out. */
export function optionalKey<T>(field: Field<T>, description: string): v.OptionalSchema<Field<T>, undefined> {
  return v.optional(v.pipe(field, v.description(description)))
}

/** A table with exactly these keys. `noun` is what the user calls one of them. */
export function table<const Entries extends v.ObjectEntries>(
  entries: Entries,
  noun = 'key',
): Field<v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const known = Object.keys(entries)
  return v.strictObject(entries, (issue) => {
    if (issue.expected === 'Object') return mustBe('a table')(issue)
    if (issue.expected !== 'never') return 'is missing.'
    return `is not a known ${noun}.${didYouMean(String(issue.input), known)} Allowed here: ${known.join(', ')}.`
  })
}
