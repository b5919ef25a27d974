import { not, truth } from '../ir/build.ts'
import { canThrow, mayThrow } from '../ir/flow.ts'
import type { Expression } from '../ir/program.ts'
import { functionLines, ifLines, letLines } from './layout.ts'
import { constructed, literalTerm } from './literals.ts'
import { bound, connected, type Line, need, negated, operationTerm } from './operation-term.ts'
import { patternText } from './pattern-term.ts'
import { CONDITIONS, type OperationNode } from './rule.ts'
import { binders, type EmitScope, exitsOfBody, inMonad, nameOf, typeTerm, yielding } from './scope.ts'
import { application, applied, asValue, atom, type Term, typed, within } from './term.ts'
import { assuming, forgetting, onPath, START } from './termination.ts'

type NodeOf<Kind> = Expression & { kind: Kind }

/** A term, and the lines that must come before it. */
export function termAt(scope: EmitScope, node: Expression): { before: string[]; term: Term } {
  const line: Line = { ...scope, before: [] }
  return { term: termOf(line, node), before: line.before }
}

/** The scope of a branch. Lean knows nothing of a test whose value was worked out on an earlier line. */
export const branchScope = (scope: EmitScope, test: Expression, isPlain: boolean): EmitScope =>
  isPlain ? { ...scope, path: assuming(scope.path, test) } : scope

/** Lines that end by giving a value. A last action that is only bound and given back is the last line itself. */
export function finished(scope: EmitScope, { before, term }: { before: string[]; term: Term }): string[] {
  const last = before.at(-1) ?? ''
  if (last.startsWith(`let ${term.text} : `) && last.includes(' ← '))
    return [...before.slice(0, -1), last.slice(last.indexOf(' ← ') + 3)]
  return [...before, yielding(scope, term)]
}

function conditionalTerm(line: Line, node: Omit<NodeOf<'conditional'>, 'kind'>): Term {
  const { before, term: test } = termAt(line, node.test)
  line.before.push(...before)
  const scope = { ...line, monadic: line.copy.checked || mayThrow(node.yes) || mayThrow(node.no) }
  const yes = termAt(branchScope(scope, node.test, before.length === 0), node.yes)
  const no = termAt(branchScope(scope, not(node.test), before.length === 0), node.no)
  const type = typeTerm(line, node.type).text
  if (yes.before.length + no.before.length === 0) {
    const text = `if ${test.text} then ${within(asValue(yes.term), 1)} else ${asValue(no.term).text}`
    return { text, level: 0, needsType: (yes.term.needsType ?? no.term.needsType) && type }
  }
  const name = line.owner.locals.fresh('value')
  const lines = ifLines(test.text, finished(scope, yes), finished(scope, no))
  line.before.push(...letLines(name, type, lines, scope.monadic))
  return atom(name)
}

function logicTerm(line: Line, node: OperationNode): Term {
  const [left, right] = node.args as [Expression, Expression]
  if (node.operation === 'not') {
    if (left.kind === 'operation' && left.operation === 'isNone')
      return atom(`${within(typed(termOf(line, left.args[0] as Expression)))}.isSome`)
    if (left.kind !== 'operation' || left.operation !== 'equal') return negated(termOf(line, left))
    const [a, b] = left.args.map((one) => asValue(termOf(line, one))) as [Term, Term]
    return { text: `${within(b.needsType ? typed(a) : a, 51)} ≠ ${within(b, 51)}`, level: 50, isProp: true }
  }
  const first = termOf(line, left)
  const scope = { ...line, monadic: line.copy.checked || mayThrow(right) }
  const second = termAt(scope, right)
  const isAnd = node.operation === 'and'
  if (second.before.length === 0) return connected(isAnd ? 'and' : 'or', first, second.term)
  const [rest, settled] = [finished(scope, second), finished(scope, termAt(scope, truth(!isAnd)))]
  const name = line.owner.locals.fresh('value')
  const lines = isAnd ? ifLines(first.text, rest, settled) : ifLines(first.text, settled, rest)
  line.before.push(...letLines(name, 'Bool', lines, scope.monadic))
  return atom(name)
}

function lambdaTerm(line: Line, { parameters, body, type }: NodeOf<'lambda'>): Term {
  const result = type.kind === 'function' ? type.result : type
  const scope = { ...line, monadic: line.copy.checked || canThrow(body), path: forgetting(START, parameters) }
  const head = parameters.length > 0 ? binders(scope, parameters) : ['(_ : Unit)']
  const calls = line.self.calls.length
  const [only] = body
  const short = !scope.monadic && only?.kind === 'return' ? termAt(scope, only.value) : undefined
  const lines = short ? finished(scope, short) : line.copy.block(body, scope, exitsOfBody(scope, result))
  line.self.calls.fill(START, calls)
  if (short?.before.length === 0)
    return { text: `fun ${head.join(' ')} => ${typed(asValue(short.term)).text}`, level: 0 }
  const name = line.owner.locals.fresh('callback')
  const resultType = inMonad(scope, typeTerm(scope, result))
  line.before.push(...functionLines(['let', name, ...head], resultType, lines, scope.monadic))
  return atom(name)
}

function callTerm(line: Line, node: NodeOf<'call'>): Term {
  const { callee } = node
  const args = node.args.map((arg) => typed(termOf(line, arg)))
  const isSelf = callee === line.owner.source
  if (isSelf) {
    const values = callee.parameters.map(
      (one, index) => [one, onPath(line.path, node.args[index] as Expression)] as const,
    )
    line.self.calls.push({ facts: line.path.facts, values: new Map(values) })
  }
  const plain = node.args.map((arg, index) =>
    arg.kind === 'literal' && arg.value !== null ? literalTerm(line, arg) : args[index],
  )
  const call = applied(isSelf ? line.self.head : line.copy.globals.of(callee, callee.name), plain as Term[])
  if (line.copy.checked || canThrow(callee.body)) return bound(line, call.text, node)
  return isSelf ? application(call.text) : call
}

function partTerm(line: Line, { of, index }: NodeOf<'part'>): Term {
  const whole = typed(termOf(line, of))
  if (of.type.kind === 'record') return atom(`${within(whole)}.${line.copy.types.parts(of.type)[index]}`)
  const count = of.type.kind === 'tuple' ? of.type.items.length : 0
  return count === 1 ? whole : atom(`${within(whole)}${'.2'.repeat(index)}${index < count - 1 ? '.1' : ''}`)
}

function unionTerm(line: Line, node: Extract<Expression, { member: number }>): Term {
  const union = node.kind === 'inject' ? node.type : node.of.type
  if (union.kind !== 'union') throw new Error(`The operation ${node.kind} needs a union.`)
  const name = `.${line.copy.types.parts(union)[node.member]}`
  const value = termOf(line, node.of)
  const needsType = typeTerm(line, node.type).text
  if (node.kind === 'inject') return { ...applied(name, [value]), needsType }
  const test = atom(`(${within(typed(value))} matches ${name} _)`)
  if (node.kind === 'is') return test
  if (line.copy.checked) need(line, test, CONDITIONS.member)
  return atom(`(match ${typed(value).text} with | ${name} value => value | _ => default : ${needsType})`)
}

function termOf(line: Line, node: Expression): Term {
  const all = (nodes: Expression[]): Term[] => nodes.map((one) => termOf(line, one))
  switch (node.kind) {
    case 'literal':
      return literalTerm(line, node)
    case 'variable':
      return atom(nameOf(line, node.variable))
    case 'arbitrary':
      return { ...atom('default'), needsType: typeTerm(line, node.type).text }
    case 'operation':
      if (['and', 'or', 'not'].includes(node.operation)) return logicTerm(line, node)
      return operationTerm(line, node, all(node.args))
    case 'construct':
      return constructed(line, node, all(node.args))
    case 'part':
      return partTerm(line, node)
    case 'conditional':
      return conditionalTerm(line, node)
    case 'call':
      return callTerm(line, node)
    case 'apply': {
      const call = applied(
        within(termOf(line, node.callee)),
        node.args.length > 0 ? all(node.args) : [atom('()')],
      )
      return line.copy.checked ? bound(line, call.text, node) : call
    }
    case 'lambda':
      return lambdaTerm(line, node)
    case 'search': {
      const args = [application(patternText(node.pattern)), termOf(line, node.of), atom(`${node.all}`)]
      if (!line.copy.checked) return applied('Js.Regex.search', args)
      line.copy.conditions.add(CONDITIONS.search)
      return bound(line, `${applied('Js.Regex.searchChecked', args).text} "${CONDITIONS.search}"`, node)
    }
    case 'assume':
      need(line, termOf(line, node.test), node.condition, node.undefinedBehaviour)
      return termOf(line, node.value)
    default:
      return unionTerm(line, node)
  }
}
