// Statements become nested terms: an assignment is a `let` that shadows, and a jump is its continuation.
import { not } from '../ir/build.ts'
import { canThrow, jumpsOutOf, liveBefore, waysOut } from '../ir/flow.ts'
import type { Expression, Statement } from '../ir/program.ts'
import { tupleOf } from '../ir/types.ts'
import { assignedIn } from '../ir/walk.ts'
import { branchScope, finished, termAt } from './expressions.ts'
import { functionLines, ifLines, letLines, matchLines } from './layout.ts'
import { loopLines } from './loops.ts'
import { leanString } from './names.ts'
import {
  binders,
  type Continuation,
  type EmitScope,
  type Exits,
  inMonad,
  nameOf,
  packed,
  typeTerm,
  yielding,
} from './scope.ts'
import { applied, asValue, atom, typed } from './term.ts'
import { afterAssigning, forgetting } from './termination.ts'

type If = Extract<Statement, { kind: 'if' }>
type BranchingStatement = If | Extract<Statement, { kind: 'block' }>

/** The continuation that runs some statements and then goes on to an exit. */
function before(body: Statement[], exits: Exits): Continuation {
  if (body.length === 0) return exits.next
  const labels = new Map([...exits.labels].map(([label, { live }]) => [label, live]))
  let live: Continuation['live'] | undefined
  return {
    get live() {
      live ??= liveBefore(body, {
        next: exits.next.live,
        break: exits.break?.live,
        continue: exits.continue?.live,
        labels,
      })
      return live
    },
    write: (scope) => blockLines(body, scope, exits),
    isSmall: false,
    isPortable: exits.next.isPortable && jumpsOutOf(body).every(({ kind }) => kind === 'return'),
  }
}

/** A test of an option or a union, whose branch begins by taking the value out, reads best as a `match`. */
function asMatch({ test, yes, no }: If, scope: EmitScope, exits: Exits): string[] | undefined {
  if (test.kind === 'operation' && test.operation === 'not')
    return asMatch({ kind: 'if', test: not(test), yes: no, no: yes }, scope, exits)
  const isOption = test.kind === 'operation' && test.operation === 'isNone'
  const subject = isOption ? test.args[0] : test.kind === 'is' ? test.of : undefined
  if (subject?.kind !== 'variable') return undefined
  const isSubject = (node: Expression | undefined): boolean =>
    node?.kind === 'variable' && node.variable === subject.variable
  const arm = (body: Statement[], member?: number): [string, string[]] | undefined => {
    const [first, ...rest] = body
    if (first?.kind !== 'assign') return undefined
    const { value, variable } = first
    const inner = { ...scope, path: forgetting(scope.path, [variable]) }
    if (value.kind === 'operation' && value.operation === 'unwrap' && isSubject(value.args[0]))
      return [`some ${nameOf(scope, variable)}`, blockLines(rest, inner, exits)]
    if (
      value.kind !== 'project' ||
      value.member !== member ||
      !isSubject(value.of) ||
      subject.type.kind !== 'union'
    )
      return undefined
    return [
      `.${scope.copy.types.parts(subject.type)[member]} ${nameOf(scope, variable)}`,
      blockLines(rest, inner, exits),
    ]
  }
  const name = nameOf(scope, subject.variable)
  if (test.kind !== 'is') {
    const some = arm(no)
    return some && matchLines(name, [['none', blockLines(yes, scope, exits)], some])
  }
  const chosen = arm(yes, test.member)
  const isPair = subject.type.kind === 'union' && subject.type.members.length === 2
  const other = chosen && isPair ? arm(no, 1 - test.member) : undefined
  return chosen && matchLines(name, [chosen, other ?? ['_', blockLines(no, scope, exits)]])
}

function branches(statement: BranchingStatement, scope: EmitScope, exits: Exits): string[] {
  if (statement.kind === 'block')
    return blockLines(statement.body, scope, {
      ...exits,
      labels: new Map(exits.labels).set(statement.label, exits.next),
    })
  const match = asMatch(statement, scope, exits)
  if (match) return match
  const { test, yes, no } = statement
  const { before: lines, term } = termAt(scope, test)
  const branch = (body: Statement[], holds: Expression): string[] =>
    blockLines(body, branchScope(scope, holds, lines.length === 0), exits)
  return [...lines, ...ifLines(term.text, branch(yes, test), branch(no, not(test)))]
}

/** Writes what follows once: after the branches if none jumps away, and otherwise as a local function. */
function branchingLines(statement: BranchingStatement, scope: EmitScope, exits: Exits): string[] {
  const { next } = exits
  if (next.isSmall || waysOut(statement) <= 1) return branches(statement, scope, exits)
  const changed = [...assignedIn([statement])].filter((variable) => next.live.has(variable))
  const later = { ...scope, path: forgetting(scope.path, changed) }
  const small = { isSmall: true, isPortable: false }
  if (jumpsOutOf([statement]).length === 0) {
    const inner = { ...scope, monadic: scope.copy.checked || canThrow([statement]) }
    const yields = typeTerm(scope, tupleOf(...changed.map(({ type }) => type)))
    const state = packed(scope, changed)
    const give = { ...small, live: new Set(changed), write: (at: EmitScope) => [yielding(at, state)] }
    const lines = branches(statement, inner, { ...exits, next: give, yields })
    return [
      ...letLines(changed.length > 0 ? state.text : '_', yields.text, lines, inner.monadic),
      ...next.write(later),
    ]
  }
  const name = scope.owner.locals.fresh('next')
  const head = changed.length > 0 ? binders(scope, changed) : ['(_ : Unit)']
  const args = changed.length > 0 ? changed.map((variable) => atom(nameOf(scope, variable))) : [atom('()')]
  const call = { ...small, live: next.live, write: () => [applied(name, args).text] }
  return [
    ...functionLines(['let', name, ...head], inMonad(scope, exits.yields), next.write(later), scope.monadic),
    ...branches(statement, scope, { ...exits, next: call }),
  ]
}

function assignmentLines({ variable, value }: Statement & { kind: 'assign' }, scope: EmitScope): string[] {
  const { before: lines, term } = termAt(scope, value)
  const name = nameOf(scope, variable)
  const made = lines.findLastIndex((line) => !line.startsWith(' '))
  const temporary = `let ${term.text} `
  if (value.kind !== 'variable' && lines[made]?.startsWith(temporary) && made === lines.length - 1)
    return lines.with(made, `let ${name} ${lines[made].slice(temporary.length)}`)
  const type = term.needsType ? ` : ${term.needsType}` : ''
  return [...lines, `let ${name}${type} := ${asValue(term).text}`]
}

function returnLines(value: Expression, scope: EmitScope, exits: Exits): string[] {
  if (value.kind === 'conditional') {
    const [yes, no] = [value.yes, value.no].map((one): Statement[] => [{ kind: 'return', value: one }])
    return branches({ kind: 'if', test: value.test, yes: yes ?? [], no: no ?? [] }, scope, exits)
  }
  const { before: lines, term } = termAt(scope, value)
  return finished(scope, { before: lines, term: exits.wrap?.(term) ?? term })
}

function lastLines(
  statement: Exclude<Statement, { kind: 'assign' }>,
  scope: EmitScope,
  exits: Exits,
): string[] {
  switch (statement.kind) {
    case 'if':
    case 'block':
      return branchingLines(statement, scope, exits)
    case 'while':
    case 'each':
      return loopLines(statement, scope, exits)
    case 'return':
      return returnLines(statement.value, scope, exits)
    case 'throw': {
      const { before: lines, term } = termAt(scope, statement.message)
      const error = scope.copy.checked
        ? 'Js.Stop.thrown'
        : `⟨${leanString(statement.name)}, ${typed(term).text}⟩`
      return [...lines, `throw ${error}`]
    }
    default: {
      const target = statement.kind === 'leave' ? exits.labels.get(statement.label) : exits[statement.kind]
      if (!target) throw new Error(`A ${statement.kind} has nowhere to go.`)
      return target.write(scope)
    }
  }
}

/** The lines of some statements, and of all that follows them. */
export function blockLines(body: Statement[], start: EmitScope, exits: Exits): string[] {
  const lines: string[] = []
  let scope = start
  for (const [index, statement] of body.entries()) {
    if (statement.kind !== 'assign')
      return [
        ...lines,
        ...lastLines(statement, scope, { ...exits, next: before(body.slice(index + 1), exits) }),
      ]
    const added = assignmentLines(statement, scope)
    const { variable, value } = statement
    const isPlain = added.length === 1 && !added[0]?.includes(' ← ')
    scope = {
      ...scope,
      path: isPlain ? afterAssigning(scope.path, variable, value) : forgetting(scope.path, [variable]),
    }
    lines.push(...added)
  }
  const after = exits.next.write(scope)
  // A last `let` whose name is only given back is not needed.
  const [, name, value] = /^let (\S+) := (.*)$/.exec(lines.at(-1) ?? '') ?? []
  return value && after.length === 1 && after[0] === name
    ? [...lines.slice(0, -1), value]
    : [...lines, ...after]
}
