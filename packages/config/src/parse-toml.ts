import { ConfigError } from '@ordeal/errors'
import { parse, TomlError } from 'smol-toml'

const MAX_DEPTH = 32
const MAX_QUOTED_LENGTH = 120

/** Slips that the parser's own message does not explain, told by the line that it stopped on. */
const HINTS: [RegExp, string][] = [
  [/"[^"]*\\/, 'In double quotes a backslash starts an escape: write paths with forward slashes.'],
  [/[“”‘’]/, 'Use straight quotes in place of the curly ones.'],
  [/[\u00a0\u200b\u202f\u3000\ufeff]/, 'The line holds an invisible or non-breaking space: retype it.'],
  [/=\s*\d+,\d/, 'Write numbers with a decimal point and no commas.'],
  [/=\s*(?!true|false)[A-Za-z./]/, 'Text needs quotes, and true and false are in lower case.'],
]

/** Parses TOML. A syntax error becomes a `ConfigError` that quotes the line; `name` is how it calls the file. */
export function parseToml(toml: string, name: string): Record<string, unknown> {
  try {
    return parse(toml, { integersAsBigInt: 'asNeeded', maxDepth: MAX_DEPTH })
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const cause = error.message.split('\n')[0]?.replace(/^Invalid TOML document: |\.$/g, '')
    const source = (toml.split('\n')[error.line - 1] ?? '').slice(0, MAX_QUOTED_LENGTH)
    const hint = HINTS.find(([pattern]) => pattern.test(source))?.[1]
    const quoted = source.replace(/\p{Cc}/gu, ' ').trim()
    const lines = [
      `${name}:${error.line}:${error.column}: not valid TOML: ${cause}.`,
      quoted && `    ${quoted}`,
      hint,
    ]
    throw new ConfigError(lines.filter(Boolean).join('\n'))
  }
}
