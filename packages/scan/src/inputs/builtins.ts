import type { Builtin } from '@ordeal/signatures'
import { type Arbitrary, array, constant, constantFrom, integer, tuple } from 'fast-check'
import { dates, type Reach } from './scalars.ts'
import { remade } from './stand-ins.ts'
import type { TextMaker } from './text/text-maker.ts'
import type { WebValues } from './web.ts'

const PATTERN = constantFrom('a', '\\s+', '\\d+', '[a-z]', '^', '(a)|(b)', ',', '.*', '\\W')
const ORIGIN = constantFrom('https://example.test', 'http://user:pw@example.test:8080')

/** Instances of a built-in class, each one new. */
export function builtins(name: Builtin, reach: Reach, texts: TextMaker, web: WebValues): Arbitrary<unknown> {
  const integers = array(integer({ min: -128, max: 255 }), { maxLength: 16, size: 'max' })
  const query = array(tuple(texts.keys(), texts.strings()), { maxLength: 3 }).map(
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
      return tuple(ORIGIN, texts.keys(), query).map(([origin, path, search]) => {
        return Object.assign(new URL(origin), { pathname: path, search: String(search) })
      })
    case 'URLSearchParams':
      return query
    case 'Error':
      return texts.strings().map((message) => new Error(message))
    case 'AbortSignal':
      return constantFrom(false, true).map((aborted) => {
        return aborted ? AbortSignal.abort(new Error('aborted')) : new AbortController().signal
      })
    case 'ArrayBuffer':
      return texts.bytes().map((bytes) => bytes.buffer)
    case 'DataView':
      return texts.bytes().map((bytes) => new DataView(bytes.buffer))
    case 'Buffer':
      // Not from Node's pool, where other buffers would share its memory.
      return texts.bytes().map((bytes) => Buffer.from(bytes.buffer))
    case 'Uint8Array':
      return texts.bytes()
    case 'Headers':
    case 'Request':
    case 'Response':
    case 'FormData':
    case 'Blob':
    case 'File':
    case 'Writable':
      return web.of(name)
    case 'AbortController':
    case 'WritableStream':
    case 'TransformStream':
      return constant(name).map(() =>
        remade(
          (): object => Reflect.construct(globalThis[name], []),
          () => `new ${name}()`,
        ),
      )
    case 'BigInt64Array':
    case 'BigUint64Array':
      return integers.map((values) => new globalThis[name](values.map(BigInt)))
    default:
      return integers.map((values) => new globalThis[name](values))
  }
}
