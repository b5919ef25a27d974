// A function is translated once for each list of argument types, so generics and overloads need nothing more.

import ts from 'typescript-6'
import { read, tuple } from '../ir/build.ts'
import { canThrow, liveBefore, NONE_LIVE } from '../ir/flow.ts'
import type { Expression, Variable } from '../ir/program.ts'
import { type IrType, NEVER, tupleOf, typeKey, UNIT } from '../ir/types.ts'
import { asResult, attempt, type CallableNode, parametersOf, readBody } from './bodies.ts'
import { coerce } from './coerce.ts'
import type { FunctionFrame, FunctionInstance, TranslationSession } from './frame.ts'
import { fits, join, withInner } from './join.ts'
import { Knowledge } from './knowledge.ts'
import { bindInput } from './patterns.ts'
import { functionName } from './syntax.ts'
import { unsupported } from './unsupported.ts'
import { register } from './variables.ts'

const MAX_PASSES = 16
const MAX_INSTANCES = 8
const MAX_NESTED_CALLS = 30

/** The types of a function's parameters, and of the variables around it that it uses. */
export interface FunctionInputs {
  types: IrType[]
  captured: { symbol: ts.Symbol; type: IrType }[]
}

/** JSON has no infinity, so the function that was asked for gives none. */
const finite = (type: IrType): IrType =>
  type.kind === 'extended' ? { kind: 'int' } : withInner(type, finite)

function readOnce(
  session: TranslationSession,
  instance: FunctionInstance,
  node: CallableNode,
  inputs: FunctionInputs,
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
  const frame: FunctionFrame = {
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
    instance.reassigned = changed.filter((index) =>
      knowledge.has(declarations[index] as ts.Node, 'reassigned'),
    )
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
export function instanceOf(
  session: TranslationSession,
  node: CallableNode,
  given: FunctionInputs,
): FunctionInstance {
  const typesOf = ({ types, captured }: FunctionInputs): IrType[] => [
    ...types,
    ...captured.map(({ type }) => type),
  ]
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
  const known = session.instances.get(node) ?? new Map<string, FunctionInstance>()
  const key = typesOf(inputs).map(typeKey).join(' ')
  const found = known.get(key)
  if (found) return found
  if (
    session.open.filter((one) => one.node === node).length >= MAX_INSTANCES ||
    session.open.length >= MAX_NESTED_CALLS
  )
    unsupported('recursive type', `The calls of ${name} nest too deeply, or have ever new types.`)
  const instance: FunctionInstance = {
    node,
    ir: { name, parameters: [], result: NEVER, body: [] },
    changed: [],
    reassigned: [],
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
      if (knowledge.hasGrown || knowledge.reads !== 'seen') continue
      knowledge.reads = 'plain'
      knowledge.hasGrown = true
    }
  } finally {
    session.open.pop()
  }
  session.instances.set(node, known.set(key, instance))
  return instance
}
