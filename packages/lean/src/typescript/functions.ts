// A function is translated once for each list of argument types, so generics and overloads need nothing more.

import ts from 'typescript-6'
import { nothing, outside, read, tuple } from '../ir/build.ts'
import { canThrow, liveBefore, NONE_LIVE, reachesEnd } from '../ir/flow.ts'
import type { Expression, Variable } from '../ir/program.ts'
import { type IrType, NEVER, tupleOf, typeKey, UNIT } from '../ir/types.ts'
import { coerce, inRange } from './coerce.ts'
import { conditionAt } from './conditions.ts'
import { type Frame, type FunctionNode, type Instance, Knowledge, type Session, valueAt } from './frame.ts'
import { fits, join, withInner } from './join.ts'
import { bindInput } from './patterns.ts'
import { admitsUndefined, functionName } from './syntax.ts'
import { holeOf, Unsupported, unsupported } from './unsupported.ts'
import { noteAbsence, register } from './variables.ts'

const MAX_PASSES = 16
const MAX_INSTANCES = 8
const MAX_NESTED_CALLS = 30

/** A function, or a module's constant, which is read as a function of nothing. */
export type Callable = FunctionNode | ts.VariableDeclaration

/** The types of a function's parameters, and of the variables around it that it uses. */
export interface Inputs {
  types: IrType[]
  captured: { symbol: ts.Symbol; type: IrType }[]
}

export const parametersOf = (node: Callable): ts.ParameterDeclaration[] =>
  ts.isVariableDeclaration(node) ? [] : node.parameters.filter(({ name }) => name.getText() !== 'this')

/** Runs a reader, and notes a hole in place of what it throws. */
export function attempt<Result>(frame: Frame, node: ts.Node, read: () => Result): Result | undefined {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error
    frame.holes.push(holeOf(error, node))
    return undefined
  }
}

function returnTypeOf({ session: { checker }, body: { node } }: Frame): ts.Type | undefined {
  return ts.isFunctionLike(node) ? checker.getSignatureFromDeclaration(node)?.getReturnType() : undefined
}

/** `return node`. `a[i]` stays undefined out of range, unless a written type says that it is never that. */
export function giveBack(frame: Frame, node: ts.Expression | undefined): void {
  if (node && frame.body.isTest) {
    frame.body.giveBack(frame, conditionAt(frame, node).holds)
    return
  }
  const type = returnTypeOf(frame)
  const isDeclaredOpen = type !== undefined && admitsUndefined(type)
  if (node && isDeclaredOpen) noteAbsence(frame, node)
  const value = node ? valueAt(frame, node) : nothing(UNIT)
  const owner = frame.body.node
  const isUnwritten =
    ts.isFunctionLike(owner) &&
    !owner.type &&
    frame.lambdas.length === 0 &&
    frame.session.open.length === 1 &&
    owner === frame.session.open[0]?.node
  frame.body.giveBack(frame, isDeclaredOpen || isUnwritten ? value : inRange(value))
}

/** Reads the body of a function or a callback. */
export function readBody(frame: Frame, node: Callable): void {
  if (
    !ts.isVariableDeclaration(node) &&
    (node.asteriskToken || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async)
  )
    unsupported('async or generator', 'An async function or a generator has no translation.', node)
  const body = ts.isVariableDeclaration(node) ? node.initializer : node.body
  if (body && ts.isBlock(body)) frame.session.statements(frame, body.statements)
  else giveBack(frame, body)
  if (!reachesEnd(frame.out)) return
  const type = returnTypeOf(frame)
  const isExpected = !type || admitsUndefined(type)
  frame.body.giveBack(
    frame,
    isExpected ? nothing(UNIT) : outside(NEVER, 'a function that must return a value does so'),
  )
}

/** A value as the result of a function, whose type is wide enough for all of its results. */
export function asResult(
  frame: Frame,
  node: ts.Node,
  value: Expression,
  change = (type: IrType): IrType => type,
): Expression {
  const type = frame.knowledge.widen(node, change(value.type))
  return coerce(value, type)
}

/** JSON has no infinity, so the function that was asked for gives none. */
const finite = (type: IrType): IrType =>
  type.kind === 'extended' ? { kind: 'int' } : withInner(type, finite)

function readOnce(
  session: Session,
  instance: Instance,
  node: Callable,
  inputs: Inputs,
  knowledge: Knowledge,
): void {
  const written = parametersOf(node)
  const own = written.map((_, index): Variable => ({ name: 'options', type: inputs.types[index] ?? UNIT }))
  const outer = inputs.captured.map(({ symbol, type }): Variable => ({ name: symbol.name, type }))
  const declarations = [
    ...written,
    ...inputs.captured.map(({ symbol }) => symbol.valueDeclaration as ts.Node),
  ]
  const parameters = [...own, ...outer]
  const holders = [...parameters]
  const changed = declarations.flatMap((one, index) => {
    const [isMutated, isReassigned] = [knowledge.has(one, 'mutated'), knowledge.has(one, 'reassigned')]
    return (index < own.length ? isMutated && !isReassigned : isMutated || isReassigned) ? index : []
  })
  const finals = (): Expression[] => changed.map((index) => read(holders[index] as Variable))
  const frame: Frame = {
    ...{ session, knowledge, holes: [], bindings: new Map(), declared: new Map() },
    ...{ lambdas: [], targets: [], items: [], out: [] },
    body: {
      node,
      giveBack(at, value) {
        const result = asResult(at, node, value, session.open.length === 1 ? finite : undefined)
        at.out.push({ kind: 'return', value: changed.length > 0 ? tuple(result, ...finals()) : result })
      },
    },
  }
  attempt(frame, node, () => {
    inputs.captured.forEach(({ symbol, type }, index) => {
      const variable = register(frame, symbol, outer[index] as Variable)
      const wide = knowledge.widen(symbol.valueDeclaration as ts.Node, type)
      if (fits(wide, type)) return
      const holder = register(frame, symbol, { name: symbol.name, type: wide })
      frame.out.push({ kind: 'assign', variable: holder, value: coerce(read(variable), wide) })
      holders[own.length + index] = holder
    })
    written.forEach((parameter, index) => {
      bindInput(frame, parameter, own[index] as Variable, true)
      holders[index] =
        [...frame.declared].find(([, one]) => one.node === parameter)?.[0] ?? (own[index] as Variable)
    })
    const result = knowledge.typeOf(node)
    instance.changed = changed
    Object.assign(instance.ir, {
      parameters,
      result: changed.length > 0 ? tupleOf(result, ...finals().map(({ type }) => type)) : result,
    })
    readBody(frame, node)
  })
  for (const variable of liveBefore(frame.out, { next: NONE_LIVE })) {
    const declared = frame.declared.get(variable)
    if (declared && !parameters.includes(variable)) knowledge.mark(declared.node, 'unset')
  }
  if (canThrow(frame.out)) knowledge.mark(node, 'throws')
  instance.ir.body = frame.out
  instance.holes = frame.holes
}

/** The translation of a function for these inputs. Its parameters may have wider types than those. */
export function instanceOf(session: Session, node: Callable, given: Inputs): Instance {
  const typesOf = ({ types, captured }: Inputs): IrType[] => [...types, ...captured.map(({ type }) => type)]
  const current = session.open.at(-1)
  const name = ts.isVariableDeclaration(node) ? node.name.getText() : functionName(node)
  let inputs = given
  if (current?.node === node) {
    const wide = typesOf(given).map((type, index) => join(current.ir.parameters[index]?.type ?? NEVER, type))
    if (wide.every((type, index) => fits(type, current.ir.parameters[index]?.type ?? NEVER))) return current
    const captured = given.captured.map(({ symbol }, index) => ({
      symbol,
      type: wide[given.types.length + index] as IrType,
    }))
    inputs = { types: wide.slice(0, given.types.length), captured }
  } else if (session.open.some((one) => one.node === node)) {
    unsupported('mutual recursion', `The function ${name} calls itself through another function.`)
  }
  const known = session.instances.get(node) ?? new Map<string, Instance>()
  const key = typesOf(inputs).map(typeKey).join(' ')
  const found = known.get(key)
  if (found) return found
  if (
    session.open.filter((one) => one.node === node).length >= MAX_INSTANCES ||
    session.open.length >= MAX_NESTED_CALLS
  )
    unsupported('recursive type', `The calls of ${name} nest too deeply, or have ever new types.`)
  const instance: Instance = {
    node,
    ir: { name, parameters: [], result: NEVER, body: [] },
    changed: [],
    holes: [],
  }
  const knowledge = new Knowledge()
  session.open.push(instance)
  try {
    for (let pass = 0; pass === 0 || knowledge.hasGrown; pass++) {
      if (pass === MAX_PASSES)
        unsupported(
          'recursive type',
          `A value in ${name} has no one type: it holds values like itself.`,
          node,
        )
      knowledge.hasGrown = false
      readOnce(session, instance, node, inputs, knowledge)
    }
  } finally {
    session.open.pop()
  }
  session.instances.set(node, known.set(key, instance))
  return instance
}
