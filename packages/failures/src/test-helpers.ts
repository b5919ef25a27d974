/** The functions that regression tests may call, by name. A file gets those that it uses. */
export const HELPERS: Record<string, string> = {
  outcomeOf: `/** Makes a call, waits for its promise or runs its generator, and gives its result or its error. */
async function outcomeOf(call: () => unknown): Promise<{ result?: unknown; error: string }> {
  try {
    const result = await call()
    if (!/Generator\\]$/.test(Object.prototype.toString.call(result))) return { result, error: '' }
    const items: unknown[] = []
    for await (const item of result as AsyncIterable<unknown>) if (items.push(item) >= 1000) break
    return { result: items, error: '' }
  } catch (error) {
    return { error: String(error) }
  }
}`,
  partOf: `/** What some keys lead to inside a value, or a note that the way there is gone. */
function partOf(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((outer, key) => (outer == null ? 'gone' : Object(outer)[key]), value)
}`,
  inTime: `/** Makes a call, and stops it after two seconds. Vitest's own timeout cannot stop a loop. */
function inTime(call: () => unknown): void {
  runInNewContext('call()', { call }, { timeout: 2000 })
}`,
  behaviourOf: `/** What a call does, in a form that is equal for two implementations that agree. */
async function behaviourOf(call: () => unknown, args: unknown[], errors: string, self?: unknown): Promise<unknown> {
  const plain = (value: unknown, outer: unknown[]): unknown => {
    if (typeof value === 'number' && Number.isSafeInteger(value)) return value + 0
    if (typeof value === 'number') return Number(Math.abs(value) < 1 ? value.toFixed(9) : value.toPrecision(10)) + 0
    if (typeof value === 'symbol') return String(value)
    if (typeof value === 'function' || outer.includes(value)) return \`[\${typeof value}]\`
    if (typeof value !== 'object' || value === null || value instanceof Date) return value
    const inner = (part: unknown): unknown => plain(part, [...outer, value])
    const type = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object'
    if (Array.isArray(value)) return value.map(inner)
    if (value instanceof Map || value instanceof Set) return [type, new Set([...value].map(inner))]
    if (value instanceof ArrayBuffer) return [type, ...new Uint8Array(value)]
    if ([RegExp, URL, URLSearchParams, Error].some((each) => value instanceof each)) return [type, String(value)]
    const keys = Reflect.ownKeys(value).filter((key) => Object.getOwnPropertyDescriptor(value, key)?.enumerable)
    return [type, Object.fromEntries(keys.map((key) => [String(key), inner(Reflect.get(value, key))]))]
  }
  // Both implementations see the same time.
  vi.setSystemTime(vi.getMockedSystemTime() ?? Date.now())
  onTestFinished(() => void vi.useRealTimers())
  try {
    const result = await call()
    if (!/Generator\\]$/.test(Object.prototype.toString.call(result)))
      return { result: result === self ? self && 'the object' : plain(result, []), args: plain(args, []) }
    const items: unknown[] = []
    for await (const item of result as AsyncIterable<unknown>) if (items.push(item) >= 1000) break
    return { result: plain(items, []), args: plain(args, []) }
  } catch (error) {
    const [type, message] = error instanceof Error ? [error.name, error.message] : [typeof error, plain(error, [])]
    return { threw: errors === 'any' || type, message: errors === 'message' ? message : undefined }
  }
}`,
  oneOf: `/** A pure callback that gives one of some results, chosen by its first two arguments. */
function oneOf<const T extends unknown[]>(...results: T): (...args: unknown[]) => T[number] {
  return (...args) => {
    const text = args.slice(0, 2).map((arg) => (Object(arg) === arg ? typeof arg : String(arg)))
    const sum = [...text.join()].reduce((all, one) => (all * 29 + one.charCodeAt(0)) % 65_521, 0)
    return results[sum % results.length]
  }
}`,
  inTurn: `/** An async callback that gives some answers in turn, and then the last one again. */
function inTurn<T>(...answers: (() => T | Promise<T>)[]): () => Promise<T> {
  let calls = 0
  return async () => (answers[Math.min(calls++, answers.length - 1)] as (typeof answers)[number])()
}`,
  formOf: `/** A form with these fields. */
function formOf(fields: [string, string | Blob][]): FormData {
  const form = new FormData()
  for (const [name, value] of fields) form.append(name, value)
  return form
}`,
  streamOf: `/** A web stream that gives these chunks and ends. */
function streamOf<T>(chunks: T[]): ReadableStream<T> {
  return new ReadableStream<T>({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk)
      controller.close()
    },
  })
}`,
  nodeStreamOf: `/** A stream of Node's that gives these chunks and ends. */
function nodeStreamOf(chunks: Uint8Array[]): Readable {
  return Readable.from(chunks, { objectMode: false })
}`,
  nodeSink: `/** A stream of Node's that drops what is written to it. */
function nodeSink(): Writable {
  return new Writable({ write: (_chunk, _encoding, done) => done() })
}`,
}

/** Where the names that those tests and functions may use come from. */
export const IMPORTS: [module: string, names: string[]][] = [
  ['node:stream', ['Readable', 'Writable']],
  ['node:vm', ['runInNewContext']],
  ['ordeal/core', ['explore', 'machine']],
  ['vitest', ['expect', 'onTestFinished', 'vi']],
]
