import ts from 'typescript-6'
import { assign, nothing, read, text } from '../ir/build.ts'
import { canThrow } from '../ir/flow.ts'
import type { Expression, IrFunction, Variable } from '../ir/program.ts'
import { UNIT } from '../ir/types.ts'
import { refuseGlobal } from './builtins/globals.ts'
import { numberLiteral, numberNamed } from './builtins/numbers.ts'
import { DISCARDS, type FunctionFrame } from './frame.ts'
import { invoke } from './invoke.ts'
import { isReference } from './join.ts'
import { functionOf, globalName, isConstant, symbolOf } from './syntax.ts'
import { unsupported } from './unsupported.ts'

/** The definitions that stand for a module's constants, whose values every call shares. */
export const CONSTANTS = new WeakSet<IrFunction>()

function constantValue(
  frame: FunctionFrame,
  node: ts.Expression,
  declaration: ts.VariableDeclaration,
): Expression {
  const value = invoke(frame, node, declaration, [])
  if (value.kind !== 'call') return value
  const [only] = value.callee.body
  if (only?.kind === 'return' && only.value.kind === 'literal' && value.type.kind !== 'string')
    return only.value
  if (canThrow(value.callee.body)) unsupported('module state', `Working out ${node.getText()} can throw.`)
  if (isReference(value.type))
    frame.session.notes.add(`Nothing has changed the constant ${declaration.name.getText()}.`)
  CONSTANTS.add(value.callee)
  return value
}

function watchRead({ knowledge, declared, out }: FunctionFrame, variable: Variable): void {
  const node = declared.get(variable)?.node
  const isBare =
    node &&
    ts.isVariableDeclaration(node) &&
    !node.initializer &&
    !ts.isForOfStatement(node.parent.parent) &&
    !ts.isForInStatement(node.parent.parent)
  if (!isBare || knowledge.reads === 'plain') return
  knowledge.reads = 'seen'
  const statement = assign({ name: 'unused', type: variable.type }, read(variable))
  DISCARDS.add(statement)
  out.push(statement)
}

/** The value of a name: of a variable, a global, a module's constant or a member of an enum. */
export function valueNamed(
  frame: FunctionFrame,
  node: ts.Identifier | ts.PropertyAccessExpression,
): Expression {
  const { checker } = frame.session
  const symbol = symbolOf(checker, node)
  const binding = symbol && frame.bindings.get(symbol)
  if (binding) {
    watchRead(frame, binding.variable)
    return binding.value
  }
  const name = node.getText()
  if (name === 'undefined') return nothing(UNIT)
  const global = globalName(checker, node)
  if (global) return numberNamed(global) ?? refuseGlobal(global)
  const declaration = symbol?.valueDeclaration
  const member =
    declaration && ts.isEnumMember(declaration) ? checker.getConstantValue(declaration) : undefined
  if (member !== undefined) return typeof member === 'string' ? text(member) : numberLiteral(member)
  if (functionOf(checker, symbol))
    unsupported(
      'function value',
      `The function ${name} is used as a value, and not called or passed as a callback.`,
    )
  if (!declaration || declaration.getSourceFile().isDeclarationFile)
    return unsupported('no source', `The source of ${name} was not found.`)
  if (ts.findAncestor(declaration, ts.isFunctionLike))
    unsupported('name', `The variable ${name} is used outside the block that declares it, or before that.`)
  if (isConstant(declaration) && declaration.initializer) return constantValue(frame, node, declaration)
  return ts.isClassLike(declaration)
    ? unsupported('class', `The class ${name} has no translation.`)
    : unsupported('module state', `${name} belongs to the module, and is not a plain constant.`)
}
