import type { Builtin } from '@ordeal/signatures'
import { type Arbitrary, array, constantFrom, integer, tuple } from 'fast-check'
import { dates, type Reach } from './scalars.ts'
import { keys, strings } from './strings.ts'

const PATTERN = constantFrom('a', '\\s+', '\\d+', '[a-z]', '^', '(a)|(b)', ',', '.*', '\\W')
const ORIGIN = constantFrom('https://example.test', 'http://user:pw@example.test:8080')

/** Instances of a built-in class, each one new. */
export function builtins(name: Builtin, reach: Reach): Arbitrary<unknown> {
  const integers = array(integer({ min: -128, max: 255 }), { maxLength: 16, size: 'max' })
  const query = array(tuple(keys(), strings(reach)), { maxLength: 3 }).map(
    (pairs) => new URLSearchParams(pairs),
  )
  switch (name) {
    case 'Date':
      return dates(reach)
    case 'RegExp':
      return tuple(PATTERN, constantFrom('', 'g', 'i', 'u')).map(
        ([pattern, flags]) => new RegExp(pattern, flags),
      )
    case 'URL':
      return tuple(ORIGIN, keys(), query).map(([origin, path, search]) => {
        return Object.assign(new URL(origin), { pathname: path, search: String(search) })
      })
    case 'URLSearchParams':
      return query
    case 'Error':
      return strings(reach).map((message) => new Error(message))
    case 'AbortSignal':
      return constantFrom(false, true).map((aborted) => {
        return aborted ? AbortSignal.abort(new Error('aborted')) : new AbortController().signal
      })
    case 'ArrayBuffer':
      return integers.map((bytes) => Uint8Array.from(bytes).buffer)
    case 'DataView':
      return integers.map((bytes) => new DataView(Uint8Array.from(bytes).buffer))
    case 'Buffer':
      return integers.map((bytes) => Buffer.from(bytes))
    case 'BigInt64Array':
    case 'BigUint64Array':
      return integers.map((values) => new globalThis[name](values.map(BigInt)))
    default:
      return integers.map((values) => new globalThis[name](values))
  }
}
