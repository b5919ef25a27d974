import { mayThrow } from '../ir/flow.ts'
import type { Statement } from '../ir/program.ts'
import { allExpressions, rewrite } from '../ir/walk.ts'

/** The statements of a model: without the tests of its domain, and without what only those tests read. */
export function withoutChecks(checked: Statement[]): Statement[] {
  let body = rewrite(checked, (node) => (node.kind === 'assume' ? node.value : node))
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
