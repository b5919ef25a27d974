// Calls of the user's own functions.
import ts from 'typescript-6'
import { assign, nothing, part, read } from '../ir/build.ts'
import { freeIn, mayThrow } from '../ir/flow.ts'
import type { Expression, Statement } from '../ir/program.ts'
import { type IrType, UNIT } from '../ir/types.ts'
import { type CallableNode, parametersOf } from './bodies.ts'
import { coerce, inRange } from './coerce.ts'
import { type LiteralPiece, listFrom } from './collections.ts'
import { type FunctionFrame, type FunctionInstance, temporary } from './frame.ts'
import { instanceOf } from './functions.ts'
import { isReference } from './join.ts'
import { asPlace, mutate } from './places.ts'
import { rootOf } from './roots.ts'
import { descendants, functionOf, symbolOf } from './syntax.ts'
import { unsupported } from './unsupported.ts'
import { write } from './variables.ts'

/** A call that changes some arguments, for the check that no other name can see the changes. */
export interface ChangingCall {
  node: ts.Node
  instance: FunctionInstance
  /** The arguments as the caller has them. */
  args: Expression[]
  isResultUsed: boolean
}

export const CHANGING_CALLS = new WeakMap<Statement, ChangingCall>()

/** Assignments that only hand the changed arguments of such a call back to their variables. */
export const HANDED_BACK = new WeakSet<Statement>()

const isWithin = (node: ts.Node | undefined, around: ts.Node): boolean =>
  ts.findAncestor(node, (one) => one === around) !== undefined

const isLocal = (node: ts.Node): boolean => ts.findAncestor(node.parent, ts.isFunctionLike) !== undefined

/** The variables around a local function that it uses, itself or through other local functions. */
function capturedBy(frame: FunctionFrame, node: CallableNode): ts.Symbol[] {
  const { checker } = frame.session
  const [functions, symbols] = [new Set<ts.Node>(isLocal(node) ? [node] : []), new Set<ts.Symbol>()]
  for (const one of functions) {
    for (const name of descendants(one).filter(ts.isIdentifier)) {
      const symbol = symbolOf(checker, name)
      const callee = functionOf(checker, symbol)
      if (callee && isLocal(callee)) functions.add(callee)
      else if (symbol && frame.bindings.has(symbol) && !isWithin(symbol.valueDeclaration, node))
        symbols.add(symbol)
    }
  }
  return [...symbols]
}

/** One value for each parameter. */
function argumentsFor(node: CallableNode, pieces: LiteralPiece[]): Expression[] {
  const parameters = parametersOf(node)
  const hasRest = parameters.at(-1)?.dotDotDotToken !== undefined
  const fixed = pieces.slice(0, hasRest ? parameters.length - 1 : undefined)
  if (fixed.some(({ isSpread }) => isSpread))
    unsupported('spread', 'An array is spread over parameters that are not a rest parameter.')
  return parameters.map((parameter, index) =>
    parameter.dotDotDotToken ? listFrom(pieces.slice(index)) : (pieces[index]?.value ?? nothing(UNIT)),
  )
}

export function checkPure(value: Expression): Expression {
  if (value.kind === 'lambda' && mayThrow(value))
    unsupported('callback with effects', 'A callback that can throw is passed on.')
  return value
}

/** Calls a function. What it changes in its arguments, or in the variables around it, is assigned here. */
export function invoke(
  frame: FunctionFrame,
  at: ts.Node,
  node: CallableNode,
  pieces: LiteralPiece[],
  isResultUsed = true,
): Expression {
  const own = argumentsFor(node, pieces).map(checkPure)
  const symbols = capturedBy(frame, node)
  const outer = symbols.map((symbol) => frame.bindings.get(symbol)?.value as Expression)
  const captured = symbols.map((symbol, index) => ({ symbol, type: outer[index]?.type as IrType }))
  const instance = instanceOf(frame.session, node, { types: own.map(({ type }) => type), captured })
  const { ir, changed } = instance
  if (instance !== frame.session.open.at(-1)) frame.holes.push(...instance.holes)
  const args = [...own, ...outer].map((value, index) =>
    changed.includes(index) ? asPlace(frame, inRange(value)) : value,
  )
  const call: Expression = {
    kind: 'call',
    callee: ir,
    args: args.map((value, index) => coerce(value, ir.parameters[index]?.type ?? value.type)),
    type: ir.result,
  }
  if (changed.length === 0) return call
  const outcome = temporary('outcome', ir.result)
  const statement = assign(outcome, call)
  CHANGING_CALLS.set(statement, { node: at, instance, args, isResultUsed })
  frame.out.push(statement)
  changed.forEach((index, position) => {
    const place = args[index] as Expression
    const root = rootOf(place)?.variable
    const sees = (other: Expression): boolean =>
      isReference(other.type) && freeIn(other).some((one) => one === root)
    const maySee = (other: Expression, where: number): boolean =>
      where !== index && (isReference(place.type) || other.kind === 'lambda')
    if (root && args.some((other, where) => maySee(other, where) && sees(other)))
      unsupported('aliasing', `A call changes ${root.name}, which another of its arguments also refers to.`)
    const value = part(read(outcome), position + 1)
    const isOuter = index >= own.length && place.kind === 'variable'
    const isReassigned = instance.reassigned.includes(index)
    if (isReassigned && !isOuter)
      unsupported('mutation', 'A local function assigns to a variable that a test has narrowed.')
    const back = isOuter
      ? write(frame, place.variable, value, at, isReassigned ? 'reassigned' : 'mutated')
      : mutate(frame, at, place, value)
    const declared = root && frame.declared.get(root)
    if (declared && isReference(place.type)) frame.knowledge.mark(declared.node, 'mutated')
    HANDED_BACK.add(back)
  })
  return part(read(outcome), 0)
}
