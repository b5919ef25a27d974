// What a test says about the types of variables in each of its branches.
import type ts from 'typescript-6'
import { and, assign, knownTruth, not, or, read, truth } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { BOOL, INT, type IrType, tagOf } from '../ir/types.ts'
import { isNone, projected, unwrapped } from './coerce.ts'
import { type FunctionFrame, nested, temporary } from './frame.ts'
import { bare, symbolOf } from './syntax.ts'
import { settle, unsupported } from './unsupported.ts'
import { bindingOf } from './variables.ts'

/** A variable's value under a narrower type. */
export interface Narrowing {
  name: ts.Expression
  value: Expression
}

export interface Condition {
  holds: Expression
  yes: Narrowing[]
  no: Narrowing[]
}

export const plain = (holds: Expression): Condition => ({ holds, yes: [], no: [] })

export const opposite = ({ holds, yes, no }: Condition): Condition => ({
  holds: not(holds),
  yes: no,
  no: yes,
})

/** Narrows the variables that are not written to from `position` on. With `rebind`, each gets a new variable. */
export function narrow(
  frame: FunctionFrame,
  narrowings: Narrowing[],
  position: number,
  rebind = false,
): void {
  for (const { name, value } of narrowings) {
    const binding = bindingOf(frame, name)
    const declared = binding && frame.declared.get(binding.variable)
    if (!declared || frame.knowledge.isWritten(declared.node, position)) continue
    const narrowed = { name: binding.variable.name, type: value.type }
    if (rebind) frame.out.push(assign(narrowed, value))
    if (rebind) frame.declared.set(narrowed, declared)
    const symbol = symbolOf(frame.session.checker, bare(name)) as ts.Symbol
    frame.bindings.set(symbol, { variable: binding.variable, value: rebind ? read(narrowed) : value })
  }
}

/** Whether a value is of a type that passes a test. */
export function hasType(
  name: ts.Expression,
  value: Expression,
  passes: (type: IrType) => boolean,
): Condition {
  const { type } = value
  settle(type, INT)
  if (type.kind === 'option') {
    const isMatch = passes({ kind: 'unit', absent: type.absent })
    if (isMatch) {
      const inner = hasType(name, unwrapped(value), passes)
      return {
        holds: or(isNone(value), inner.holds),
        yes: [],
        no: inner.no.length > 0 ? inner.no : [{ name, value: unwrapped(value) }],
      }
    }
    const inner = hasType(name, unwrapped(value), passes)
    return {
      holds: and(not(isNone(value)), inner.holds),
      yes: inner.yes.length > 0 ? inner.yes : [{ name, value: unwrapped(value) }],
      no: [],
    }
  }
  if (type.kind !== 'union') return plain(truth(passes(type)))
  const [yes, no] = [true, false].map((wanted) =>
    type.members.flatMap((one, member) => (passes(one) === wanted ? member : [])),
  ) as [number[], number[]]
  const only = (members: number[]): Narrowing[] =>
    members.length === 1 ? [{ name, value: projected(value, members[0] as number) }] : []
  const holds = yes
    .map((member): Expression => ({ kind: 'is', of: value, member, type: BOOL }))
    .reduce(or, truth(false))
  return { holds, yes: only(yes), no: only(no) }
}

const ambiguous = (): never =>
  unsupported('null or undefined', 'The code tells null from undefined in a value that may be either.')

/** What `typeof` gives for a type that is neither an option nor a union. */
export function typeWord(type: IrType): string {
  if (type.kind === 'unit')
    return type.absent === 'either' ? ambiguous() : type.absent === 'null' ? 'object' : 'undefined'
  return (
    { number: 'number', bool: 'boolean', string: 'string', bigint: 'bigint', function: 'function' }[
      tagOf(type)
    ] ?? 'object'
  )
}

/** Whether a value is absent: as `wanted`, or in either way. */
export function isAbsent(name: ts.Expression, value: Expression, wanted?: string): Condition {
  const { type } = value
  if (!('absent' in type)) return plain(truth(false))
  if (wanted && type.absent === 'either') ambiguous()
  if (wanted && type.absent !== wanted) return plain(truth(false))
  return type.kind === 'unit'
    ? plain(truth(true))
    : { holds: isNone(value), yes: [], no: [{ name, value: unwrapped(value) }] }
}

/** `first && second`. The second is evaluated only if the first holds. */
export function both(
  frame: FunctionFrame,
  first: Condition,
  position: number,
  second: (frame: FunctionFrame) => Condition,
): Condition {
  if (knownTruth(first.holds) === false) return first
  const inner = nested(frame)
  narrow(inner, first.yes, position)
  const next = second(inner)
  const narrowings = {
    yes: [...first.yes, ...next.yes],
    no: knownTruth(first.holds) ? next.no : knownTruth(next.holds) ? first.no : [],
  }
  if (inner.out.length === 0) return { holds: and(first.holds, next.holds), ...narrowings }
  const holds = temporary('holds', BOOL)
  frame.out.push({
    kind: 'if',
    test: first.holds,
    yes: [...inner.out, assign(holds, next.holds)],
    no: [assign(holds, truth(false))],
  })
  return { holds: read(holds), ...narrowings }
}
