// C has one kind of value where JavaScript has several. A value of C is given the form that the other side has.
import { resolve, type Shape } from '@ordeal/signatures'

const TYPED_ARRAY = /^(Buffer|(Big)?(Ui|I)nt\d+(Clamped)?Array)$/

/** An integer as a `number`, a `bigint` or a `boolean`. One that no number holds stays a bigint. */
function integerAs(kind: string, value: unknown): unknown {
  if (!/^(number|bigint|boolean)$/.test(typeof value)) return value
  const exact = BigInt(value as bigint)
  if (kind === 'boolean') return exact !== 0n
  return kind === 'bigint' || !Number.isSafeInteger(Number(exact)) ? exact : Number(exact)
}

const itemsOf = (value: unknown): unknown[] | undefined =>
  typeof value === 'string' ? [...Buffer.from(value)] : Array.isArray(value) ? value : undefined

function typedArray(name: string, value: unknown): unknown {
  const items = itemsOf(value)?.map((item) => integerAs(name.startsWith('Big') ? 'bigint' : 'number', item))
  const maker = (globalThis as unknown as Record<string, { from(items: unknown[]): ArrayLike<unknown> }>)[
    name
  ]
  const fits = items?.every((item) => (typeof item === 'bigint') === name.startsWith('Big'))
  const made = items && fits ? maker?.from(items) : undefined
  // An item that the array would cut must still show as a difference.
  return made && items?.every((item, at) => made[at] === item) ? made : value
}

/** A value in the form of a declared type. */
export function likeDeclared(value: unknown, declared: Shape, table: readonly Shape[]): unknown {
  const shape = resolve(declared, table)
  switch (shape.kind) {
    case 'union': {
      const members = shape.members.map((member) => resolve(member, table))
      if (value === null) return members.some(({ kind }) => kind === 'null') ? null : undefined
      const present = members.find(({ kind }) => kind !== 'null' && kind !== 'undefined')
      return present ? likeDeclared(value, present, table) : value
    }
    case 'literal':
      return integerAs(typeof shape.value, value)
    case 'array':
      return itemsOf(value)?.map((item) => likeDeclared(item, shape.item, table)) ?? value
    case 'tuple':
      return Array.isArray(value)
        ? value.map((item, at) => likeDeclared(item, shape.head[at]?.shape ?? shape, table))
        : value
    case 'builtin':
      return TYPED_ARRAY.test(shape.name) ? typedArray(shape.name, value) : value
    case 'string':
      return Array.isArray(value) ? Buffer.from(value.map(Number)).toString() : value
    default:
      return integerAs(shape.kind, value)
  }
}

/** The final contents of an array, in the form of the argument that it came from. */
export function likeValue(value: unknown, argument: unknown): unknown {
  if (ArrayBuffer.isView(argument)) return typedArray(argument.constructor.name, value)
  if (!Array.isArray(argument)) return value
  return (itemsOf(value) ?? [value]).map((item) => integerAs(typeof argument[0], item))
}

/**
 * A result for a comparison with a program, where an integer is a number if that is exact, and otherwise its digits
 * in a string. Undefined if it holds a number so large that reading it as JSON may have changed it.
 */
export function exactly(result: unknown, isWide: boolean): { value: unknown } | undefined {
  let isExact = true
  const text = JSON.stringify(result ?? null, (_, part) => {
    isExact &&= typeof part !== 'number' || Math.abs(part) <= Number.MAX_SAFE_INTEGER
    const isDigits =
      typeof part === 'bigint' || (isWide && typeof part === 'string' && /^(0|-?[1-9]\d*)$/.test(part))
    return isDigits ? (Number.isSafeInteger(Number(part)) ? Number(part) : `${part}`) : part
  })
  return isExact ? { value: JSON.parse(text) } : undefined
}
