import { didYouMean } from '@ordeal/config'
import { printable, show } from '../text/show.ts'
import type { CallOptions } from './fault.ts'
import type { FaultOptions } from './schedule.ts'

/** What one option may be. */
export interface Allowed {
  readonly wanted: string
  test(value: unknown): boolean
}

/** The options of one kind of fault, apart from those that every fault takes. */
export type OptionRules<Options> = { readonly [Key in Exclude<keyof Options, keyof CallOptions>]-?: Allowed }

/** A number within bounds, both included. */
function between(min: number, max: number): Allowed {
  return {
    wanted: `a number from ${min} to ${max}`,
    test: (value) => typeof value === 'number' && value >= min && value <= max,
  }
}

/** A whole number within bounds, both included. */
export function whole(min: number, max: number): Allowed {
  return {
    wanted: `a whole number from ${min} to ${max}`,
    test: (value) => Number.isInteger(value) && between(min, max).test(value),
  }
}

/** The longest delay that a timer can hold. */
export const MAX_DELAY_MS = 2 ** 31 - 1
/** Any value. */
export const ANYTHING: Allowed = { wanted: 'anything', test: () => true }
/** True or false. */
export const FLAG: Allowed = { wanted: 'true or false', test: (value) => typeof value === 'boolean' }
/** A string. */
export const TEXT: Allowed = { wanted: 'a string', test: (value) => typeof value === 'string' }

const COUNT = whole(1, Number.MAX_SAFE_INTEGER)
const EVERY_FAULT: Readonly<Record<keyof FaultOptions, Allowed>> = {
  times: { ...COUNT, wanted: 'a whole number, 1 or more' },
  calls: {
    wanted: 'a list of one or more whole numbers, counted from 1',
    test: (value) => Array.isArray(value) && value.length > 0 && [...value].every(COUNT.test),
  },
  probability: between(0, 1),
  name: TEXT,
}
/** These say how the target is called, and not what the fault does. */
const UNNAMED = ['async', 'callback']

/** Only what is sure to be the same in every run: a message or a port may not be. */
function stableText(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value)
  if (typeof value === 'string') {
    return printable(
      value
        .replace(/^(\w+:\/\/[^/]*?):\d+/, '$1')
        .replace(/\s+/g, ' ')
        .trim()
        .slice(0, 60),
    )
  }
  if (value instanceof URL) return stableText(value.href)
  const { code, name, stack } = Object(value)
  return typeof stack === 'string' ? stableText(code ?? name) : undefined
}

/**
 * Refuses bad options, and gives the fault's name, such as `slow(FakeDb.query, ms: 50)`.
 * `subject` is what the fault is put on.
 */
export function checkAndName<Options extends FaultOptions>(
  kind: string,
  subject: string | undefined,
  options: Options,
  rules: OptionRules<Options>,
): string {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`faults.${kind} takes an object of options, and got ${show(options)}.`)
  }
  const known: Readonly<Record<string, Allowed>> = { ...rules, ...EVERY_FAULT }
  const parts = subject === undefined ? [] : [subject]
  for (const [key, value] of Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const allowed = Object.hasOwn(known, key) ? known[key] : undefined
    if (allowed === undefined) {
      const keys = Object.keys(known)
      throw new TypeError(
        `faults.${kind} has no option ${printable(key)}. It has: ${keys.join(', ')}.${didYouMean(key, keys)}`,
      )
    }
    if (value === undefined) continue
    if (!allowed.test(value)) {
      throw new TypeError(`faults.${kind} got ${show(value)} for ${key}. Give ${allowed.wanted}.`)
    }
    if (UNNAMED.includes(key)) continue
    const text = key === 'calls' ? stableText(value.join(' ')) : stableText(value)
    if (text !== undefined) parts.push(`${key}: ${text}`)
  }
  return options.name ?? (parts.length === 0 ? kind : `${kind}(${parts.join(', ')})`)
}
