import { createRequire } from 'node:module'
import { foldRepeats } from './fold-repeats.ts'

const MAX_LENGTH = 2000
/** Characters that JSON leaves raw, and that a terminal would hide or act on. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\u00a0]/gu

function escaped(character: string): string {
  return character
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('')
}

/** Keeps a user's text on one line, and out of the terminal's controls. */
export function printable(text: string): string {
  return text.replace(INVISIBLE, escaped)
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with the escape character.
const COLOUR_CODE = /\u001b\[[\d;]*m/g

/** An error's message without the colours that assertions and compilers give it when they run in a terminal. */
export function withoutColours(text: string): string {
  return text.replace(COLOUR_CODE, '')
}

/** Loaded at first use: every worker under chaos has this module, and few ever print a value. */
let fastCheck: Printer | undefined

type Printer = Pick<typeof import('fast-check'), 'stringify'>

/** Spares `show` from loading fast-check a second time, as CommonJS, where the caller has it already. */
export function showWith(printer: Printer): void {
  fastCheck ??= printer
}

function stringify(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  fastCheck ??= createRequire(import.meta.url)('fast-check') as Printer
  const text = fastCheck.stringify(value)
  return text.includes('\n') ? text.replace(/\s*\n\s*/g, ' ') : text
}

function folded(value: unknown): string | undefined {
  try {
    return printable(foldRepeats(value, stringify))
  } catch {
    return undefined
  }
}

/** A value as one line of source-like text. One that is too long to read has its repeats folded, and is then cut off. */
export function show(value: unknown): string {
  let text: string
  try {
    text = printable(stringify(value))
  } catch {
    return '[a value that cannot be printed]'
  }
  if (text.length > MAX_LENGTH) text = folded(value) ?? text
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}… (${text.length} characters)` : text
}
