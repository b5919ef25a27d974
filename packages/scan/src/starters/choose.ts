import type { ExampleCall } from './recorder.ts'

/** Nobody reviews a line that is longer. */
const MAX_STATEMENT_LENGTH = 300
/** A function gets at least so many examples, even if one takes all its branches. */
const MIN_EXAMPLES = 4
const TYPICAL_ARGUMENTS_LENGTH = 16
/** A branch that no example takes matters more than a new order of branches that some do. */
const WEIGHTS: Record<string, number> = { branch: 6, result: 3, match: 3, compare: 2, again: 2 }

const textOf = ({ before, assertions }: ExampleCall): string => [...before, ...assertions].join('\n')

/** How hard an example is to read. Escapes, other scripts and runs of punctuation count for more. */
function oddness({ before, call }: ExampleCall): number {
  const text = [...before, call].join(' ')
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  return (
    25 * count(/\\|[^ -~]|\.\d{4}/g) +
    4 * count(/[!$^|~`<>*;"]/g) +
    20 * count(/__proto__|constructor|toString/g)
  )
}

/** Whether an example is short, and needs no helper beside it. */
export const isReadable = ({ before, assertions, call }: ExampleCall): boolean =>
  [...before, call, ...assertions].every(
    (statement) => statement.length <= MAX_STATEMENT_LENGTH && !/\boneOf\(/.test(statement),
  )

/**
 * Picks few examples that between them show every trait, and prefers those that read well.
 *
 * @param isKnown Whether somebody wrote this call, in a doc comment or a test.
 */
export function chooseExamples<E extends ExampleCall>(
  all: readonly E[],
  most: number,
  isKnown: (example: E) => boolean,
): E[] {
  const costs = new Map(all.map((one) => [one, isKnown(one) ? 0 : textOf(one).length / 2 + oddness(one)]))
  const shown = new Set<string>()
  const worth = (one: E): number =>
    [...one.traits].reduce(
      (sum, trait) => sum + (shown.has(trait) ? 0 : (WEIGHTS[trait.split(' ', 1)[0] as string] ?? 1)),
      0,
    ) /
    (10 + (costs.get(one) as number))
  const best = (among: readonly E[], merit: (one: E) => number): E | undefined =>
    among.map((one) => [one, merit(one)] as const).sort((a, b) => b[1] - a[1])[0]?.[0]
  const chosen: E[] = []
  for (
    let next = best(all, worth);
    next && worth(next) > 0 && chosen.length < most;
    next = best(all, worth)
  ) {
    chosen.push(next)
    for (const trait of next.traits) shown.add(trait)
  }
  // The shortest inputs are empty or nearly so, and show little of what a function is for.
  const expected = (one: E): string => one.assertions.join().split(one.call).join()
  const typicality = (one: E): number => {
    const { length } = one.call.slice(one.call.indexOf('('))
    return isKnown(one)
      ? 1
      : -oddness(one) - Math.abs(length - TYPICAL_ARGUMENTS_LENGTH) - 5 * one.after.length
  }
  while (chosen.length < Math.min(most, MIN_EXAMPLES)) {
    const taken = new Set(chosen.map(expected))
    const next = best(
      all.filter((one) => !one.threw && !taken.has(expected(one))),
      typicality,
    )
    if (!next) break
    chosen.push(next)
  }
  return chosen.sort((a, b) => (costs.get(a) as number) - (costs.get(b) as number))
}
