import { show } from '@ordeal/core'
import { resolve, type Shape, type Signature } from '@ordeal/signatures'
import type { Observation, Oracle } from './oracle.ts'

const MAX_CHECKS = 5000

/** A part of a result that its type does not allow. */
interface Misfit {
  path: string
  value: unknown
}

/** Whether the checks below are enough to show that a value of plain data is within a shape. */
function isProvable(value: unknown, shape: Shape): boolean {
  if (shape.kind === 'builtin') return Object(value).constructor?.name === shape.name
  if (shape.kind === 'tuple') return Array.isArray(value) && value.length === shape.head.length
  if (shape.kind === 'array') return Array.isArray(value)
  if (shape.kind === 'object') return typeof value === 'object' && !Array.isArray(value)
  return /^(string|number|bigint|null|undefined|literal|union|unknown)$/.test(shape.kind)
}

/** Finds where a value is surely outside a shape. What cannot be told, or is past the bound, fits, unless it `needsProof`. */
export function misfit(
  root: unknown,
  rootShape: Shape,
  table: Shape[],
  strictNulls: boolean,
  needsProof = false,
): Misfit | undefined {
  let checks = 0
  const first = (parts: [unknown, Shape, string][], depth: number): Misfit | undefined => {
    for (const [value, shape, path] of parts) {
      const found = visit(value, shape, path, depth + 1)
      if (found) return found
    }
    return undefined
  }
  const visit = (value: unknown, written: Shape, path: string, depth: number): Misfit | undefined => {
    const shape = resolve(written, table)
    if (++checks > MAX_CHECKS || depth > 50 || (value == null && !strictNulls)) return undefined
    const unless = (fits: boolean): Misfit | undefined => (fits ? undefined : { path, value })
    if (needsProof && !isProvable(value, shape)) return { path, value }
    switch (shape.kind) {
      case 'string':
      case 'number':
      case 'bigint':
      case 'symbol':
      case 'function':
      case 'undefined':
        return unless(typeof value === shape.kind)
      case 'template':
        return unless(typeof value === 'string')
      case 'null':
        return unless(value === null)
      case 'literal':
        return unless(value === shape.value)
      case 'union': {
        const misfits = shape.members.map((member) => visit(value, member, path, depth + 1))
        if (misfits.includes(undefined)) return undefined
        return misfits.find((found) => found?.path !== path) ?? { path, value }
      }
      case 'array':
      case 'tuple': {
        // The shape of an array also stands for ArrayLike.
        if (!Array.isArray(value)) return unless(typeof Object(value).length === 'number')
        const shapeAt = (index: number): Shape | undefined => {
          return shape.kind === 'tuple' ? shape.head[index]?.shape : shape.item
        }
        const parts = value.slice(0, 100).flatMap((item, index): [unknown, Shape, string][] => {
          return [[item, shapeAt(index) ?? { kind: 'unknown' }, `${path}[${index}]`]]
        })
        return first(parts, depth)
      }
      case 'object': {
        if (value == null) return { path, value }
        const record = Object(value)
        const own = (name: string): PropertyDescriptor | undefined =>
          Object.getOwnPropertyDescriptor(record, name)
        const named = shape.properties.filter(({ name, optional }) => {
          return name in record ? 'value' in (own(name) ?? {}) : !optional
        })
        const parts = named.map(({ name, shape }): [unknown, Shape, string] => [
          record[name],
          shape,
          `${path}.${name}`,
        ])
        if (shape.index?.key.kind === 'string' && typeof value === 'object') {
          for (const name of Object.keys(record).slice(0, 100)) {
            if (!own(name)?.get) parts.push([record[name], shape.index.value, `${path}[${show(name)}]`])
          }
        }
        return first(parts, depth)
      }
      case 'builtin':
      case 'map':
      case 'set':
        return unless(typeof value === 'object' && value !== null)
      default:
        return undefined
    }
  }
  return visit(root, rootShape, 'result', 0)
}

function misfitOf({ ending, target }: Observation, { returns, table }: Signature): Misfit | undefined {
  if (ending.kind !== 'returned') return undefined
  const shape = resolve(returns, table)
  const check = (value: unknown, item: Shape): Misfit | undefined =>
    misfit(value, item, table, target.strictNulls)
  if (ending.awaited) return shape.kind === 'promise' ? check(ending.value, shape.item) : undefined
  if (ending.yielded)
    return 'item' in shape ? check(ending.yielded, { kind: 'array', item: shape.item }) : undefined
  return check(ending.value, shape)
}

/** A result that the written return type does not allow. */
export const declaredType: Oracle = {
  name: 'declared_type',
  judge(observation) {
    const { target, signature, loose } = observation
    const found = misfitOf(observation, signature)
    // Arguments that were made for one overload may be taken for another's.
    if (!found || loose || target.signatures.some((other) => !misfitOf(observation, other))) return undefined
    const where = found.path === 'result' ? '' : ` at ${found.path}`
    const what = `returns ${show(found.value)}${where}, outside its declared type ${signature.returnsText}`
    const key = found.path.replace(/\[.*\]/s, '[]')
    const keys = [...found.path.matchAll(/\.([^.[]+)|\[(\d+|"(?:\\.|[^"\\])*")\]/g)].map(
      ([, name, index]) => name ?? String(JSON.parse(index as string)),
    )
    return {
      key,
      variant: key,
      strength: 'evidence',
      what,
      symptom: { kind: 'result', keys, value: found.value },
    }
  },
}
