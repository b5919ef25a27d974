import { read } from '../../ir/build.ts'
import { bytesOf } from '../source/literals.ts'
import { type CNode, childOf, operatorOf, Untranslatable, withoutParentheses } from '../source/syntax.ts'
import { type CInteger, type CType, integerType } from '../source/types.ts'
import type { CBinding, CFrame, PointerBinding } from './frame.ts'
import { indexAs, listFrom, load, mayBeNull, moved, sharedObject, startOf, store } from './pointers.ts'
import { type CObject, type CValue, constant, integerOf, type PointerValue, typed } from './values.ts'

/** What an expression such as `x`, `*p` or `a[i]` names. */
export interface CPlace {
  type: CType
  load(): CValue
  /** Takes a value of its type. */
  store?(value: CValue): void
  address?: PointerValue
}

export const plainChar = (frame: CFrame): CInteger => ({
  ...integerType(8, frame.unit.target.isCharSigned),
  flavour: 'char',
})

/** Each literal is one object, however often it is translated. */
const literals = new WeakMap<CNode, CObject>()

function literalPlace(frame: CFrame, node: CNode): CPlace {
  const [item, bytes] = [plainChar(frame), [...bytesOf(node), 0]]
  const list = listFrom(
    item,
    bytes.map((byte) => constant(BigInt(byte), item).value),
  )
  const object = literals.get(node) ?? { name: `a string of line ${node.at.line}`, item, list }
  literals.set(node, object)
  return placeAt(frame, startOf(object, { kind: 'array', item, length: bytes.length }), node)
}

function placeAt(frame: CFrame, address: PointerValue, node: CNode): CPlace {
  return {
    ...{ address, type: address.to },
    load: () => load(frame, address, node),
    store: (value) => store(frame, address, integerOf(value, node), node),
  }
}

/** Assigns to a pointer variable, and notes what that shows about it. */
export function aim(frame: CFrame, binding: PointerBinding, pointer: PointerValue, node: CNode): void {
  const { facts, objects } = frame
  binding.object = sharedObject(binding.object, pointer.object, node)
  const [name] = [...objects].find(([, object]) => object === binding.object) ?? []
  if (name !== undefined) facts.targets.set(binding.declarator, name)
  if (mayBeNull(pointer)) facts.nullable.add(binding.declarator)
  frame.set(binding.variable, indexAs(binding.variable.type, pointer))
}

/** The place of a variable. */
function boundPlace(frame: CFrame, binding: CBinding, node: CNode): CPlace {
  switch (binding.kind) {
    case 'scalar':
      return {
        type: binding.type,
        load: () => typed(binding.type, read(binding.variable)),
        store: (value) => frame.set(binding.variable, integerOf(value, node).value),
      }
    case 'object':
      return placeAt(frame, startOf(binding.object, binding.type), node)
    case 'pointer':
      return {
        type: { kind: 'pointer', to: binding.to },
        load() {
          // In a loop, a pointer may be used on a line before the one that aims it.
          binding.object ??= frame.objects.get(frame.facts.targets.get(binding.declarator) ?? '')
          return { kind: 'pointer', to: binding.to, object: binding.object, index: read(binding.variable) }
        },
        store: (value) => aim(frame, binding, value as PointerValue, node),
      }
    case 'value':
      return { type: typeOfValue(binding.value), load: () => binding.value }
    default:
      throw new Untranslatable(node, 'syntax', `The type ${node.text} is used as a value.`)
  }
}

export const typeOfValue = (value: CValue): CType =>
  value.kind === 'pointer' ? { kind: 'pointer', to: value.to } : value.kind === 'void' ? value : value.type

function followed(value: CValue, node: CNode): PointerValue {
  if (value.kind === 'pointer') return value
  throw new Untranslatable(node, 'syntax', 'What is followed here is no pointer.')
}

/** The place that an expression names, if it names one. Its side effects happen once, here. */
export function placeOf(frame: CFrame, whole: CNode): CPlace | undefined {
  const node = withoutParentheses(whole)
  if (node.type === 'string_literal' || node.type === 'concatenated_string') return literalPlace(frame, node)
  if (node.type === 'pointer_expression' && operatorOf(node) === '*')
    return placeAt(frame, followed(frame.evaluate(childOf(node, 'argument')), node), node)
  if (node.type === 'subscript_expression') {
    const [a, b] = [frame.evaluate(childOf(node, 'argument')), frame.evaluate(childOf(node, 'index'))]
    const [pointer, index] = a.kind === 'pointer' ? [a, b] : [b, a]
    return placeAt(frame, moved(followed(pointer, node), '+', integerOf(index, node), node), node)
  }
  if (!/^(identifier|true|false|null)$/.test(node.type)) return undefined
  const binding = frame.local(node.text) ?? frame.host.global(node.text, frame.unit, node)
  if (binding) return boundPlace(frame, binding, node)
  if (node.type !== 'identifier') return undefined
  throw new Untranslatable(node, 'unknown name', `${node.text} is not defined in the sources.`)
}
