import type { Expression, Variable } from '../ir/program.ts'

/** The value that this one is a part of, or is itself under another type, and how far down it lies. */
export function holderOf(value: Expression): [holder: Expression, steps: number] | undefined {
  if (value.kind === 'part') return [value.of, 1]
  if (value.kind === 'project') return [value.of, 0]
  if (value.kind !== 'operation') return undefined
  const steps = { getAt: 1, lookup: 1, lookupFromEnd: 1, get: 1, unwrap: 0, flattenOption: 0 }[
    value.operation as string
  ]
  return steps === undefined ? undefined : [value.args[0] as Expression, steps]
}

/** The variable that a value lies in, and how far down. */
export function rootOf(value: Expression): { variable: Variable; steps: number } | undefined {
  if (value.kind === 'variable') return { variable: value.variable, steps: 0 }
  const [holder, steps] = holderOf(value) ?? []
  const root = holder && rootOf(holder)
  return root && { variable: root.variable, steps: root.steps + (steps ?? 0) }
}
