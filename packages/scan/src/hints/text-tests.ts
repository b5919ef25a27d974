const MAX_SITES = 200
const MAX_GROUPS = 10
const MAX_ALTERNATIVES = 64
const MAX_SUBJECT_LENGTH = 2000

/** Something that a call asked of a text. The text is often a part of the input, which can then be made to pass. */
export type TextTest =
  | { kind: 'matches'; subject: string; pattern: RegExp }
  | { kind: 'equals' | 'holds' | 'starts' | 'ends'; subject: string; wanted: readonly string[] }

/** A string, or bytes as a string with one character for each. Undefined for any other value. */
export function asText(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  return value instanceof Uint8Array && value.length <= MAX_SUBJECT_LENGTH
    ? Buffer.from(value.buffer, value.byteOffset, value.length).toString('latin1')
    : undefined
}

const isCode = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 0xffff

/** The tests of one call. Of each place in the code it keeps the first, and the last, where a parser gave up. */
export class TextTests {
  /** Each test with how it came out. Probes see neither inside a pattern, nor a guard that a text got past. */
  readonly outcomes = new Set<string>()
  private readonly first = new Map<unknown, TextTest>()
  private readonly last = new Map<unknown, TextTest>()

  /** A regular expression is about to be run. Gives a function that takes its result. */
  matched(pattern: RegExp, text: unknown): ((result: unknown) => void) | undefined {
    if (typeof text !== 'string') return undefined
    const subject = pattern.sticky ? text.slice(pattern.lastIndex) : text
    this.add(pattern.source, { kind: 'matches', subject, pattern })
    return (result) => {
      const groups = Array.isArray(result)
        ? result.slice(0, MAX_GROUPS).map((group) => Number(Boolean(group)))
        : []
      this.note(`${pattern.source} ${groups.join('')}`)
    }
  }

  /** A string or a buffer was searched. */
  searched(kind: 'holds' | 'starts' | 'ends', where: unknown, what: unknown): void {
    const isByte = typeof where !== 'string' && isCode(what)
    const [subject, sought] = [asText(where), isByte ? String.fromCharCode(what) : asText(what)]
    if (subject === undefined || sought === undefined) return
    this.add(`${kind} ${sought}`, { kind, subject, wanted: [sought] })
    const has = kind === 'holds' ? 'includes' : (`${kind}With` as const)
    this.note(`${kind} ${sought} ${subject[has](sought)}`)
    // As in `'+-'.includes(sign)`, the input may be what is sought.
    if (kind === 'holds' && sought.length === 1 && subject.length <= MAX_ALTERNATIVES)
      this.add(`in ${subject}`, { kind: 'equals', subject: sought, wanted: [...subject] })
  }

  /** Two values were compared. A number may be a byte or the code of a character. */
  compared(site: unknown, left: unknown, right: unknown): void {
    if (typeof left === 'string') this.note(`${site} ${left === right}`)
    if (left === right) return
    const [a, b] =
      isCode(left) && isCode(right)
        ? [String.fromCharCode(left), String.fromCharCode(right)]
        : [asText(left), asText(right)]
    // Past the end of a text, a parser compares `undefined` or NaN with what it expects.
    const isPastEnd = left === undefined || Number.isNaN(left)
    const wanted = isPastEnd && isCode(right) ? String.fromCharCode(right) : b
    if (wanted === undefined || (a === undefined && !isPastEnd)) return
    this.add(site, { kind: isPastEnd ? 'ends' : 'equals', subject: a ?? '', wanted: [wanted] })
  }

  /** A `switch` chose among some cases. */
  switched(site: number, value: unknown, cases: readonly unknown[]): void {
    const text = (one: unknown): unknown => (isCode(one) ? String.fromCharCode(one) : one)
    this.lookedUp(cases.map(text), site, Number.isNaN(value) ? '' : text(value ?? ''))
  }

  /** A string was looked up in a list, a set or a map. */
  lookedUp(collection: Iterable<unknown>, site: unknown, subject: unknown): void {
    if (typeof subject !== 'string') return
    const known = this.first.get(site)
    const wanted = known?.kind === 'equals' ? known.wanted : stringsOf(collection)
    if (wanted.length === 0) return
    this.add(site, { kind: 'equals', subject, wanted })
    this.note(`${wanted[0]} ${wanted.indexOf(subject)}`)
  }

  all(): TextTest[] {
    return [...this.first.values(), ...this.last.values()]
  }

  private note(outcome: string): void {
    if (this.outcomes.size < MAX_SITES) this.outcomes.add(outcome)
  }

  private add(site: unknown, test: TextTest): void {
    if (test.subject.length > MAX_SUBJECT_LENGTH) return
    if (this.first.has(site)) this.last.set(site, test)
    else if (this.first.size < MAX_SITES) this.first.set(site, test)
  }
}

function stringsOf(collection: Iterable<unknown>): string[] {
  const strings: string[] = []
  let seen = 0
  for (const item of collection) {
    if (typeof item === 'string') strings.push(item)
    if (++seen >= MAX_ALTERNATIVES) break
  }
  return strings
}
