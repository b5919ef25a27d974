import ts from 'typescript-6'
import { assign, read } from '../ir/build.ts'
import type { Expression, Statement, Variable } from '../ir/program.ts'
import type { IrType } from '../ir/types.ts'
import { coerce, inRange } from './coerce.ts'
import type { FunctionFrame, NameBinding } from './frame.ts'
import { fits } from './join.ts'
import { admitsUndefined, bare, isConstant, symbolOf } from './syntax.ts'
import { unsupported } from './unsupported.ts'

export function bindingOf(frame: FunctionFrame, node: ts.Expression): NameBinding | undefined {
  const name = bare(node)
  const symbol = ts.isIdentifier(name) && symbolOf(frame.session.checker, name)
  return symbol ? frame.bindings.get(symbol) : undefined
}

/** Makes a symbol stand for a variable that is already there. */
export function register(frame: FunctionFrame, symbol: ts.Symbol, variable: Variable): Variable {
  frame.bindings.set(symbol, { variable, value: read(variable) })
  frame.declared.set(variable, { node: symbol.valueDeclaration as ts.Node, depth: frame.lambdas.length })
  return variable
}

export function symbolDeclaredBy(
  frame: FunctionFrame,
  name: ts.Identifier,
): ts.Symbol & { valueDeclaration: ts.Node } {
  const symbol = frame.session.checker.getSymbolAtLocation(name)
  if (!symbol?.valueDeclaration) return unsupported('name', `The name ${name.text} is not declared.`, name)
  return symbol as ts.Symbol & { valueDeclaration: ts.Node }
}

/** Declares a variable whose type holds all that any pass has assigned to it. */
export function declare(frame: FunctionFrame, name: ts.Identifier, type: IrType): Variable {
  const symbol = symbolDeclaredBy(frame, name)
  const wide = frame.knowledge.widen(symbol.valueDeclaration, type)
  // A `var` may be declared twice.
  return (
    frame.bindings.get(symbol)?.variable ??
    register(frame, symbol, { name: name.text, type: wide, isConstant: isConstant(symbol.valueDeclaration) })
  )
}

/** Lets a name stand for a variable that a loop or a caller fills, if that has a wide enough type. */
export function adopt(frame: FunctionFrame, name: ts.Identifier, variable: Variable): boolean {
  const symbol = symbolDeclaredBy(frame, name)
  if (!fits(frame.knowledge.widen(symbol.valueDeclaration, variable.type), variable.type)) return false
  variable.name = name.text
  register(frame, symbol, variable)
  return true
}

/** A value that is bound to a name. `a[i]` is taken to be defined unless the code shows that it may not be. */
export function boundValue(frame: FunctionFrame, declaration: ts.Node, value: Expression): Expression {
  return frame.knowledge.has(declaration, 'absent') ? value : inRange(value)
}

/** A value that is passed or stored. `a[i]` is taken to be defined unless that place admits undefined. */
export function passedValue(frame: FunctionFrame, node: ts.Expression): Expression {
  const { checker } = frame.session
  const expected = checker.getContextualType(node)
  const isOpen = expected !== undefined && admitsUndefined(expected)
  if (isOpen && expected.isUnion()) noteAbsence(frame, node)
  const value = frame.session.value(frame, node)
  return isOpen ? value : inRange(value)
}

/** Notes that the code expects this to be undefined at times, if it is a variable. */
export function noteAbsence(frame: FunctionFrame, node: ts.Expression): void {
  const variable = bindingOf(frame, node)?.variable
  const declared = variable && frame.declared.get(variable)
  if (declared) frame.knowledge.mark(declared.node, 'absent')
}

/** Assigns to a variable, either another value or its own value after a change. */
export function write(
  frame: FunctionFrame,
  variable: Variable,
  value: Expression,
  at: ts.Node,
  how: 'reassigned' | 'mutated',
): Statement {
  const { knowledge, lambdas } = frame
  const declared = frame.declared.get(variable)
  if (declared) {
    knowledge.noteWrite(declared.node, at.getStart())
    knowledge.mark(declared.node, how)
    if (
      !ts.isForStatement(at.parent.parent) ||
      at.parent.parent.incrementor !== at.parent ||
      at.parent.parent !== declared.node.parent.parent
    )
      knowledge.mark(declared.node, 'stepped')
    const crossed = lambdas.slice(declared.depth)
    const own = how === 'mutated' && ts.isParameter(declared.node) ? [declared.node.parent] : []
    for (const lambda of [...crossed, ...own]) knowledge.mark(lambda, 'effects')
    if (crossed.length > 0)
      unsupported(
        'callback with effects',
        `A callback changes ${variable.name}, which is declared outside it.`,
      )
  }
  if (!declared && !fits(value.type, variable.type))
    unsupported('aliasing', 'The code changes an array or an object that is in none of its own variables.')
  const type = declared ? knowledge.widen(declared.node, value.type) : variable.type
  // If the variable has just been widened, this pass is followed by another.
  const statement = assign(variable, coerce(value, fits(type, variable.type) ? variable.type : type))
  frame.out.push(statement)
  return statement
}
