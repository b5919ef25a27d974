import { valueSource } from '@ordeal/core'
import { localName } from '@ordeal/failures'
import { toStringMethod } from 'fast-check'

export { localName }

/** How to write a value that is no plain data. `inner` writes the values that it holds. */
export type Writer = (inner: (value: unknown) => string) => string

const writers = new WeakMap<object, { write: Writer; uses?: string }>()

/** Says how a generated value is written in a test. */
export function writtenAs<T extends object>(value: T, write: Writer): T {
  writers.set(value, { write })
  return value
}

const results = new WeakSet<object>()

/** Whether an export of the scanned module made this value, and not a generator. */
export const isMade = (value: object): boolean => results.has(value)

/** Gives a function that notes of a result, unless it is plain data, that this call of an export made it. */
export function noteMaker(
  name: string,
  args: readonly unknown[],
  shown: string,
): (value: unknown) => unknown {
  // Written now, as the call may change its arguments.
  const list = sourceOf(args)
  return (value) => {
    if (Object(value) === value) results.add(value as object)
    if (Object(value) !== value || valueSource(value, 'ts') !== undefined) return value
    const made = value as object
    if (list)
      writers.set(made, {
        write: () => `${shown.startsWith('new ') ? 'new ' : ''}${localName(name)}(${list.text.slice(1, -1)})`,
        uses: name,
      })
    if (Object.isExtensible(made))
      Object.defineProperty(made, toStringMethod, { value: () => shown, configurable: true })
    return value
  }
}

/** An expression that makes a generated value again, and the exports that it calls. Undefined if there is none. */
export function sourceOf(root: unknown): { text: string; uses: string[] } | undefined {
  const uses: string[] = []
  const text = valueSource(root, 'ts', (value, inner) => {
    if (typeof value === 'symbol') return Symbol.keyFor(value) && `Symbol.for(${inner(Symbol.keyFor(value))})`
    const writer = writers.get(value as object)
    if (writer?.uses) uses.push(writer.uses)
    if (writer) return writer.write(inner)
    if (value instanceof AbortSignal)
      return value.aborted ? "AbortSignal.abort(new Error('aborted'))" : 'new AbortController().signal'
    if (value instanceof DataView) return `new DataView(${inner(value.buffer)})`
    // Inferred, the type of the entries fits the parameter's.
    if (value instanceof Map) return `new Map(${inner([...value])})`
    return value instanceof Error && value.constructor === Error
      ? `new Error(${inner(value.message)})`
      : undefined
  })
  return text === undefined ? undefined : { text, uses }
}
