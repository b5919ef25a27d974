import { ConfigError } from '@ordeal/errors'
import * as v from 'valibot'
import type { Field } from './fields.ts'

/** Reads a flag's value as the key that it stands for would be read. Undefined if the flag is not given. */
export function parseFlag<T>(
  flags: Record<string, string | true | undefined>,
  name: string,
  field: Field<T>,
): T | undefined {
  const text = flags[name]
  if (typeof text !== 'string') return undefined
  const asText = v.safeParse(field, text)
  const result =
    !asText.success && /^-?\d*\.?\d+(e\d+)?$/.test(text) ? v.safeParse(field, Number(text)) : asText
  if (result.success) return result.output
  throw new ConfigError(`--${name} ${result.issues[0].message}`)
}
