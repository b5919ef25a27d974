import type { Target } from '@ordeal/signatures'

/** A word of a function's name, and the words of those that undo it. */
const UNDONE_BY: Record<string, string[]> = {
  encode: ['decode'],
  stringify: ['parse'],
  serialize: ['deserialize', 'unserialize', 'parse'],
  serialise: ['deserialise', 'parse'],
  format: ['parse'],
  dump: ['load', 'parse'],
  escape: ['unescape'],
  quote: ['unquote'],
  pack: ['unpack'],
  marshal: ['unmarshal'],
  compress: ['decompress', 'uncompress'],
  deflate: ['inflate'],
  encrypt: ['decrypt'],
  flatten: ['unflatten'],
  to: ['from'],
}

const wordsOf = (name: string): string[] =>
  name.split(/_|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=\.)/).map((word) => word.toLowerCase())

/** The function whose name says that it undoes this one: `decodePath` for `encodePath`, `bToA` for `aToB`. */
export function inverseOf<F extends Pick<Target, 'name'> & { isClass?: boolean }>(
  target: Pick<Target, 'name'>,
  others: readonly F[],
): F | undefined {
  const words = wordsOf(target.name)
  const names = words.flatMap((word, index) =>
    Object.hasOwn(UNDONE_BY, word)
      ? (UNDONE_BY[word] ?? []).map((other) => words.with(index, other).join())
      : [],
  )
  const to = words.indexOf('to')
  if (to > 0) names.push([...words.slice(to + 1), 'to', ...words.slice(0, to)].join())
  const callable = others.filter((other) => !other.isClass && other.name !== target.name)
  return names.flatMap((name) => callable.filter((other) => wordsOf(other.name).join() === name))[0]
}
