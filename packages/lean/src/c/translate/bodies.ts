// What the function under test and its callees share: their bodies, and how their results are packed.
import { assign, nothing, outside, tuple } from '../../ir/build.ts'
import { liveBefore, NONE_LIVE, reachesEnd } from '../../ir/flow.ts'
import type { Expression, Statement, Variable } from '../../ir/program.ts'
import { INT, type IrType, tupleOf, UNIT } from '../../ir/types.ts'
import { type CNode, childOf, nodesIn, Untranslatable } from '../source/syntax.ts'
import type { CType } from '../source/types.ts'
import type { CDeclaration } from '../source/unit.ts'
import type { CFacts, CFrame } from './frame.ts'
import { convertedTo, indexAs, MAYBE_INDEX, mayBeNull, sharedObject } from './pointers.ts'
import { reachable, translateBody } from './statements.ts'
import { type CObject, type CValue, irType, unsupportedType } from './values.ts'

/** No value, one value, or a tuple of several. */
export const packed = (parts: Expression[]): Expression =>
  parts.length > 1 ? tuple(...parts) : (parts[0] ?? nothing(UNIT))

export const packedType = (parts: IrType[]): IrType =>
  parts.length > 1 ? tupleOf(...parts) : (parts[0] ?? UNIT)

/** The type that stands for what a function returns. For void there is none. */
export function resultTypes(result: CType, facts: CFacts, { node, name }: CDeclaration): IrType[] {
  if (result.kind === 'void') return []
  if (result.kind === 'integer') return [irType(result)]
  if (result.kind === 'pointer') return [facts.returnsNull ? MAYBE_INDEX : INT]
  throw unsupportedType(result, node, `The result of ${name}`)
}

/** The object that a function's pointer result points into, given the objects that it was passed. */
export const returnedObject = ({ returned }: CFacts, given: readonly CObject[]): CObject | undefined =>
  typeof returned === 'number' ? given[returned] : returned

/** The body of a function, once it is known to hold nothing that the translator would misread. */
export function checkedBody({ node, name, attribute }: CDeclaration): CNode {
  const error = nodesIn(node).findLast(({ type }) => type === 'ERROR')
  if (error) throw new Untranslatable(error, 'syntax', `The parser does not understand this line of ${name}.`)
  if (attribute)
    throw new Untranslatable(
      node,
      'attribute',
      `${name} uses the attribute ${attribute}, which has no translation.`,
    )
  return childOf(node, 'body')
}

function returnedParts(frame: CFrame, value: CValue, given: readonly CObject[], node: CNode): Expression[] {
  if (value.kind !== 'pointer') return value.kind === 'void' ? [] : [value.value]
  const { facts } = frame
  const object = sharedObject(returnedObject(facts, given), value.object, node)
  if (object?.variable && !given.includes(object))
    throw new Untranslatable(
      node,
      'pointer to a local',
      `A pointer into ${object.name} is returned, which ends with the call.`,
    )
  facts.returned = object && given.includes(object) ? given.indexOf(object) : object
  facts.returnsNull ||= mayBeNull(value)
  return [indexAs(facts.returnsNull ? MAYBE_INDEX : INT, value)]
}

/** How a function's body ends. */
export interface BodyPlan {
  declaration: CDeclaration
  result: CType
  parameters: Variable[]
  /** The objects that it is passed. */
  given: readonly CObject[]
  type: IrType
  /** Makes the model's result of what the C function returns, which is one value or none. */
  finish(returned: Expression[]): Expression
}

/** Translates a body after the statements that the frame already holds, and gives them all. */
export function bodyStatements(frame: CFrame, plan: BodyPlan): Statement[] {
  const { declaration, result, given, finish } = plan
  const unreturned = (): Expression =>
    result.kind === 'void'
      ? finish([])
      : outside(plan.type, 'a function with a result ends at a return that gives one')
  translateBody(frame, checkedBody(declaration), (value, node) => {
    const parts = value && returnedParts(frame, convertedTo(result, value, node, 'The result'), given, node)
    frame.out.push({ kind: 'return', value: parts ? finish(parts) : unreturned() })
  })
  if (reachesEnd(frame.out)) frame.out.push({ kind: 'return', value: unreturned() })
  const body = reachable(frame.out)
  // A local that some path leaves without a value still needs one in Lean.
  const unset = [...liveBefore(body, { next: NONE_LIVE })].filter(
    (variable) => !plan.parameters.includes(variable),
  )
  return [...unset.map((variable) => assign(variable, { kind: 'arbitrary', type: variable.type })), ...body]
}
