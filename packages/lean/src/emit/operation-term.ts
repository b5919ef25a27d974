import { mayThrow } from '../ir/flow.ts'
import type { Expression } from '../ir/program.ts'
import { leanString } from './names.ts'
import { CONDITIONS, type DomainNeed, type EmitRule, type OperationNode } from './rule.ts'
import { boundOn, ruleFor } from './rules.ts'
import { type EmitScope, typeTerm } from './scope.ts'
import { APPLICATION, ATOM, asValue, atom, filled, type Term, typed, within } from './term.ts'

/** A place in a definition, with the lines that must come before the term that is being written. */
export interface Line extends EmitScope {
  before: string[]
}

/** Runs a monadic term on a line of its own, and gives its result. */
export function bound(line: Line, action: string, { type }: Expression): Term {
  const name = line.owner.locals.fresh('value')
  line.before.push(`let ${name} : ${typeTerm(line, type).text} ← ${action}`)
  return atom(name)
}

/** A term that is short enough to be written twice. */
function named(line: Line, term: Term): Term {
  if (/^[\w']+$/.test(term.text)) return term
  const name = line.owner.locals.fresh('value')
  line.before.push(`let ${name} := ${typed(asValue(term)).text}`)
  return atom(name)
}

/** Makes the checked copy test a condition of the domain. */
export function need(line: Line, test: Term, condition: string, isUndefined = false): void {
  line.copy.conditions.add(condition)
  line.before.push(`Js.need ${within(test)} ${leanString(condition)}${isUndefined ? ' true' : ''}`)
}

const needAll = (line: Line, needs: DomainNeed[], args: Term[]): void => {
  for (const [test, condition] of needs) need(line, { text: filled(test, args), level: 0 }, condition)
}

function levelOf(template: string): number {
  let outer = template
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, '_')
  if (!outer.includes(' ')) return ATOM
  if (outer.includes(' = ')) return 50
  return / (\+\+|::) /.test(outer) ? 65 : APPLICATION
}

function written(scope: EmitScope, { lean, isProp = false }: EmitRule, node: Expression, args: Term[]): Term {
  const [left, right] = args.map(asValue) as [Term, Term]
  if (lean === '$0') return left
  if (typeof lean === 'string') {
    const template = lean.replace('$T', () => '\0')
    const text = filled(template, args).replace('\0', () => typeTerm(scope, node.type).text)
    return { text, level: levelOf(lean), isProp }
  }
  const [operator, level] = lean
  // The operands of a shift or of `++` may differ in type, so Lean cannot tell the type of one from the other.
  const isLoose = operator === '++' || level === 75
  const first = isLoose || right.needsType ? typed(left) : left
  const second = isLoose ? typed(right) : right
  return {
    text: `${within(first, level + Number(isProp))} ${operator} ${within(second, level + 1)}`,
    level,
    isProp,
  }
}

/** An operation on operands that are already written. */
export function operationTerm(line: Line, node: OperationNode, operands: Term[]): Term {
  const rule = ruleFor(node)
  const { checked } = line.copy
  const args = checked && rule.needs?.length ? operands.map((one) => named(line, one)) : operands
  if (checked) needAll(line, rule.needs ?? [], args)
  if (checked && node.operation === 'sort') line.copy.conditions.add(CONDITIONS.order)
  const callback = node.args.at(-1)
  const isMonadic = checked || (callback?.kind === 'lambda' && mayThrow(callback))
  const result =
    rule.monadic && isMonadic
      ? bound(line, filled(rule.monadic, args), node)
      : written(line, rule, node, args)
  const limit = checked && rule.grows && boundOn(node)
  if (!limit) return result
  const value = named(line, result)
  needAll(line, [limit], [value])
  return value
}

/** The negation of a term. */
export function negated(term: Term): Term {
  return term.isProp
    ? { text: `¬${within(term)}`, level: 40, isProp: true }
    : { text: `!${within(term, APPLICATION)}`, level: 34 }
}

/** `and` or `or` of two terms. */
export function connected(operation: 'and' | 'or', left: Term, right: Term): Term {
  const isProp = Boolean(left.isProp || right.isProp)
  const level = operation === 'and' ? 35 : 30
  const operator = { and: isProp ? '∧' : '&&', or: isProp ? '∨' : '||' }[operation]
  const side = (term: Term): string => within(term, Boolean(term.isProp) === isProp ? level : 51)
  return { text: `${side(left)} ${operator} ${side(right)}`, level, isProp }
}
