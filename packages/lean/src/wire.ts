import type { WireShape } from './translation.ts'

const fieldOf = (object: unknown, name: string): unknown =>
  Object.hasOwn(object as object, name) ? (object as Record<string, unknown>)[name] : undefined

const isPlain = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value))

/** Whether a value, as JavaScript has it or as JSON, belongs to this member of a union. */
function belongs(shape: WireShape, value: unknown): boolean {
  switch (shape.kind) {
    case 'integer':
    case 'fraction':
      return typeof value === 'number'
    case 'bigint':
      return typeof value === 'bigint' || typeof value === 'string'
    case 'boolean':
    case 'string':
      return typeof value === shape.kind
    case 'record':
      return (
        isPlain(value) &&
        Object.keys(value).every((key) => shape.fields.some(({ name }) => name === key)) &&
        shape.fields.every(({ name, shape: inner }) => {
          if ('values' in inner && inner.values)
            return inner.values.some((one) => one === fieldOf(value, name))
          return 'absent' in inner || Object.hasOwn(value, name)
        })
      )
    case 'dictionary':
      return isPlain(value)
    default:
      return Array.isArray(value) || value instanceof Set || value instanceof Map
  }
}

/** The JavaScript value that a JSON value of this shape stands for. */
export function fromWire(shape: WireShape, json: unknown): unknown {
  const items = json as unknown[]
  switch (shape.kind) {
    case 'bigint':
      return BigInt(json as string)
    case 'nothing':
      return shape.absent === 'null' ? null : undefined
    case 'optional':
      if (json !== null && json !== undefined) return fromWire(shape.item, json)
      return shape.absent === 'null' ? null : undefined
    case 'array':
      return items.map((item) => fromWire(shape.item, item))
    case 'set':
      return new Set(items.map((item) => fromWire(shape.item, item)))
    case 'tuple':
      return shape.items.map((item, index) => fromWire(item, items[index]))
    case 'record':
      return Object.fromEntries(
        shape.fields
          .map((field) => [field.name, fromWire(field.shape, fieldOf(json, field.name))])
          .filter(([, value]) => value !== undefined),
      )
    case 'dictionary':
      return Object.fromEntries(
        Object.entries(json as object).map(([key, value]) => [key, fromWire(shape.value, value)]),
      )
    case 'map':
      return new Map(
        (json as unknown[][]).map(([key, value]) => [fromWire(shape.key, key), fromWire(shape.value, value)]),
      )
    case 'union': {
      const member = shape.members.find((one) => belongs(one, json))
      return member ? fromWire(member, json) : json
    }
    case 'callback':
      return new Function(`return ${shape.choices[json as number]?.javascript}`)()
    default:
      return json
  }
}

/** A JavaScript value as the runner would write it. What does not fit the shape is left as it is. */
export function toWire(shape: WireShape, value: unknown): unknown {
  if (value === undefined || value === null) return null
  switch (shape.kind) {
    case 'integer':
    case 'fraction':
      return value === 0 ? 0 : value
    case 'bigint':
      return typeof value === 'bigint' ? String(value) : value
    case 'optional':
      return toWire(shape.item, value)
    case 'array':
      return Array.isArray(value) ? Array.from(value, (item) => toWire(shape.item, item)) : value
    case 'set':
      return value instanceof Set ? Array.from(value, (item) => toWire(shape.item, item)) : value
    case 'tuple':
      if (!Array.isArray(value) || value.length !== shape.items.length) return value
      return shape.items.map((item, index) => toWire(item, value[index]))
    case 'record':
    case 'dictionary': {
      if (!isPlain(value)) return value
      const entries = Object.entries(value).flatMap(([key, item]) => {
        if (shape.kind === 'dictionary') return [[key, toWire(shape.value, item)]]
        const field = shape.fields.find(({ name }) => name === key)
        const isAbsent =
          item === undefined ||
          (item === null && field && 'absent' in field.shape && field.shape.absent === 'undefined')
        return isAbsent ? [] : [[key, field ? toWire(field.shape, item) : item]]
      })
      return Object.fromEntries(entries)
    }
    case 'map':
      if (!(value instanceof Map)) return value
      return Array.from(value, ([key, item]) => [toWire(shape.key, key), toWire(shape.value, item)])
    case 'union': {
      const member = shape.members.find((one) => belongs(one, value))
      return member ? toWire(member, value) : value
    }
    default:
      return value
  }
}
