import { show } from '@ordeal/core'
import { toStringMethod } from 'fast-check'
import { sourceOf, type Writer, writtenAs } from './value-source.ts'

const holdings = new WeakMap<object, readonly unknown[]>()

/** The values that a generated callback, promise or iterator gives out. */
export function heldBy(value: object): readonly unknown[] | undefined {
  return holdings.get(value)
}

function written<T extends object>(value: T, held: readonly unknown[], source: () => string): T {
  holdings.set(value, held)
  return Object.defineProperty(value, toStringMethod, { value: source, configurable: true })
}

const makers = new WeakMap<object, () => object>()

/**
 * A value that can be used up, such as a stream, with the way to make it again and to write it.
 *
 * @param held The generated values that are inside it.
 */
export function remade<T extends object>(make: () => T, write: Writer, held: readonly unknown[] = []): T {
  const value = writtenAs(make(), write)
  makers.set(value, () => remade(make, write, held))
  let shown: string | undefined
  return written(value, held, () => (shown ??= write(show)))
}

const isUsedUp = (value: unknown, depth = 0): boolean =>
  makers.has(value as object) ||
  (typeof value === 'object' &&
    value !== null &&
    depth < 4 &&
    (heldBy(value) ?? Object.values(value)).some((inner) => isUsedUp(inner, depth + 1)))

/** Which of so many results a callback gives. `oneOf` in regression files does the same sum. */
function pick(args: readonly unknown[], count: number): number {
  const text = args.slice(0, 2).map((arg) => (Object(arg) === arg ? typeof arg : String(arg)))
  return [...text.join()].reduce((sum, letter) => (sum * 29 + letter.charCodeAt(0)) % 65_521, 0) % count
}

/** Scanned code may change what a callback gave it, which must not change the next answer. */
export function fresh(value: unknown): unknown {
  const make = makers.get(value as object)
  if (make) return make()
  if (Array.isArray(value)) return value.map(fresh)
  if (value instanceof Date) return new Date(value)
  if (value instanceof Set) return new Set([...value].map(fresh))
  if (value instanceof Map) return new Map([...value].map(([key, inner]) => [key, fresh(inner)]))
  if (value instanceof Promise) return value.then(fresh)
  if (typeof value !== 'object' || !value || Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, fresh(inner)]))
}

/** Code that walks whatever a callback returns would walk these without end, and use up the search's time. */
const MAX_NESTED_ANSWERS = 300

let dataAnswers = 0

/** How often a generated callback has answered with text or an object, of which callers expect more than a type says. */
export const dataAnswersGiven = (): number => dataAnswers

/** A pure function that gives one of some results, chosen by its first two arguments. */
export function callback(all: readonly unknown[]): (...args: unknown[]) => unknown {
  // `oneOf` in a test gives the same object each time, and a stream can be read only once.
  const results = all.some((result) => isUsedUp(result)) ? all.slice(0, 1) : all
  let nested = 0
  const answer = (...args: unknown[]): unknown => {
    const result = results[results.length === 1 ? 0 : pick(args, results.length)]
    if (typeof result === 'string' || typeof result === 'object') dataAnswers++
    const isNested = typeof result === 'object' && result !== null && !(result instanceof Promise)
    // Not an `Error`, which an oracle could take for one that the scanned code let through.
    if (isNested && ++nested > MAX_NESTED_ANSWERS) throw 'ordeal: a generated callback was called without end'
    return fresh(result)
  }
  writtenAs(answer, (inner) => {
    const texts = results.map(inner)
    return new Set(texts).size > 1
      ? `oneOf(${texts.join(', ')})`
      : `() => ${texts[0]?.startsWith('{') ? `(${texts[0]})` : texts[0]}`
  })
  return written(answer, results, () => {
    const texts = [...new Set(results.map(show))]
    if (texts.length > 1) return `(...args) => /* by args, one of */ [${texts.join(', ')}]`
    return texts[0]?.startsWith('{') ? `() => (${texts[0]})` : `() => ${texts[0]}`
  })
}

/** A promise that is already resolved. */
export function resolved(value: unknown): Promise<unknown> {
  // A promise of a promise is that promise.
  if (value instanceof Promise) return value
  const promise = writtenAs(Promise.resolve(value), (inner) => `Promise.resolve(${inner(value)})`)
  return written(promise, [value], () => `Promise.resolve(${show(value)})`)
}

/** A generator over some items, which serves for every kind of iterable and iterator. */
export function iterator(items: readonly unknown[], kind: 'iterable' | 'asyncIterable'): object {
  function* sync(): Generator<unknown> {
    yield* items
  }
  async function* later(): AsyncGenerator<unknown> {
    yield* items
  }
  const prefix = kind === 'iterable' ? '' : 'async '
  return written(
    writtenAs(prefix ? later() : sync(), (inner) => `(${prefix}function* () { yield* ${inner(items)} })()`),
    items,
    () => `(${prefix}function* () { yield* ${show(items)} })()`,
  )
}

/** An array or a built-in with some more properties. */
export function extended(base: object, extras: object): object {
  if (Object.keys(extras).length === 0) return base
  const plain = Array.isArray(base) ? [...base] : base
  // Written before the properties are added, and by the base's own writer.
  const [source, shown] = [sourceOf(plain)?.text, show(plain)]
  const whole = Object.assign(base, extras)
  // A function has no source, so a base that has none leaves the whole with none.
  writtenAs(whole, (inner) => `Object.assign(${source ?? inner(() => {})}, ${inner(extras)})`)
  const text = `Object.assign(${shown}, ${show(extras)})`
  return written(whole, [...(heldBy(base) ?? []), ...Object.values(extras)], () => text)
}

/** A global class, which prints as its name. */
export function globalClass(name: string): object {
  const named = new Proxy(Reflect.get(globalThis, name), {
    has: (real, key) => key === toStringMethod || key in real,
    get: (real, key) => (key === toStringMethod ? (): string => name : real[key]),
  })
  return writtenAs(named, () => name)
}
