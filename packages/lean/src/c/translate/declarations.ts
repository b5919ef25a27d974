import { construct, integer, operate, read } from '../../ir/build.ts'
import type { Expression, IrFunction, Variable } from '../../ir/program.ts'
import { INT, listOf } from '../../ir/types.ts'
import { declaredType } from '../source/declarators.ts'
import { bytesOf } from '../source/literals.ts'
import {
  type CNode,
  childOf,
  declaredName,
  fieldOf,
  fieldsOf,
  hasSpecifier,
  parameterList,
  Untranslatable,
} from '../source/syntax.ts'
import { C_INT, type CInteger, type CType, itemCount, itemOf } from '../source/types.ts'
import type { CBinding, CFrame, PointerBinding } from './frame.ts'
import { aim } from './places.ts'
import { convertedTo, listFrom, MAYBE_INDEX, pointerTo, zeros } from './pointers.ts'
import { type CObject, type CValue, constant, integerOf, irType, known, unsupportedType } from './values.ts'

const MAX_ITEMS = 2000

const isText = ({ type }: CNode): boolean => type === 'string_literal' || type === 'concatenated_string'

/** An object that the function owns. */
export function newObject(frame: CFrame, name: string, item: CInteger): CObject & { variable: Variable } {
  const variable = { name, type: listOf(irType(item)) }
  const object = { name, item, variable, list: read(variable) }
  frame.track(object)
  return object
}

/** Puts the values of an initializer among `items`, from `start` on. Gives how many elements it has. */
function fill(
  frame: CFrame,
  type: CType,
  node: CNode,
  items: Map<number, Expression>,
  start: number,
): number {
  const refuse = (): never => {
    throw new Untranslatable(
      node,
      'initializer',
      'An initializer of this form has no translation. Give each array its own braces.',
    )
  }
  const inner = node.type === 'initializer_list' && node.children.length === 1 ? childOf(node) : node
  if (type.kind !== 'array') {
    items.set(start, integerOf(convertedTo(type, frame.evaluate(inner), node, 'An item'), node).value)
    return 1
  }
  const { item, length = Number.POSITIVE_INFINITY } = type
  if (isText(inner) && item.kind === 'integer') {
    const bytes = [...bytesOf(inner), 0].slice(0, length)
    for (const [at, byte] of bytes.entries()) items.set(start + at, constant(BigInt(byte), item).value)
    return bytes.length
  }
  if (node.type !== 'initializer_list') return frame.constantOf(node) === 0n ? 1 : refuse()
  let [next, count] = [0, 0]
  for (const child of node.children) {
    const [designator, more] = fieldsOf(child, 'designator')
    if (more || (designator && designator.type !== 'subscript_designator')) refuse()
    if (designator) next = Number(frame.constantOf(childOf(designator)) ?? refuse())
    const value = designator ? childOf(child, 'value') : child
    if (
      next >= length ||
      (item.kind === 'array' &&
        node.children.length > 1 &&
        !isText(value) &&
        value.type !== 'initializer_list')
    )
      refuse()
    fill(frame, item, value, items, start + next * itemCount(item))
    count = Math.max(count, ++next)
  }
  return count
}

/** The first contents of an array, and its type with its length. */
function arrayOf(
  frame: CFrame,
  declared: CType & { kind: 'array' },
  declarator: CNode,
): { type: CType; item: CInteger; list: Expression } {
  const [name, value, item] = [declaredName(declarator), fieldOf(declarator, 'value'), itemOf(declared)]
  if (item.kind !== 'integer') throw unsupportedType(item, declarator, `An item of ${name}`)
  const items = new Map<number, Expression>()
  const given = value && fill(frame, declared, value, items, 0)
  const type = { ...declared, length: declared.length ?? given }
  const count = itemCount(type)
  if (Number.isNaN(count))
    throw new Untranslatable(declarator, 'variable-length array', `The length of ${name} is not a constant.`)
  if (count > MAX_ITEMS)
    throw new Untranslatable(
      declarator,
      'large array',
      `${name} has ${count} items, and the limit is ${MAX_ITEMS}.`,
    )
  const used = Math.max(-1, ...[...items].flatMap(([at, one]) => (known(one) === 0n ? [] : at))) + 1
  const listed = count - used < 8 && used > 0 ? count : used
  const head = listFrom(
    item,
    Array.from({ length: listed }, (_, at) => items.get(at) ?? constant(0n, item).value),
  )
  const tail = zeros(item, integer(count - listed))
  return {
    type,
    item,
    list: listed === count ? head : listed === 0 ? tail : operate('concat', head.type, head, tail),
  }
}

/** What a variable of static storage stands for. It must be constant. */
export function constantBinding(
  frame: CFrame,
  declaration: CNode,
  declarator: CNode,
  use = declarator,
): CBinding {
  const [name, value] = [declaredName(declarator), fieldOf(declarator, 'value')]
  const type = declaredType(declaration, declarator, frame)
  const item = itemOf(type)
  if (item.kind === 'other') throw unsupportedType(item, use, name)
  if (!item.isConst)
    throw new Untranslatable(
      use,
      'global state',
      `${name} can change between calls. If it never does, declare it const.`,
    )
  if (type.kind !== 'array')
    return {
      kind: 'value',
      value: convertedTo(type, value ? frame.evaluate(value) : constant(0n, C_INT), use, name),
    }
  const { list, ...array } = arrayOf(frame, type, declarator)
  const callee: IrFunction = {
    name,
    parameters: [],
    result: list.type,
    body: [{ kind: 'return', value: list }],
  }
  const object: CObject = {
    name,
    item: array.item,
    list: { kind: 'call', callee, args: [], type: list.type },
  }
  return { kind: 'object', type: array.type, object }
}

/** Binds an integer or a pointer. `value` gives its first value, when its name is already in scope. */
export function declareVariable(
  frame: CFrame,
  name: string,
  type: CType,
  declarator: CNode,
  value?: () => CValue,
): void {
  if (type.kind === 'pointer') {
    const variable = { name, type: frame.facts.nullable.has(declarator) ? MAYBE_INDEX : INT }
    const binding: PointerBinding = { kind: 'pointer', to: type.to, variable, object: undefined, declarator }
    frame.bind(name, binding)
    const pointer = value && pointerTo(type.to, value(), declarator)
    if (pointer?.index.kind === 'literal' && !frame.assigned.has(name))
      frame.bind(name, { kind: 'value', value: pointer })
    else if (pointer) aim(frame, binding, pointer, declarator)
    return
  }
  if (type.kind !== 'integer') throw unsupportedType(type, declarator, name)
  const object = frame.addressed.has(name) ? newObject(frame, name, type) : undefined
  const variable = object?.variable ?? { name, type: irType(type) }
  frame.bind(name, object ? { kind: 'object', type, object } : { kind: 'scalar', type, variable })
  const first = value && integerOf(convertedTo(type, value(), declarator, name), declarator).value
  if (object) frame.set(variable, construct(variable.type, [first ?? constant(0n, type).value]))
  else if (first) frame.set(variable, first)
}

/** A static local is one constant, however often its function is translated. */
const statics = new WeakMap<CNode, CBinding>()

/** Translates a declaration within a function. */
export function declare(frame: CFrame, node: CNode): void {
  for (const declarator of fieldsOf(node, 'declarator')) {
    if (parameterList(declarator)) continue
    const [name, value] = [declaredName(declarator), fieldOf(declarator, 'value')]
    if (hasSpecifier(node, 'extern'))
      throw new Untranslatable(node, 'global state', `${name} is declared extern within a function.`)
    const type = declaredType(node, declarator, frame)
    if (node.type === 'type_definition') frame.bind(name, { kind: 'type', type })
    else if (hasSpecifier(node, 'static')) {
      if (!statics.has(declarator)) statics.set(declarator, constantBinding(frame, node, declarator))
      frame.bind(name, statics.get(declarator) as CBinding)
    } else if (type.kind === 'array') {
      const array = arrayOf(frame, type, declarator)
      const object = newObject(frame, name, array.item)
      frame.set(object.variable, array.list)
      frame.bind(name, { kind: 'object', type: array.type, object })
    } else {
      const inner = value?.type === 'initializer_list' ? childOf(value) : value
      declareVariable(frame, name, type, declarator, inner && (() => frame.evaluate(inner)))
    }
  }
}
