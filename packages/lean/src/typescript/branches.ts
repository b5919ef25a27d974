// `if`, `switch`, `break` and `continue`.
import ts from 'typescript-6'
import { knownTruth } from '../ir/build.ts'
import { reachesEnd } from '../ir/flow.ts'
import type { Statement } from '../ir/program.ts'
import { labelled } from './callbacks.ts'
import { equality } from './conditions.ts'
import { type FunctionFrame, nested, spill, valueAt } from './frame.ts'
import { both, type Condition, narrow, opposite } from './narrowing.ts'
import { equal } from './operators.ts'
import { bare } from './syntax.ts'
import { unsupported } from './unsupported.ts'
import { bindingOf } from './variables.ts'

type StatementBranch = (frame: FunctionFrame) => void

/** One of two branches. What the test says of a variable holds afterwards too, if the other branch leaves or mends it. */
export function branch(
  frame: FunctionFrame,
  node: ts.Node,
  test: Condition,
  readYes: StatementBranch,
  readNo: StatementBranch,
): void {
  const known = knownTruth(test.holds)
  if (known !== undefined) {
    ;(known ? readYes : readNo)(frame)
    return
  }
  const [yes, no] = [nested(frame), nested(frame)]
  narrow(yes, test.yes, node.getStart(), true)
  narrow(no, test.no, node.getStart(), true)
  const narrowed = [yes, no].map(({ bindings }) => new Map(bindings))
  readYes(yes)
  readNo(no)
  frame.out.push({ kind: 'if', test: test.holds, yes: yes.out, no: no.out })
  const [goesOn, otherGoesOn] = [reachesEnd(yes.out), reachesEnd(no.out)]
  if (goesOn !== otherGoesOn) {
    for (const [symbol, binding] of narrowed[goesOn ? 0 : 1] ?? []) frame.bindings.set(symbol, binding)
    return
  }
  const mended = test.no.filter(({ name, value }) => {
    const variable = bindingOf(frame, name)?.variable
    const last = yes.out.findLast((one) => one.kind !== 'assign' || one.variable === variable)
    const isPresent =
      last?.kind === 'assign' && last.value.kind === 'operation' && last.value.operation === 'some'
    return isPresent && value.kind === 'operation' && no.out.length === 0
  })
  narrow(frame, mended, node.getEnd(), true)
}

/** Whether an expression only reads a variable or its properties, so that it can be evaluated for each case. */
function isPath(node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node) || ts.isTypeOfExpression(node)) return isPath(bare(node.expression))
  return ts.isIdentifier(node)
}

export function switchStatement(frame: FunctionFrame, node: ts.SwitchStatement): void {
  const { clauses } = node.caseBlock
  const subject = bare(node.expression)
  const isPlain =
    isPath(subject) &&
    clauses.every(
      (one) =>
        !ts.isCaseClause(one) ||
        !/[=(]|\+\+|--/.test(ts.isStringLiteral(one.expression) ? '' : one.expression.getText()),
    )
  const value = isPlain ? undefined : spill(frame, valueAt(frame, subject))
  const matches = (at: FunctionFrame, { expression }: ts.CaseClause): Condition =>
    value
      ? { holds: equal(value, valueAt(at, expression)), yes: [], no: [] }
      : equality(at, subject, expression, true)
  const breakLabel = Symbol('switch')
  const runFrom = (at: FunctionFrame, start: number): void => {
    const statements = start < 0 ? [] : clauses.slice(start).flatMap((one) => [...one.statements])
    at.session.statements(at, statements)
  }
  const tryFrom = (at: FunctionFrame, start: number): void => {
    const first = clauses.findIndex((one, index) => index >= start && ts.isCaseClause(one))
    if (first < 0) {
      runFrom(at, clauses.findIndex(ts.isDefaultClause))
      return
    }
    let [last, test] = [first, matches(at, clauses[first] as ts.CaseClause)]
    for (
      let next = clauses[last + 1];
      next && ts.isCaseClause(next) && clauses[last]?.statements.length === 0;
      next = clauses[++last + 1]
    ) {
      const clause = next
      test = opposite(both(at, opposite(test), node.getStart(), (inner) => opposite(matches(inner, clause))))
    }
    branch(
      at,
      node,
      test,
      (yes) => runFrom(yes, last),
      (no) => tryFrom(no, last + 1),
    )
  }
  const inner: FunctionFrame = {
    ...nested(frame),
    targets: [...frame.targets, { node, breakLabel, isLoop: false }],
  }
  tryFrom(inner, 0)
  frame.out.push(...labelled(breakLabel, inner.out))
}

export function jump({ targets }: FunctionFrame, node: ts.BreakOrContinueStatement): Statement {
  const isBreak = ts.isBreakStatement(node)
  const name = node.label?.text
  const position = targets.findLastIndex(({ node: { parent }, isLoop }) =>
    name === undefined ? isBreak || isLoop : ts.isLabeledStatement(parent) && parent.label.text === name,
  )
  const target = targets[position]
  if (!target || targets.slice(position + 1).some(({ isLoop }) => isLoop))
    return unsupported(
      'jump',
      'A jump to a label, out of a block or out of more than one loop, has no translation.',
    )
  const label = isBreak ? target.breakLabel : target.continueLabel
  return label ? { kind: 'leave', label } : { kind: isBreak ? 'break' : 'continue' }
}
