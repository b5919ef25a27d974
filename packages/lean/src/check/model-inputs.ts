// The inputs of a check come from the model's shapes, which say more than the source's types: whole numbers, say.
import type { Parameter, Shape, Target } from '@ordeal/signatures'
import { constantFrom, toStringMethod } from 'fast-check'
import type { CallbackChoice, LeanModel, WireShape } from '../translation.ts'
import { fromWire, toWire } from '../wire.ts'

/** The place of each generated callback among its parameter's choices. */
const places = new WeakMap<object, number>()

function callbacks(choices: CallbackChoice[]): unknown[] {
  return choices.map(({ javascript }, place) => {
    const callback = fromWire({ kind: 'callback', choices }, place) as object
    places.set(callback, place)
    return Object.defineProperty(callback, toStringMethod, { value: () => javascript })
  })
}

function shapeOf(wire: WireShape, table: Shape[]): Shape {
  const inner = (shape: WireShape): Shape => shapeOf(shape, table)
  // The generators count nesting by references, and make deeper collections shorter.
  const ref = (shape: Shape): Shape => ({ kind: 'ref', id: table.push(shape) - 1 })
  const among = (values: (string | number | boolean)[]): Shape => ({
    kind: 'union',
    members: values.map((value) => ({ kind: 'literal', value })),
  })
  switch (wire.kind) {
    case 'integer':
      return wire.values ? among(wire.values) : { kind: 'number', within: [`${wire.min}`, `${wire.max}`] }
    case 'bigint':
      return { kind: 'bigint', ...(wire.min && wire.max && { within: [wire.min, wire.max] }) }
    case 'fraction':
      return { kind: 'number' }
    case 'boolean':
      return among(wire.values ?? [false, true])
    case 'string':
      return wire.values ? among(wire.values) : { kind: 'string' }
    case 'nothing':
      return { kind: wire.absent }
    case 'optional':
      return { kind: 'union', members: [{ kind: wire.absent }, inner(wire.item)] }
    case 'array':
    case 'set':
      return ref({ kind: wire.kind, item: inner(wire.item) })
    case 'tuple': {
      const head = wire.items.map((item, at) => ({ name: `${at}`, shape: inner(item), optional: false }))
      return ref({ kind: 'tuple', head, tail: [] })
    }
    case 'record': {
      const properties = wire.fields.map(({ name, shape }) => ({
        name,
        shape: inner(shape),
        optional: false,
      }))
      return ref({ kind: 'object', properties })
    }
    case 'dictionary':
      return ref({
        kind: 'object',
        properties: [],
        index: { key: { kind: 'string' }, value: inner(wire.value) },
      })
    case 'map':
      return ref({ kind: 'map', key: inner(wire.key), value: inner(wire.value) })
    case 'union':
      return { kind: 'union', members: wire.members.map(inner) }
    case 'callback':
      return { kind: 'given', arbitrary: constantFrom(...callbacks(wire.choices)) }
  }
}

/** A target that takes what a model takes. It has no doc comment, so no input of the domain is ruled out. */
export function modelTarget(name: string, model: LeanModel, original?: Target): Target {
  const table: Shape[] = []
  const parameters = model.parameters.map(
    ({ name, shape, rest }): Parameter => ({
      ...{ name, rest, shape: shapeOf(shape, table) },
      ...{ optional: false, typeText: '', doc: '', loose: false },
    }),
  )
  return {
    ...{ name, file: model.origin.file, declaredAs: name, isClass: false, isModule: false },
    ...{ examples: [], strictNulls: true },
    ...original,
    signatures: [
      { parameters, table, returns: { kind: 'unknown' }, returnsText: '', isGeneric: false, doc: '' },
    ],
  }
}

/** One value for each parameter, as JSON. A rest parameter has an array. */
export function wireArguments({ parameters }: LeanModel, args: readonly unknown[]): unknown[] {
  return parameters.map(({ shape, rest }, at) => {
    const value = rest ? args.slice(at) : args[at]
    return typeof value === 'function' ? places.get(value) : toWire(shape, value)
  })
}

/** The arguments of the call that such values stand for. */
export function spreadRest({ parameters }: LeanModel, values: readonly unknown[]): unknown[] {
  return parameters.flatMap(({ rest }, at) => (rest ? (values[at] as unknown[]) : [values[at]]))
}
