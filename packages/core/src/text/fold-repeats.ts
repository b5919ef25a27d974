/** A shorter run of equal items is as easy to read in full. */
const MIN_RUN = 20
const MAX_DEPTH = 6
const MAX_PARTS = 200_000
const MAX_UNIT = 8

/** How many times over `unit` stands in a text, from a place on. */
function repeatsAt(text: string, start: number, unit: string): number {
  let count = 0
  while (text.startsWith(unit, start + count * unit.length)) count++
  return count
}

/** A text as source in which each long repeat of a few characters is a call of `repeat`. */
function foldedText(text: string): string {
  const parts: string[] = []
  let written = 0
  for (let at = 0; at < Math.min(text.length, MAX_PARTS); at++) {
    for (let size = 1; size <= MAX_UNIT; size++) {
      if (text[at] !== text[at + size]) continue
      const unit = text.slice(at, at + size)
      const count = repeatsAt(text, at, unit)
      if (count < MIN_RUN) continue
      if (at > written) parts.push(JSON.stringify(text.slice(written, at)))
      parts.push(`${JSON.stringify(unit)}.repeat(${count})`)
      written = at + count * size
      at = written - 1
      break
    }
  }
  if (written < text.length || parts.length === 0) parts.push(JSON.stringify(text.slice(written)))
  return parts.join(' + ')
}

/**
 * A value as source in which runs of equal items are folded, as in `[...Array(9999).fill(0), 7]`.
 * Shrinking makes the items that do not matter equal, so those that stay in view are the ones that do.
 *
 * @param plain Prints whatever is not a list, a text or a record.
 */
export function foldRepeats(root: unknown, plain: (value: unknown) => string): string {
  let parts = 0
  const visit = (value: unknown, depth: number): string => {
    if (++parts > MAX_PARTS) throw new RangeError('The value has too many parts to fold.')
    if (typeof value === 'string') return foldedText(value)
    if (depth > MAX_DEPTH || typeof value !== 'object' || value === null) return plain(value)
    if (Object.getOwnPropertySymbols(value).length > 0) return plain(value)
    if (Array.isArray(value)) return `[${foldedItems(Array.from(value, (item) => visit(item, depth + 1)))}]`
    if (Object.getPrototypeOf(value) !== Object.prototype || Object.hasOwn(value, '__proto__'))
      return plain(value)
    return `{${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${visit(inner, depth + 1)}`)}}`
  }
  return visit(root, 0)
}

function foldedItems(items: readonly string[]): string[] {
  const folded: string[] = []
  for (let start = 0, end = 0; start < items.length; start = end) {
    while (items[end] === items[start]) end++
    if (end - start >= MIN_RUN) folded.push(`...Array(${end - start}).fill(${items[start]})`)
    else folded.push(...items.slice(start, end))
  }
  return folded
}
