import { ConfigError, shortened } from '@ordeal/errors'
import { parse } from 'smol-toml'

/** The way from the top of a document to a value: keys, and indexes into lists. */
export type KeyPath = readonly (string | number)[]

/** The parser bounds the depth of brackets, but not that of dotted keys, nor a key's length. */
const MAX_KEY_PARTS = 32
const MAX_KEY_LENGTH = 1000

/** Strings and comments, so that the brackets and line ends outside them can be told from those inside. */
const TOKEN =
  /"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[[\]{}\n]/g

/** Cuts a valid document into headers and assignments. */
function* statements(toml: string): Generator<{ source: string; line: number }> {
  let depth = 0
  let start = 0
  let line = 1
  for (const { 0: token, index } of `${toml}\n`.matchAll(TOKEN)) {
    if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    else if (token === '\n' && depth === 0) {
      const source = toml.slice(start, index)
      yield { source, line }
      line += source.split('\n').length
      start = index + 1
    }
  }
}

const isTable = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)

/**
 * Finds the line on which a key of a valid document is set, or else its nearest parent.
 * smol-toml keeps no positions, so each statement is parsed alone to learn its keys.
 *
 * @throws ConfigError for a key that is too deep or too long. `name` is how it calls the file.
 */
export function lineFinder(toml: string, name: string): (path: KeyPath) => number | undefined {
  const lines = new Map<string, number>()
  const lastIndex = new Map<string, number>()
  let current: KeyPath = []
  for (const { source, line } of statements(toml)) {
    const isHeader = source.trimStart().startsWith('[')
    const note = (path: KeyPath, value: unknown): void => {
      const dotted = path.join('.')
      if (path.length > MAX_KEY_PARTS || dotted.length > MAX_KEY_LENGTH)
        throw new ConfigError(
          `${name}:${line}: the key ${JSON.stringify(shortened(dotted))} is over the limit of ${MAX_KEY_PARTS} parts or ${MAX_KEY_LENGTH} characters.`,
        )
      const id = JSON.stringify(path)
      if (isHeader && Array.isArray(value)) lastIndex.set(id, (lastIndex.get(id) ?? -1) + 1)
      const index = isHeader ? lastIndex.get(id) : undefined
      const full = index === undefined ? path : [...path, index]
      for (const each of [id, JSON.stringify(full)]) if (!lines.has(each)) lines.set(each, line)
      if (isHeader) current = full
      if (isTable(value)) for (const [key, inner] of Object.entries(value)) note([...full, key], inner)
    }
    const parent = isHeader ? [] : current
    for (const [key, value] of Object.entries(parse(source, { integersAsBigInt: true })))
      note([...parent, key], value)
  }
  return (path) => {
    for (let length = path.length; length > 0; length--) {
      const line = lines.get(JSON.stringify(path.slice(0, length)))
      if (line !== undefined) return line
    }
    return undefined
  }
}
