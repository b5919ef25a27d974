/** A Lean term on one line. */
export interface Term {
  text: string
  /** How tightly it holds together, in Lean's own numbers. */
  level: number
  /** It is a decidable proposition that stands for a `Bool`. */
  isProp?: boolean
  /** Its type if Lean could not tell that from the term alone, as of `0`, `[]` or `none`. */
  needsType?: string | undefined
}

export const ATOM = 1024
export const APPLICATION = 1000

export const atom = (text: string): Term => ({ text, level: ATOM })
export const application = (text: string): Term => ({ text, level: APPLICATION })

/** The text of a term, in parentheses if it holds together less tightly than its place asks. */
export const within = (term: Term, level: number = ATOM): string =>
  term.level < level ? `(${term.text})` : term.text

/** A term whose type is plain without its context. */
export const typed = (term: Term): Term =>
  term.needsType ? atom(`(${term.text} : ${term.needsType})`) : term

/** A term as a value, which a proposition is not. */
export const asValue = (term: Term): Term => (term.isProp ? application(`decide ${within(term)}`) : term)

export const applied = (head: string, args: Term[]): Term =>
  args.length === 0 ? atom(head) : application([head, ...args.map((arg) => within(asValue(arg)))].join(' '))

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`)

/** Fills `$0`, `$1` and so on with arguments. The first is given its type, from which the others get theirs. */
export function filled(template: string, args: Term[]): string {
  return template.replace(/\$(\d)/g, (_, digit: string) => {
    const arg = asValue(args[Number(digit)] as Term)
    return within(digit === '0' ? typed(arg) : arg)
  })
}
