import type { Shape, Signature, Slot, Target } from './shape.ts'

/** A copy of a target in which some of the shapes that hold no others are replaced, wherever they stand. */
export function replaceShapes(target: Target, replace: (shape: Shape) => Shape | undefined): Target {
  const slot = <S extends Slot>(one: S): S => ({ ...one, shape: visit(one.shape) })
  const visit = (shape: Shape): Shape => {
    switch (shape.kind) {
      case 'union':
        return { ...shape, members: shape.members.map(visit) }
      case 'template':
        return { ...shape, holes: shape.holes.map(visit) }
      case 'tuple':
        return {
          ...shape,
          head: shape.head.map(slot),
          rest: shape.rest && visit(shape.rest),
          tail: shape.tail.map(visit),
        }
      case 'object': {
        const { properties, index } = shape
        return {
          ...shape,
          properties: properties.map(slot),
          index: index && { ...index, value: visit(index.value) },
        }
      }
      case 'extended':
        return { ...shape, base: visit(shape.base), extras: visit(shape.extras) }
      case 'map':
        return { ...shape, value: visit(shape.value) }
      case 'function':
        return { ...shape, returns: visit(shape.returns) }
      default:
        return 'item' in shape ? { ...shape, item: visit(shape.item) } : (replace(shape) ?? shape)
    }
  }
  const each = (one: Signature): Signature => ({
    ...one,
    parameters: one.parameters.map(slot),
    table: one.table.map(visit),
  })
  const { signatures, member } = target
  return {
    ...target,
    signatures: signatures.map(each),
    member: member && { ...member, constructors: member.constructors.map(each) },
  }
}
