import ts from 'typescript-6'
import { nothing } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { INT, type IrType, NEVER, tagOf, UNIT } from '../ir/types.ts'
import { checkStaysPut, isUnused } from './assignment.ts'
import { parametersOf } from './bodies.ts'
import { ARRAY_CALLBACKS } from './builtins/array-callbacks.ts'
import { ARRAY_METHODS } from './builtins/arrays.ts'
import { BuiltinCall, type Builtins } from './builtins/call.ts'
import { GLOBAL_FUNCTIONS, refuseGlobal } from './builtins/globals.ts'
import { NUMBER_METHODS } from './builtins/numbers.ts'
import { REGEX_METHODS, regexIn } from './builtins/regexes.ts'
import { STRING_METHODS } from './builtins/strings.ts'
import { MAP_METHODS, SET_METHODS } from './builtins/tables.ts'
import { applyValue, callbackBody, isCallback, lambdaFrom } from './callbacks.ts'
import { coerce, tupleAsList, unreachable, unwrapped } from './coerce.ts'
import { type LiteralPiece, piecesOf } from './collections.ts'
import { declaredProperty } from './declared-properties.ts'
import { type FunctionFrame, type FunctionNode, inOrder, valueAt } from './frame.ts'
import { invoke } from './invoke.ts'
import { ITERATORS } from './iteration.ts'
import { inferGenerics, readType } from './read-type.ts'
import { rootOf } from './roots.ts'
import { bare, functionNamed, globalName, isFunctionLiteral } from './syntax.ts'
import { described, settle, unsupported } from './unsupported.ts'
import { passedValue } from './variables.ts'

const METHODS: Record<string, Builtins> = {
  list: { ...ARRAY_METHODS, ...ARRAY_CALLBACKS },
  string: STRING_METHODS,
  set: SET_METHODS,
  map: MAP_METHODS,
  number: NUMBER_METHODS,
  bigint: NUMBER_METHODS,
  bool: NUMBER_METHODS,
}

const CHANGERS = [
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'fill',
  'add',
  'set',
  'delete',
]

/** Stands for a callback among the arguments until the types of its parameters are known. */
const PENDING: Expression = { kind: 'arbitrary', type: { kind: 'function', parameters: [], result: NEVER } }

const argumentsAt = (
  frame: FunctionFrame,
  nodes: readonly ts.Expression[] = [],
  read = passedValue,
): LiteralPiece[] =>
  piecesOf(frame, nodes, (at, node) =>
    isCallback(at, node) || (read === valueAt && regexIn(at, node)) ? PENDING : read(at, node),
  )

/** A callback for a parameter of the user's function. Its own parameters get their types from that one's. */
function callbackFor(
  frame: FunctionFrame,
  callee: FunctionNode,
  pieces: LiteralPiece[],
  index: number,
  node: ts.Expression,
): Expression {
  const { checker } = frame.session
  const declared = parametersOf(callee).map((parameter) => checker.getTypeAtLocation(parameter))
  const known = new Map<ts.Type, IrType>()
  pieces.forEach(({ value }, position) => {
    if (value !== PENDING && declared[position]) inferGenerics(checker, declared[position], value.type, known)
  })
  const [signature] = declared[index] ? checker.getNonNullableType(declared[index]).getCallSignatures() : []
  if (!signature)
    return unsupported(
      'function value',
      'A function is passed for a parameter that is not declared as one.',
      node,
    )
  const code = isFunctionLiteral(bare(node))
    ? (bare(node) as FunctionNode)
    : functionNamed(checker, bare(node))
  const generics = (type: ts.Type): IrType =>
    known.get(type) ??
    unsupported('function value', 'The types of the parameters of a callback are not known.', node)
  const parameters = signature.parameters
    .slice(0, code ? parametersOf(code).length : 1)
    .map((one) => ({ name: one.name, type: readType(checker, checker.getTypeOfSymbol(one), generics) }))
  return lambdaFrom(parameters, callbackBody(frame, node, parameters))
}

/** A union as the member that TypeScript has narrowed it to. */
function asNarrowed(
  { session: { checker } }: FunctionFrame,
  node: ts.Expression,
  value: Expression,
): Expression {
  if (value.type.kind !== 'union') return value
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node))
  const tag = checker.isArrayLikeType(type)
    ? 'list'
    : checker.typeToString(checker.getBaseTypeOfLiteralType(type))
  const member = value.type.members.find((one) => tagOf(one) === tag)
  return member ? coerce(value, member) : value
}

/** Some methods skip a gap in an array but not undefined, which the model cannot tell apart. */
function withoutGaps(
  { session }: FunctionFrame,
  callee: ts.PropertyAccessExpression,
  value: Expression,
): Expression {
  const { type } = value
  const skips = /^(map|flat|flatMap|filter|some|every|reduce|reduceRight|forEach|indexOf|lastIndexOf)$/.test(
    callee.name.text,
  )
  const owner = bare(callee.expression)
  const isDense =
    ts.isArrayLiteralExpression(owner) ||
    (ts.isCallExpression(owner) && globalName(session.checker, owner.expression) === 'Array.from')
  if (!session.hasGaps || !skips || isDense || type.kind !== 'list') return value
  const item = callee.name.text === 'flat' && type.item.kind === 'list' ? type.item.item : type.item
  if (!('absent' in item)) return value
  if (item.kind === 'unit' || item !== type.item)
    unsupported('sparse array', `The method ${callee.name.text} skips the gaps of an array.`)
  return coerce(value, { kind: 'list', item: item.item })
}

/** `owner.name(...)`, where the owner is already translated. */
export function methodCall(
  frame: FunctionFrame,
  node: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
  owner: Expression,
): Expression {
  const name = callee.name.text
  const found = withoutGaps(frame, callee, asNarrowed(frame, callee.expression, unwrapped(owner)))
  if (found.type.kind === 'never') return unreachable()
  if (name === 'toString') settle(found.type, INT)
  const isSearch = found.type.kind === 'string' && regexIn(frame, node.arguments[0]) !== undefined
  const methods = isSearch ? REGEX_METHODS : (METHODS[tagOf(found.type)] ?? {})
  const method = Object.hasOwn(methods, name) ? methods[name] : undefined
  if (!method)
    return unsupported(
      'built-in function',
      `The method ${name} of ${described(found.type)} has no translation.`,
    )
  const isChange = CHANGERS.includes(name) && rootOf(found) !== undefined
  const start = frame.out.length
  let pieces: LiteralPiece[] = []
  const [self = found] = inOrder(frame, [
    () => (isChange ? PENDING : tupleAsList(found)),
    (at) => {
      pieces = argumentsAt(at, node.arguments, valueAt)
      return PENDING
    },
  ])
  if (isChange) checkStaysPut(found, frame.out.slice(start))
  const result = new BuiltinCall(frame, node, name, isChange ? tupleAsList(found) : self, pieces).run(method)
  if (['keys', 'values', 'entries'].includes(name)) {
    const { parent } = node
    const isFrom =
      ts.isCallExpression(parent) && globalName(frame.session.checker, parent.expression) === 'Array.from'
    if (!ts.isForOfStatement(parent) && !ts.isSpreadElement(parent) && !ts.isNewExpression(parent) && !isFrom)
      unsupported('iteration', `The iterator that ${name}() gives is not used up at once.`)
    ITERATORS.set(result, self)
  }
  return result
}

/** A call or a `new`, other than of a method. */
export function functionCall(frame: FunctionFrame, node: ts.CallExpression | ts.NewExpression): Expression {
  const { checker } = frame.session
  const callee = bare(node.expression)
  const global = globalName(checker, callee)
  if (global) {
    const name = ts.isNewExpression(node) ? `new ${global}` : global
    const builtin = Object.hasOwn(GLOBAL_FUNCTIONS, name) ? GLOBAL_FUNCTIONS[name] : undefined
    if (!builtin) return refuseGlobal(name)
    return new BuiltinCall(frame, node, name, nothing(UNIT), argumentsAt(frame, node.arguments, valueAt)).run(
      builtin,
    )
  }
  if (ts.isNewExpression(node))
    return unsupported('class', `An object of the class ${callee.getText()} has no translation.`)
  const declared = declaredProperty(frame, node)
  if (declared) return declared
  const code = isFunctionLiteral(callee) ? callee : functionNamed(checker, callee)
  if (!code) {
    const value = unwrapped(valueAt(frame, callee))
    const pieces = piecesOf(frame, node.arguments)
    if (pieces.some(({ isSpread }) => isSpread))
      unsupported('spread', 'An array is spread over the parameters of a callback.')
    return applyValue(
      value,
      pieces.map((piece) => piece.value),
    )
  }
  const pieces = argumentsAt(frame, node.arguments)
  const filled = pieces.map((piece, index) =>
    piece.value === PENDING
      ? { ...piece, value: callbackFor(frame, code, pieces, index, node.arguments[index] as ts.Expression) }
      : piece,
  )
  return invoke(frame, node, code, filled, !isUnused(node))
}
