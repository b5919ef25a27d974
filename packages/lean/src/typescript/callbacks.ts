// Functions that are passed as arguments.
import type ts from 'typescript-6'
import { nothing, read } from '../ir/build.ts'
import { freeIn, mayThrow } from '../ir/flow.ts'
import type { Expression, Statement, Variable } from '../ir/program.ts'
import { type IrType, UNIT } from '../ir/types.ts'
import { allStatements } from '../ir/walk.ts'
import { asResult, parametersOf, readBody } from './bodies.ts'
import { coerce, unwrapped } from './coerce.ts'
import { type FunctionFrame, nested, spill, valueAt } from './frame.ts'
import { checkPure, invoke } from './invoke.ts'
import { isReference } from './join.ts'
import { asText, numeric, truthy } from './operators.ts'
import { bind, bindInput, withDefault } from './patterns.ts'
import { bare, functionNamed, globalName, isFunctionLiteral } from './syntax.ts'
import { described, unsupported } from './unsupported.ts'

/** Changes what a callback returns, as `filter` takes its truthiness. */
export type Finish = (frame: FunctionFrame, value: Expression) => Expression

/** What a callback is given: a new variable, which its parameter may take over, or any other value. */
export type Given = Variable | Expression

const asValue = (given: Given): Expression => ('kind' in given ? given : read(given))

const CONVERTERS: Record<string, Finish> = {
  Boolean: truthy,
  String: asText,
  Number: (_, value) => numeric(value),
}

/** Whether an argument is a function that is read only once the types of its parameters are known. */
export function isCallback(frame: FunctionFrame, written: ts.Expression): boolean {
  const node = bare(written)
  const { checker } = frame.session
  return (
    isFunctionLiteral(node) ||
    functionNamed(checker, node) !== undefined ||
    Object.hasOwn(CONVERTERS, globalName(checker, node) ?? '')
  )
}

/** Calls a function that is a value, with as many of the arguments as it takes. */
export function applyValue(callee: Expression, args: Expression[]): Expression {
  const { type } = callee
  if (type.kind !== 'function') return unsupported('function value', `The code calls ${described(type)}.`)
  return {
    kind: 'apply',
    callee,
    args: type.parameters.map((one, index) => coerce(args[index] ?? nothing(UNIT), one)),
    type: type.result,
  }
}

/** Reads a callback's body into a frame, whose `giveBack` gets its results. */
function expand(
  frame: FunctionFrame,
  written: ts.Expression,
  given: Given[],
  isWritable: (variable: Variable) => boolean,
): void {
  const node = bare(written)
  const { checker } = frame.session
  if (isFunctionLiteral(node)) {
    parametersOf(node).forEach((parameter, index) => {
      const input = given[index] ?? nothing(UNIT)
      if (parameter.dotDotDotToken)
        unsupported('function value', 'A callback with a rest parameter has no translation.', parameter)
      if ('kind' in input) bind(frame, parameter.name, withDefault(frame, input, parameter.initializer))
      else bindInput(frame, parameter, input, isWritable(input))
    })
    readBody(frame, node)
    return
  }
  const args = given.map(asValue)
  const named = functionNamed(checker, node)
  const convert = CONVERTERS[globalName(checker, node) ?? '']
  let value: Expression
  if (named)
    value = invoke(
      frame,
      node,
      named,
      args.map((one) => ({ value: one, isSpread: false })),
    )
  else
    value = convert
      ? convert(frame, args[0] ?? nothing(UNIT))
      : applyValue(unwrapped(valueAt(frame, node)), args)
  frame.body.giveBack(frame, mayThrow(value) ? spill(frame, value) : value)
}

/** The body of a lambda that calls a callback, and the type of its result. */
export function callbackBody(
  frame: FunctionFrame,
  node: ts.Expression,
  given: Given[],
  finish?: Finish,
): { body: Statement[]; result: IrType } {
  const key = bare(node)
  const inner: FunctionFrame = {
    ...nested(frame),
    lambdas: [...frame.lambdas, key],
    targets: [],
    body: {
      node: key,
      isTest: finish === truthy,
      giveBack: (at, value) =>
        void at.out.push({ kind: 'return', value: asResult(at, key, finish?.(at, value) ?? value) }),
    },
  }
  expand(inner, node, given, () => false)
  return { body: inner.out, result: frame.knowledge.typeOf(key) }
}

export const lambdaFrom = (
  parameters: Variable[],
  { body, result }: { body: Statement[]; result: IrType },
): Expression => ({
  kind: 'lambda',
  parameters,
  body,
  type: { kind: 'function', parameters: parameters.map(({ type }) => type), result },
})

/** The default of a callback parameter, as a function of that parameter's type. */
export function standIn(frame: FunctionFrame, node: ts.Expression, type: IrType): Expression | undefined {
  if (type.kind !== 'function' || !isCallback(frame, node)) return undefined
  const parameters = type.parameters.map((one) => ({ name: 'x', type: one }))
  const lambda = checkPure(
    lambdaFrom(
      parameters,
      callbackBody(frame, node, parameters, (_, value) => coerce(value, type.result)),
    ),
  )
  // It is called later, when a variable that it reads may have changed.
  const reads = freeIn(lambda).map((variable) => frame.declared.get(variable)?.node)
  if (
    reads.some((declaration) => declaration && frame.knowledge.isWritten(declaration)) ||
    freeIn(lambda).some((variable) => isReference(variable.type))
  )
    unsupported('function value', 'The default of a callback reads a variable that can change.')
  return lambda
}

/** Whether a callback changes something, so that it must be written out within a loop. */
export const hasEffects = (frame: FunctionFrame, node: ts.Expression): boolean =>
  frame.knowledge.has(bare(node), 'effects')

/** Writes a callback out where it is called. `use` gets each of its results. */
export function inline(
  frame: FunctionFrame,
  node: ts.Expression,
  given: Given[],
  use: (frame: FunctionFrame, value: Expression) => void,
  { writable, isTest }: { writable?: Variable | undefined; isTest?: boolean | undefined },
): void {
  const label = Symbol('callback')
  const giveBack = (at: FunctionFrame, value: Expression): void => {
    if (at.targets.some(({ isLoop }) => isLoop))
      unsupported('jump', 'A callback that changes something returns from within a loop.')
    use(at, value)
    at.out.push({ kind: 'leave', label })
  }
  const inner: FunctionFrame = { ...nested(frame), targets: [], body: { node: bare(node), giveBack, isTest } }
  expand(inner, node, given, (variable) => variable === writable)
  frame.out.push(...labelled(label, inner.out))
}

/** Statements without the jumps to their own end that they would reach anyway. */
function withoutLastJump(label: symbol, body: Statement[]): Statement[] {
  const last = body.at(-1)
  if (last?.kind === 'leave' && last.label === label) return body.slice(0, -1)
  if (last?.kind !== 'if') return body
  return body.with(-1, {
    ...last,
    yes: withoutLastJump(label, last.yes),
    no: withoutLastJump(label, last.no),
  })
}

/** Statements that a `leave` can jump to the end of. */
export function labelled(label: symbol, statements: Statement[]): Statement[] {
  const body = withoutLastJump(label, statements)
  return allStatements(body).some((one) => one.kind === 'leave' && one.label === label)
    ? [{ kind: 'block', label, body }]
    : body
}
