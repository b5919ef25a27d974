import { quote, valueSource } from '@ordeal/core'
import type { EndedCall } from '../call/call.ts'
import { kindOf } from '../mining/likeness.ts'

const MAX_DEPTH = 8
const MAX_MESSAGE_LENGTH = 80
const WRITTEN_AS_THEY_ARE = /^\[object (?!Object\]|Array\])/

/** The fields that a test may speak of. `onPartial` hears when some are left out, or a class is. */
function visible(value: unknown, onPartial: () => void, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return value
  if (WRITTEN_AS_THEY_ARE.test(Object.prototype.toString.call(value))) return value
  const inner = (part: unknown): unknown => visible(part, onPartial, depth + 1)
  if (Array.isArray(value)) return Array.from(value, inner)
  const isData = /^(object|Object)$/.test(kindOf(value))
  const all = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, part]) => part.enumerable)
  const kept = all.filter(
    ([name, part]) =>
      'value' in part && typeof part.value !== 'function' && (isData || !name.startsWith('_')),
  )
  const isWhole = kept.length === all.length && Object.getOwnPropertySymbols(value).length === 0
  if (!isWhole || !isData) onPartial()
  // An empty pattern would match anything.
  if (kept.length === 0 && !(isWhole && isData)) return value
  return Object.fromEntries(kept.map(([name, part]) => [name, inner(part.value)]))
}

/** The matcher that holds a value to be this one. Undefined if it cannot be written down. */
function matcherFor(value: unknown): string | undefined {
  if (value === undefined) return 'toBeUndefined()'
  if (value === null) return 'toBeNull()'
  // The last digits of a sine or a power differ between versions of Node.
  if (typeof value === 'number' && Math.abs(value) < 1e6 && String(value).length > 12)
    return `toBeCloseTo(${Number(value.toFixed(8))}, 7)`
  let matcher = typeof value === 'object' ? 'toEqual' : 'toBe'
  const expected = visible(value, () => {
    matcher = 'toMatchObject'
  })
  const source = valueSource(expected, 'js')
  return source && `${matcher}(${source})`
}

/** The start of a message. What follows a colon is often the input, or the words of one version of Node. */
function wordsOf(error: unknown): string {
  const [start = ''] = error instanceof Error ? error.message.split(/: |\n/) : []
  return start && quote([...start].slice(0, MAX_MESSAGE_LENGTH).join(''))
}

/** The statement which asserts that a call ends as it just did. Undefined if there is none. */
export function assertionOf(call: string, { ending, isDeferred }: EndedCall): string | undefined {
  if (ending.kind === 'threw') {
    const matcher = `toThrow(${wordsOf(ending.error)})`
    return isDeferred ? `await expect(${call}).rejects.${matcher}` : `expect(() => ${call}).${matcher}`
  }
  if (ending.kind !== 'returned') return undefined
  const { value, yielded, awaited } = ending
  // Node 20 has no short way to gather what an async generator yields.
  if (yielded && Symbol.asyncIterator in Object(value)) return undefined
  const matcher = matcherFor(yielded ?? value)
  return matcher && `expect(${yielded ? `[...${call}]` : awaited ? `await ${call}` : call}).${matcher}`
}

/** The statement which asserts only the type of a result, for one whose value varies. */
export function typeAssertionOf(call: string, { ending }: EndedCall): string | undefined {
  if (ending.kind !== 'returned' || ending.yielded) return undefined
  const { value, awaited } = ending
  const subject = `expect(${awaited ? 'await ' : ''}${call})`
  if (/^(string|number|boolean|bigint)$/.test(typeof value)) return `${subject}.toBeTypeOf('${typeof value}')`
  return /^(Array|Date|Map|Set)$/.test(kindOf(value))
    ? `${subject}.toBeInstanceOf(${kindOf(value)})`
    : undefined
}
