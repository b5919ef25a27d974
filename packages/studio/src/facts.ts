import type { ShownFailure } from './result.ts'

/** The short facts of a failure, each with its name, in the order in which every report gives them. */
export function factsOf({
  invariant,
  counterexample,
  call,
  expected,
  actual,
}: ShownFailure): [string, string][] {
  const facts: [string, string | undefined][] = [
    ['Invariant', invariant],
    ['Counterexample', counterexample],
    ['Call', call],
    [expected?.label ?? '', expected?.text],
    [actual?.label ?? '', actual?.text],
  ]
  return facts.flatMap(([name, text]): [string, string][] => (text === undefined ? [] : [[name, text]]))
}
