import { didYouMean } from '@ordeal/config'
import * as v from 'valibot'
import { type Allowed, isAllowed, PROBABILITY, TEXT, whole } from '../options/allowed.ts'
import { printable, show } from '../text/show.ts'
import type { CallOptions } from './fault.ts'
import type { FaultOptions } from './schedule.ts'

/** The options of one kind of fault, apart from those that every fault takes. */
export type OptionRules<Options> = { readonly [Key in Exclude<keyof Options, keyof CallOptions>]-?: Allowed }

/** The longest delay that a timer can hold. */
export const MAX_DELAY_MS = 2 ** 31 - 1

const COUNT = whole(1, Number.MAX_SAFE_INTEGER)
const EVERY_FAULT: Readonly<Record<keyof FaultOptions, Allowed>> = {
  times: { ...COUNT, wanted: 'a whole number, 1 or more' },
  calls: {
    wanted: 'a list of one or more whole numbers, counted from 1',
    schema: v.pipe(v.array(COUNT.schema), v.nonEmpty()),
  },
  probability: PROBABILITY,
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
    if (!isAllowed(allowed, value)) {
      throw new TypeError(`faults.${kind} got ${show(value)} for ${key}. Give ${allowed.wanted}.`)
    }
    if (UNNAMED.includes(key)) continue
    const text = key === 'calls' ? stableText(value.join(' ')) : stableText(value)
    if (text !== undefined) parts.push(`${key}: ${text}`)
  }
  return options.name ?? (parts.length === 0 ? kind : `${kind}(${parts.join(', ')})`)
}
