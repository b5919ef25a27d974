import { Readable, Writable } from 'node:stream'
import { type Arbitrary, array, constant, constantFrom, integer, oneof, tuple } from 'fast-check'
import { weighted } from './scalars.ts'
import { fresh, remade } from './stand-ins.ts'
import type { TextMaker } from './text/text-maker.ts'
import type { Writer } from './value-source.ts'

// Each value here is made from plain data, and is printed and saved as the expression that makes it again.
// `formOf`, `streamOf`, `nodeStreamOf`, `nodeSink` and `inTurn` in regression files do the same as this code.

type WebClass = 'Headers' | 'Request' | 'Response' | 'FormData' | 'Blob' | 'File' | 'Writable'
type WebField = [name: string, value: string]

const MEDIA_TYPES = [
  'text/plain',
  'application/json',
  'application/json; charset=utf-8',
  'application/x-www-form-urlencoded',
  'application/octet-stream',
  'text/html',
  'text/event-stream',
]
const HEADERS: Record<string, string[]> = {
  'content-type': MEDIA_TYPES,
  accept: ['*/*', 'application/json', 'text/html,application/xml;q=0.9'],
  authorization: ['Bearer a', 'Basic YTpi'],
  'content-length': ['0', '1', '100'],
  cookie: ['a=1', 'a=1; b=2'],
  'set-cookie': ['a=1; Path=/; Max-Age=60'],
  location: ['/a', 'https://example.test/a'],
  'retry-after': ['0', '1', 'Thu, 29 Feb 2024 12:30:00 GMT'],
  'cache-control': ['no-store', 'max-age=60'],
  range: ['bytes=0-1'],
}
const STATUSES = [200, 200, 200, 201, 204, 301, 304, 400, 401, 404, 408, 429, 500, 503]
const HAS_NO_BODY = [204, 205, 304]
const ORIGIN = 'https://example.test/'

const present = <T extends object>(fields: T): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T

/** An instance of a class, written as the call of its constructor. Empty options at the end are left out. */
function constructed<A extends unknown[]>(name: string, make: (...args: A) => object, ...args: A): object {
  const last = args.at(-1)
  const isEmpty = Object(last) === last && Object.keys(last as object).length === 0 && args.length > 1
  const write: Writer = (inner) =>
    `new ${name}(${args
      .slice(0, isEmpty ? -1 : undefined)
      .map(inner)
      .join(', ')})`
  return remade(() => make(...args), write, args)
}

/** A web stream that gives some chunks and ends. */
export function stream(chunks: unknown[]): object {
  const start = (controller: ReadableStreamDefaultController): void => {
    for (const chunk of chunks) controller.enqueue(fresh(chunk))
    controller.close()
  }
  return remade(
    () => new ReadableStream({ start }),
    (inner) => `streamOf(${inner(chunks)})`,
    chunks,
  )
}

/** The same as a stream of Node's. */
export const nodeStream = (chunks: unknown[]): object =>
  remade(
    () => Readable.from(chunks, { objectMode: false }),
    (inner) => `nodeStreamOf(${inner(chunks)})`,
    chunks,
  )

function form(fields: [string, string | Blob][]): object {
  const make = (): FormData => {
    const data = new FormData()
    for (const [name, value] of fields) data.append(name, value)
    return data
  }
  return remade(make, (inner) => `formOf(${inner(fields)})`, fields)
}

/** A `fetch` that gives some responses in turn, and then the last one again. Undefined stands for a network error. */
function fetchOf(answers: readonly (object | undefined)[]): object {
  const make = (): (() => Promise<unknown>) => {
    let calls = 0
    return async () =>
      fresh(answers[Math.min(calls++, answers.length - 1)]) ?? Promise.reject(new TypeError('fetch failed'))
  }
  const write: Writer = (inner) => {
    const each = answers.map(
      (one) => `() => ${one ? inner(one) : "Promise.reject(new TypeError('fetch failed'))"}`,
    )
    return each.length === 1 ? `async ${each[0]}` : `inTurn(${each.join(', ')})`
  }
  return remade(make, write, answers)
}

/** Makes the values of the web's classes for one signature. */
export class WebValues {
  private readonly texts: TextMaker
  private readonly data: () => Arbitrary<unknown>

  /** @param data Gives the values that bodies hold as JSON. */
  constructor(texts: TextMaker, data: () => Arbitrary<unknown>) {
    this.texts = texts
    this.data = data
  }

  of(name: WebClass): Arbitrary<object> {
    const { texts } = this
    switch (name) {
      case 'Headers':
        return this.fields().map((fields) => constructed(name, (all) => new Headers(all), fields))
      case 'Request':
        return this.requests()
      case 'Response':
        return this.responses()
      case 'FormData': {
        const value = weighted<string | Blob>([4, texts.strings()], [1, this.of('File') as Arbitrary<Blob>])
        return array(tuple(texts.keys(), value), { maxLength: 4 }).map(form)
      }
      case 'Blob':
        return this.contents().map((args) =>
          constructed(name, (parts, options) => new Blob(parts, options), ...args),
        )
      case 'File':
        return tuple(this.contents(), texts.strings('filename')).map(([[parts, options], file]) =>
          // Left out, the time would be that of the call, and a replay would differ.
          constructed(name, (...args) => new File(...args), parts, file, { ...options, lastModified: 0 }),
        )
      default:
        return constant(name).map(() =>
          remade(
            () => new Writable({ write: (_chunk, _encoding, done): void => done() }),
            () => 'nodeSink()',
          ),
        )
    }
  }

  /** Functions that stand for `fetch`. None reaches the network. */
  fetches(): Arbitrary<object> {
    const answer = weighted<object | undefined>([6, this.responses()], [1, constant(undefined)])
    return array(answer, { minLength: 1, maxLength: 3 }).map(fetchOf)
  }

  private contents(): Arbitrary<[parts: (string | Uint8Array<ArrayBuffer>)[], options: { type?: string }]> {
    const parts = array(oneof(this.texts.strings(), this.texts.bytes()), { maxLength: 2 })
    return tuple(
      parts,
      constantFrom(undefined, ...MEDIA_TYPES).map((type) => present({ type }) as { type?: string }),
    )
  }

  /** Names and values that `Headers` accepts. Some names are words that the code looks for. */
  private fields(): Arbitrary<WebField[]> {
    const { texts } = this
    const common = Object.entries(HEADERS).map(([name, values]) =>
      tuple(constant(name), oneof(constantFrom(...values), texts.around(values))),
    )
    const field = weighted<WebField>(
      [2, common[0] as Arbitrary<WebField>],
      [2, oneof(...common)],
      [2, tuple(texts.words(), texts.strings())],
    )
    const allowed = ([name, value]: WebField): WebField => [
      name.replace(/[^\w!#$%&'*+.^`|~-]/g, '') || 'x',
      value.replace(/[^\t -~\xa0-\xff]/g, '').trim(),
    ]
    return array(field.map(allowed), { maxLength: 4 })
  }

  /** A body, mostly of JSON, and the headers beside it. */
  private messages(): Arbitrary<[body: string | null, headers: WebField[] | undefined]> {
    const json = this.data().map((value) => JSON.stringify(value) ?? '')
    const body = weighted<string | null>([1, constant(null)], [4, json], [2, this.texts.strings('body')])
    return tuple(
      body,
      this.fields().map((fields) => (fields.length > 0 ? fields : undefined)),
    )
  }

  private requests(): Arbitrary<object> {
    const { texts } = this
    const urls = tuple(texts.strings('path'), oneof(constant(''), texts.strings('query'))).map(
      ([pathname, search]) => Object.assign(new URL(ORIGIN), { pathname, search }).href,
    )
    const methods = constantFrom('GET', 'POST', 'GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS')
    return tuple(urls, methods, this.messages()).map(([url, method, [text, headers]]) => {
      const body = text === null || /^(GET|HEAD)$/.test(method) ? undefined : text
      const init = present({ method: method === 'GET' ? undefined : method, headers, body }) as RequestInit
      return constructed('Request', (...args) => new Request(...args), url, init)
    })
  }

  private responses(): Arbitrary<object> {
    const statuses = weighted([5, constantFrom(...STATUSES)], [1, integer({ min: 200, max: 599 })])
    return tuple(statuses, this.messages()).map(([status, [text, headers]]) => {
      const init = present({ status: status === 200 ? undefined : status, headers }) as ResponseInit
      return constructed(
        'Response',
        (...args) => new Response(...args),
        HAS_NO_BODY.includes(status) ? null : text,
        init,
      )
    })
  }
}
