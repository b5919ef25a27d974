import { createHash } from 'node:crypto'

const MAX_NAME_LENGTH = 90
const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi
const STEADY_WORD = /^(v\d{1,2}|[a-z]{1,6}\d{1,3}|\d[a-z]{1,2})$/i

/** Replaces what changes from run to run, or may be a token, with `*`. */
export function maskIds(text: string): string {
  return text
    .replace(UUID, '*')
    .replace(/[\w-]{21,}/g, (run) => (/\d|[a-z][A-Z].*[A-Z]{2}/.test(run) ? '*' : run))
    .replace(/[a-z\d]+/gi, (word) => (/\d/.test(word) && !STEADY_WORD.test(word) ? '*' : word))
}

/** Cuts a name to the length that a report shows. */
export function shorten(name: string): string {
  return name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH - 1)}…` : name
}

const SQL_VALUE =
  /--.*|\/\*[\s\S]*?(?:\*\/|$)|\$(\w*)\$[\s\S]*?(?:\$\1\$|$)|\b[eE]'(?:[^'\\]|\\.|'')*'?|'(?:[^']|'')*'?|(?<![\w$])\d+(?:\.\d+)?/g

/** In MySQL a backslash escapes, double quotes hold text, and backticks hold a name. */
const MYSQL_VALUE =
  /`[^`]*`|(?:--\s|#).*|\/\*[\s\S]*?(?:\*\/|$)|(?:\b[xXbB])?'(?:[^'\\]|\\[\s\S]?|'')*'?|"(?:[^"\\]|\\[\s\S]?|"")*"?|(?<![\w$])(?:0x[\da-fA-F]+|\d+(?:\.\d+)?)/g
const ESCAPES: Record<string, string> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' }

/** A statement without its comments and values. Each text value is handed to `onText`. */
export function maskSql(sql: string, onText: (value: string) => void): string {
  const masked = sql.replace(SQL_VALUE, (value) => {
    if (value.startsWith('--') || value.startsWith('/*')) return ' '
    if (value.endsWith("'")) onText(value.slice(value.indexOf("'") + 1, -1))
    return '?'
  })
  return tidy(masked)
}

/** The same for MySQL's dialect. */
export function maskMysql(sql: string, onText: (value: string) => void): string {
  const masked = sql.replace(MYSQL_VALUE, (value) => {
    if (value.startsWith('`')) return value
    if (/^(--|#|\/\*)/.test(value)) return ' '
    if (/^['"]/.test(value)) {
      const text = value.slice(1, -1)
      onText(text)
      if (text.includes('\\')) onText(text.replace(/\\(.)/gs, (_, letter) => ESCAPES[letter] ?? letter))
    }
    return '?'
  })
  return tidy(masked)
}

function tidy(masked: string): string {
  return masked
    .replace(/\s+/g, ' ')
    .replace(/(?<![$\w])\w*\d\w*/g, (word) => word.split('_').map(maskIds).join('_'))
    .trim()
}

/** Tells equal requests apart from others without keeping what they hold. */
export function digestOf(...parts: (string | Buffer)[]): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('base64url').slice(0, 16)
}
