import ts from 'typescript-6'
import { not, nothing, text } from '../ir/build.ts'
import type { Expression, Statement } from '../ir/program.ts'
import { UNIT } from '../ir/types.ts'
import { conditionAt } from './conditions.ts'
import { type FunctionFrame, valueAt } from './frame.ts'
import { bare } from './syntax.ts'
import { unsupported } from './unsupported.ts'

/** The name of the function of ordeal's that an expression stands for, if it was imported by name. */
function importedFromOrdeal({ session }: FunctionFrame, callee: ts.Expression): string | undefined {
  const [declaration] = session.checker.getSymbolAtLocation(callee)?.declarations ?? []
  if (!declaration || !ts.isImportSpecifier(declaration)) return undefined
  const from = declaration.parent.parent.parent.moduleSpecifier
  return ts.isStringLiteral(from) && from.text === 'ordeal'
    ? (declaration.propertyName ?? declaration.name).text
    : undefined
}

/** A call of one of the four properties, as it behaves under chaos: a broken one throws. Undefined for other calls. */
export function declaredProperty(frame: FunctionFrame, node: ts.CallExpression): Expression | undefined {
  const kind = importedFromOrdeal(frame, bare(node.expression)) ?? ''
  const hasCondition = kind === 'always' || kind === 'sometimes'
  if (!hasCondition && kind !== 'reachable' && kind !== 'unreachable') return undefined
  const [condition, name, details] = hasCondition ? node.arguments : [undefined, ...node.arguments]
  if (!name || !ts.isStringLiteralLike(name))
    return unsupported('declared property', `The name that ${kind} is given is not a literal.`, node)
  const holds = condition && conditionAt(frame, condition).holds
  if (details) valueAt(frame, details)
  const message = text(`${kind} "${name.text}" was ${holds ? 'false' : 'reached'}`)
  const violation: Statement = { kind: 'throw', name: 'PropertyViolation', message }
  if (kind === 'always' && holds) frame.out.push({ kind: 'if', test: not(holds), yes: [violation], no: [] })
  if (kind === 'unreachable') frame.out.push(violation)
  return nothing(UNIT)
}
