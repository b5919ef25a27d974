import type { Expression, Statement, Variable } from './program.ts'

/** The expressions directly within one, less the body of a lambda. */
export function operands(node: Expression): Expression[] {
  if (node.kind === 'apply') return [node.callee, ...node.args]
  if ('args' in node) return node.args
  if ('of' in node) return [node.of]
  if (node.kind === 'conditional') return [node.test, node.yes, node.no]
  return node.kind === 'assume' ? [node.test, node.value] : []
}

/** The same expression with other operands. */
export function withOperands(node: Expression, change: (operand: Expression) => Expression): Expression {
  if (node.kind === 'apply') return { ...node, callee: change(node.callee), args: node.args.map(change) }
  if ('args' in node) return { ...node, args: node.args.map(change) }
  if ('of' in node) return { ...node, of: change(node.of) }
  if (node.kind === 'conditional')
    return { ...node, test: change(node.test), yes: change(node.yes), no: change(node.no) }
  return node.kind === 'assume' ? { ...node, test: change(node.test), value: change(node.value) } : node
}

/** The one expression that a statement evaluates itself, if any. */
export function expressionOf(statement: Statement): Expression | undefined {
  if ('value' in statement) return statement.value
  if ('test' in statement) return statement.test
  if ('list' in statement) return statement.list
  return 'message' in statement ? statement.message : undefined
}

/** The lists of statements directly within one. */
export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.yes, statement.no]
  if (statement.kind === 'while') return [statement.body, statement.step]
  return 'body' in statement ? [statement.body] : []
}

/** The statements and all within them, less those of lambdas. */
export const allStatements = (body: Statement[]): Statement[] =>
  body.flatMap((statement) => [statement, ...bodiesOf(statement).flatMap(allStatements)])

/** An expression and all within it, with those of lambdas. */
export const subexpressions = (node: Expression): Expression[] => [
  node,
  ...(node.kind === 'lambda' ? allExpressions(node.body) : operands(node).flatMap(subexpressions)),
]

/** Every expression in some statements, with those of lambdas. */
export const allExpressions = (body: Statement[]): Expression[] =>
  allStatements(body).flatMap((statement) => {
    const own = expressionOf(statement)
    return own ? subexpressions(own) : []
  })

/** The variables that some statements assign to. */
export const assignedIn = (body: Statement[]): Set<Variable> =>
  new Set(allStatements(body).flatMap((statement) => (statement.kind === 'assign' ? statement.variable : [])))

/** Rebuilds statements from the inside out, those of lambdas too. */
export function rewrite(
  body: Statement[],
  onExpression: (node: Expression) => Expression,
  onStatement: (statement: Statement) => Statement[] = (statement) => [statement],
): Statement[] {
  const within = (inner: Statement[]): Statement[] => rewrite(inner, onExpression, onStatement)
  const change = (node: Expression): Expression =>
    onExpression(node.kind === 'lambda' ? { ...node, body: within(node.body) } : withOperands(node, change))
  const rebuilt = (old: Statement): Statement => {
    switch (old.kind) {
      case 'assign':
      case 'return':
        return { ...old, value: change(old.value) }
      case 'if':
        return { ...old, test: change(old.test), yes: within(old.yes), no: within(old.no) }
      case 'while':
        return { ...old, test: change(old.test), body: within(old.body), step: within(old.step) }
      case 'each':
        return { ...old, list: change(old.list), body: within(old.body) }
      case 'block':
        return { ...old, body: within(old.body) }
      case 'throw':
        return { ...old, message: change(old.message) }
      default:
        return old
    }
  }
  return body.flatMap((statement) => onStatement(rebuilt(statement)))
}
