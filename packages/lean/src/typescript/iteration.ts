import type { Expression, Loop } from '../ir/program.ts'
import { assignedIn, operands } from '../ir/walk.ts'
import { VIEWS } from './coerce.ts'
import { rootOf } from './roots.ts'
import { unsupported } from './unsupported.ts'

/** What `keys()`, `values()` and `entries()` give, each with the collection that it follows as that changes. */
export const ITERATORS = new WeakMap<Expression, Expression>()

/** A loop over a list. The model takes the list as it is at the start, so the body must leave its source alone. */
export function eachLoop(loop: Omit<Extract<Loop, { kind: 'each' }>, 'kind'>, source: Expression): Loop {
  const changed = assignedIn(loop.body)
  const check = (value: Expression): void => {
    const variable = rootOf(value)?.variable
    if (variable && changed.has(variable))
      unsupported('mutation', `A loop changes ${variable.name} while it goes through it.`)
    const original = ITERATORS.get(value) ?? VIEWS.get(value)
    if (original) check(original)
    else if (value.kind === 'conditional' || (value.kind === 'operation' && value.operation === 'orElse'))
      operands(value).forEach(check)
  }
  check(source)
  return { kind: 'each', ...loop }
}
