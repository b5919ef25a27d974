import type { Shape } from '@ordeal/signatures'

/** The shapes that every value of this shape must hold a value of. For a union, one of them. */
function required(shape: Shape): Shape[] {
  switch (shape.kind) {
    case 'union':
      return shape.members
    case 'template':
      return shape.holes
    case 'tuple':
      return [...shape.head.filter((slot) => !slot.optional).map((slot) => slot.shape), ...shape.tail]
    case 'object':
      return shape.properties.filter((slot) => !slot.optional).map((slot) => slot.shape)
    case 'function':
      return shape.returns.kind === 'never' ? [] : [shape.returns]
    case 'extended':
      return [shape.base, shape.extras]
    case 'promise':
      return [shape.item]
    default:
      return []
  }
}

/**
 * For each shape, how deep its shallowest value is: Infinity if none can be made. A generator that
 * has gone deep enough takes the lowest branch, and so ends on any recursive type.
 */
export class Heights {
  private readonly table: readonly Shape[]
  private readonly known: number[]

  constructor(table: readonly Shape[]) {
    this.table = table
    this.known = table.map(() => Infinity)
    for (let changed = true; changed; ) {
      changed = false
      for (let id = table.length - 1; id >= 0; id--) {
        const height = 1 + this.of(table[id] as Shape)
        changed ||= height !== this.known[id]
        this.known[id] = height
      }
    }
  }

  of(shape: Shape): number {
    if (shape.kind === 'ref') return this.known[shape.id] as number
    if (shape.kind === 'opaque' || shape.kind === 'never') return Infinity
    const inner = required(shape).map((part) => this.of(part))
    return shape.kind === 'union' ? inner.reduce((a, b) => Math.min(a, b), Infinity) : Math.max(0, ...inner)
  }

  /** Why no value can be made of a shape whose height is Infinity. */
  obstacle(shape: Shape, seen = new Set<number>()): string {
    if (shape.kind === 'opaque') return shape.why
    if (shape.kind === 'never') return 'its type has no values'
    if (shape.kind !== 'ref') {
      const part = required(shape).find((one) => this.of(one) === Infinity)
      return this.obstacle(part ?? { kind: 'never' }, seen)
    }
    if (seen.has(shape.id)) return 'its type must hold itself without end'
    return this.obstacle(this.table[shape.id] as Shape, seen.add(shape.id))
  }
}
