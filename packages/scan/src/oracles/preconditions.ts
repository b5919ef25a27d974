import type { Signature } from '@ordeal/signatures'
import type { Input } from '../inputs/input.ts'

const isNumeric = (value: unknown): value is number => typeof value === 'number' || typeof value === 'bigint'

/** Words of a `@param` text, and the values that they rule out. */
const RULES: [words: RegExp, rulesOut: (value: unknown) => boolean][] = [
  [/\bnon-?negative\b|\bnot be negative\b|>= ?0\b/i, (value) => isNumeric(value) && !(value >= 0)],
  [/\bpositive\b|\bgreater than (0|zero)\b|> ?0\b/i, (value) => isNumeric(value) && !(value > 0)],
  [/\binteger\b|\bwhole number\b/i, (value) => typeof value === 'number' && !Number.isInteger(value)],
  [/\bfinite\b/i, (value) => typeof value === 'number' && !Number.isFinite(value)],
  [/\bnon-?zero\b|\bnot be (0|zero)\b/i, (value) => isNumeric(value) && Number(value) === 0],
  [
    /\bnon-?empty\b|\bnot be empty\b|\bat least one\b/i,
    (value) => (Object(value).length ?? Object(value).size) === 0,
  ],
]

const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`
const RANGES = [
  `between ${NUMBER} and ${NUMBER}`,
  `(?:from|range(?: of)?) ${NUMBER} (?:to|through) ${NUMBER}`,
  `(?:range|interval|in|within) [[(]${NUMBER}, ?${NUMBER}[\\])]`,
  `[[(]${NUMBER} ?(?:-|–|\\.\\.+|to) ?${NUMBER}[\\])]`,
].map((source) => new RegExp(source, 'i'))

/** What a text rules out by giving a range, such as "between 0 and 1" or "(0-255)". */
function outsideRange(text: string): ((value: unknown) => boolean)[] {
  const [, low, high] = RANGES.map((range) => range.exec(text)).find(Boolean) ?? []
  if (!(Number(low) < Number(high))) return []
  return [(value) => isNumeric(value) && !(value >= Number(low) && value <= Number(high))]
}

type Test = (args: readonly unknown[]) => boolean

const differInLength: Test = (args) => new Set(args.filter(Array.isArray).map((list) => list.length)).size > 1

function testsOf({ doc, parameters }: Signature): Test[] {
  // With one parameter, a demand anywhere in the comment can only be about it.
  const demands = parameters.length === 1 ? doc.match(/\b(must|expects|assumes|requires)\b[^.\n]*/gi) : null
  const tests = parameters.flatMap(({ doc: own, rest }, index) => {
    const text = [own, ...(demands ?? [])].join('\n')
    const worded = RULES.flatMap(([words, rulesOut]) => (words.test(text) ? rulesOut : []))
    return [...worded, ...outsideRange(text)].map(
      (rulesOut): Test =>
        (args) =>
          rulesOut(rest ? args.slice(index) : args[index]),
    )
  })
  return /\b(same|equal) (length|size)\b/i.test(doc) ? [differInLength, ...tests] : tests
}

const known = new WeakMap<Signature, Test[]>()

/** Whether the doc comment tells callers not to pass this input. */
export function isRuledOut({ signature, args }: Input): boolean {
  const tests = known.get(signature) ?? testsOf(signature)
  known.set(signature, tests)
  return tests.some((test) => test(args))
}
