import { withoutColours } from '../text/show.ts'
import type { Trace } from './trace.ts'

/**
 * The index of the step at which a machine's run failed, or undefined if only its teardown did.
 * Where rules overlap, the rule that threw need not be the last that started.
 */
export function failedStep({ steps, failure }: Pick<Trace, 'steps' | 'failure'>): number | undefined {
  if (failure.kind === 'teardown') return undefined
  const last = steps.length - 1
  if (failure.kind === 'invariant' || !steps.some((step) => 'overlap' in step)) return last
  const rules = steps.flatMap((step, index) =>
    // A violated property goes by its own name, in whichever rule it is violated.
    step.type === 'rule' && (failure.kind === 'property' || step.name === failure.name)
      ? { index, error: /^threw (.*)/s.exec(withoutColours(step.outcome))?.[1] }
      : [],
  )
  const message = withoutColours(failure.message)
  const thrower = rules.findLast(({ error }) => error !== undefined && message.includes(error))
  return (thrower ?? rules.at(-1))?.index ?? last
}
