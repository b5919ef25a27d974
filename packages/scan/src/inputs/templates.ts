import { type Arbitrary, tuple } from 'fast-check'

const CASINGS: Record<string, (text: string) => string> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  Uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
}

/** Strings as `Uppercase<string>` and its kin allow them. */
export function cased(strings: Arbitrary<string>, casing: string | undefined): Arbitrary<string> {
  const change = CASINGS[casing ?? '']
  return change ? strings.map(change) : strings
}

/** What fills one hole, so that the checker divides the whole text where it was joined. */
function filling(value: unknown, next: string, isLast: boolean): string {
  const isNumber = typeof value !== 'string'
  const text = typeof value === 'number' && !Number.isFinite(value) ? '0' : String(value)
  if (isLast) return text
  // The checker gives one character to a hole that another follows at once.
  if (next === '') return isNumber ? (/\d/.exec(text)?.[0] ?? '0') : text || 'a'
  // Otherwise a hole ends where the text behind it first stands.
  const end = (text + next).indexOf(next)
  return isNumber && end < text.length ? (next.startsWith('0') ? '1' : '0') : text.slice(0, end)
}

/** The strings of a template literal type. */
export const templates = (
  texts: readonly string[],
  holes: readonly Arbitrary<unknown>[],
): Arbitrary<string> =>
  tuple(...holes).map((values) =>
    String.raw(
      { raw: texts },
      ...values.map((value, at) => filling(value, texts[at + 1] ?? '', at === values.length - 1)),
    ),
  )
