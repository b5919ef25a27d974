import { read } from '../ir/build.ts'
import { mayThrow } from '../ir/flow.ts'
import type { Expression, Statement } from '../ir/program.ts'
import { allExpressions, assignedIn, rewrite } from '../ir/walk.ts'

/** A loop whose body begins by naming its item takes that name for the item. */
function withNamedItem(loop: Statement): Statement[] {
  const [first, ...rest] = loop.kind === 'each' ? loop.body : []
  if (loop.kind !== 'each' || first?.kind !== 'assign' || assignedIn(rest).has(first.variable)) return [loop]
  const isItem = (node: Expression): boolean => node.kind === 'variable' && node.variable === loop.item
  const item = { ...first.variable }
  const isName = (node: Expression): boolean =>
    isItem(node) || (node.kind === 'variable' && node.variable === first.variable)
  if (!isItem(first.value) || !first.variable.isConstant) return [loop]
  return [{ ...loop, item, body: rewrite(rest, (node) => (isName(node) ? read(item) : node)) }]
}

/** The statements of a model: without the tests of its domain, and without what only those tests read. */
export function withoutChecks(checked: Statement[]): Statement[] {
  let body = rewrite(checked, (node) => (node.kind === 'assume' ? node.value : node), withNamedItem)
  for (let hasShrunk = true; hasShrunk; ) {
    hasShrunk = false
    const used = new Set(
      allExpressions(body).flatMap((node) => (node.kind === 'variable' ? node.variable : [])),
    )
    const isIdle = (statement: Statement): boolean => {
      if (statement.kind === 'if')
        return statement.yes.length + statement.no.length === 0 && !mayThrow(statement.test)
      if (statement.kind !== 'assign' || mayThrow(statement.value)) return false
      const { variable, value } = statement
      return !used.has(variable) || (value.kind === 'variable' && value.variable === variable)
    }
    body = rewrite(
      body,
      (node) => node,
      (statement) => {
        if (!isIdle(statement)) return [statement]
        hasShrunk = true
        return []
      },
    )
  }
  return body
}
