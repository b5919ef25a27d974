import { construct, integer, not, nothing, operate, outside, truth } from '../../ir/build.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, INT, type IrType, listOf } from '../../ir/types.ts'
import { type CNode, Untranslatable } from '../source/syntax.ts'
import { type CInteger, type CType, integerType, itemCount, itemOf } from '../source/types.ts'
import { compared } from './arithmetic.ts'
import type { CFrame } from './frame.ts'
import {
  beforeWidening,
  type CObject,
  type CValue,
  constant,
  converted,
  fromTest,
  type IntegerValue,
  integerOf,
  irType,
  isNonZero,
  known,
  type PointerValue,
  typed,
  unsupportedType,
} from './values.ts'

/** The type of the index of a pointer that may be null. */
export const MAYBE_INDEX: IrType = { kind: 'option', item: INT, absent: 'null' }

/** Lean elaborates a longer list literal too slowly, or too deeply. */
const MAX_LITERAL_ITEMS = 128

export const mayBeNull = ({ index }: PointerValue): boolean => index.type.kind === 'option'

export const startOf = (object: CObject, to: CType): PointerValue => ({
  kind: 'pointer',
  to,
  object,
  index: integer(0),
})

/** A list of these items. */
export function listFrom(item: CInteger, items: readonly Expression[]): Expression {
  const type = listOf(irType(item))
  const head = construct(type, items.slice(0, MAX_LITERAL_ITEMS))
  return items.length <= MAX_LITERAL_ITEMS
    ? head
    : operate('concat', type, head, listFrom(item, items.slice(MAX_LITERAL_ITEMS)))
}

/** A list of `length` zeros. */
export const zeros = (item: CInteger, length: Expression): Expression =>
  operate('replicate', listOf(irType(item)), length, constant(0n, item).value)

/** An integer as an index or a length. */
export function asIndex({ value }: IntegerValue): Expression {
  const fixed = known(value)
  return fixed === undefined ? operate('convert', INT, beforeWidening(value)) : integer(fixed)
}

/** An index or a length as an integer of C. */
export const fromIndex = (index: Expression, type: CInteger): IntegerValue =>
  converted(typed(integerType(64, true), index), type)

/** The index of a pointer, as a variable of this type holds it. */
export const indexAs = (type: IrType, pointer: PointerValue): Expression =>
  type.kind === 'option' && !mayBeNull(pointer) ? operate('some', type, pointer.index) : pointer.index

/** The index of a pointer that is followed or moved, and so must not be null. */
const indexOf = (pointer: PointerValue): Expression =>
  mayBeNull(pointer) ? operate('unwrap', INT, pointer.index) : pointer.index

function isNull(pointer: PointerValue): Expression {
  if (!mayBeNull(pointer)) return truth(false)
  return pointer.index.kind === 'literal' ? truth(true) : operate('isNone', BOOL, pointer.index)
}

/** A value as the test of an `if`. */
export function testOf(value: CValue, node: CNode): Expression {
  if (value.kind === 'pointer') return not(isNull(value))
  return isNonZero(value.kind === 'integer' ? value : integerOf(value, node))
}

/** A value as a pointer to a type. The only integer that can be one is a constant 0. */
export function pointerTo(to: CType, value: CValue, node: CNode): PointerValue {
  if (value.kind === 'pointer') return { ...value, to }
  if (value.kind === 'integer' && known(value.value) === 0n)
    return { kind: 'pointer', to, object: undefined, index: nothing(MAYBE_INDEX) }
  throw new Untranslatable(
    node,
    'pointer as integer',
    'An integer is used as a pointer, and a model has no addresses.',
  )
}

/** Converts a value as an assignment or a cast does. */
export function convertedTo(type: CType, value: CValue, node: CNode, subject: string): CValue {
  if (type.kind === 'void') return type
  if (type.kind === 'pointer') return pointerTo(type.to, value, node)
  if (type.kind !== 'integer') throw unsupportedType(type, node, subject)
  return converted(type.flavour === 'bool' ? fromTest(testOf(value, node)) : integerOf(value, node), type)
}

/** The one object that two pointers point into. */
export function sharedObject(
  a: CObject | undefined,
  b: CObject | undefined,
  node: CNode,
): CObject | undefined {
  if (!a || !b || a === b) return a ?? b
  const reason = `Pointers into ${a.name} and into ${b.name} meet here, and a model's pointer stays within one object.`
  throw new Untranslatable(node, 'pointer into two objects', reason)
}

/** The type of the items that a pointer sees. It may differ from the object's own only in its sign. */
function seenItem({ to, object }: PointerValue, node: CNode): CInteger {
  const item = itemOf(to)
  if (item.kind !== 'integer' || Number.isNaN(itemCount(to)))
    throw unsupportedType({ kind: 'pointer', to }, node, 'A pointer that is used here')
  const own = object?.item ?? item
  if (own.bits === item.bits && (own.flavour === 'bool') === (item.flavour === 'bool')) return item
  const reason = `The ${own.bits}-bit items of ${object?.name} are used through a pointer to items of another type.`
  throw new Untranslatable(node, 'pointer cast', reason)
}

function sum(operator: string, a: Expression, b: Expression): Expression {
  const [x, y] = [known(a), known(b)]
  if (x !== undefined && y !== undefined) return integer(operator === '+' ? x + y : x - y)
  if (y === 0n) return a
  return x === 0n && operator === '+' ? b : operate(operator === '+' ? 'add' : 'subtract', INT, a, b)
}

/** `pointer + count` or `pointer - count`. */
export function moved(
  pointer: PointerValue,
  operator: string,
  count: IntegerValue,
  node: CNode,
): PointerValue {
  seenItem(pointer, node)
  const [stride, steps] = [itemCount(pointer.to), asIndex(count)]
  const distance = stride === 1 ? steps : operate('multiply', INT, steps, integer(stride))
  return { ...pointer, index: sum(operator, indexOf(pointer), distance) }
}

/** A comparison of two pointers, or their difference. */
export function related(
  frame: CFrame,
  operator: string,
  a: PointerValue,
  b: PointerValue,
  node: CNode,
): IntegerValue {
  if (operator === '==' || operator === '!=') {
    const type = mayBeNull(a) || mayBeNull(b) ? MAYBE_INDEX : INT
    const other = [a, b].find((_, at) => known(isNull(at === 0 ? b : a)) === 1n)
    const isApart = a.object && b.object && a.object !== b.object && type === INT
    if (!other && !isApart) sharedObject(a.object, b.object, node)
    const same = other
      ? isNull(other)
      : isApart
        ? truth(false)
        : compared('==', indexAs(type, a), indexAs(type, b))
    return fromTest(operator === '==' ? same : not(same))
  }
  sharedObject(a.object, b.object, node)
  if (operator !== '-') return fromTest(compared(operator, indexOf(a), indexOf(b)))
  seenItem(a, node)
  const [stride, distance] = [itemCount(a.to), sum('-', indexOf(a), indexOf(b))]
  const steps = stride === 1 ? distance : operate('quotient', INT, distance, integer(stride))
  return fromIndex(steps, integerType(frame.unit.target.longBits, true))
}

const aimless = (node: CNode): Untranslatable =>
  new Untranslatable(
    node,
    'pointer without an object',
    'A pointer that is followed here never points into an object.',
  )

/** `*pointer`, as a value. */
export function load(frame: CFrame, pointer: PointerValue, node: CNode): CValue {
  const item = seenItem(pointer, node)
  const { to, object } = pointer
  if (to.kind === 'array') return { ...pointer, to: to.item }
  if (object)
    return converted(
      typed(object.item, operate('getAt', irType(object.item), object.list, indexOf(pointer))),
      item,
    )
  frame.host.doubt(aimless(node))
  return typed(item, outside(irType(item), 'no null pointer is followed'))
}

/** Gives an object new contents. */
export function overwrite(frame: CFrame, object: CObject, list: Expression, node: CNode): void {
  if (!object.variable)
    throw new Untranslatable(
      node,
      'write to a constant',
      `${object.name} is constant, and may be written to here.`,
    )
  object.onWrite?.()
  frame.set(object.variable, list)
}

/** `*pointer = value` */
export function store(frame: CFrame, pointer: PointerValue, value: IntegerValue, node: CNode): void {
  seenItem(pointer, node)
  const { object } = pointer
  if (!object) frame.host.doubt(aimless(node))
  else {
    const { list, item } = object
    overwrite(
      frame,
      object,
      operate('setAt', list.type, list, indexOf(pointer), converted(value, item).value),
      node,
    )
  }
}
