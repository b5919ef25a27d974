// A callee takes each object that its pointers point into as a list, and gives back those that it may change.
// It is translated once for each way in which its pointers share objects.
import { integer, nothing, part, read } from '../../ir/build.ts'
import type { Expression, IrFunction, Variable } from '../../ir/program.ts'
import { typeKey } from '../../ir/types.ts'
import { prototypeOf } from '../source/declarators.ts'
import { type CNode, Untranslatable } from '../source/syntax.ts'
import type { CType } from '../source/types.ts'
import type { CDeclaration } from '../source/unit.ts'
import { bodyStatements, checkedBody, packed, packedType, resultTypes, returnedObject } from './bodies.ts'
import { declareVariable, newObject } from './declarations.ts'
import { type CFacts, CFrame, type FrameHost } from './frame.ts'
import { convertedTo, MAYBE_INDEX, mayBeNull, overwrite } from './pointers.ts'
import {
  type CObject,
  type CValue,
  irType,
  known,
  type PointerValue,
  typed,
  unsupportedType,
} from './values.ts'

/** A call, with its arguments converted to the types of the parameters. */
export interface CCall {
  declaration: CDeclaration
  prototype: ReturnType<typeof prototypeOf>
  args: CValue[]
  /** The distinct objects that they point into. */
  given: CObject[]
  /** For each argument, whether it is passed. A pointer that is null, or at the start of its object, is not. */
  isPassed: boolean[]
  /** Calls with one key share a translation. */
  key: string
}

/** As a parameter, an array is a pointer. */
const parameterType = (type: CType): CType =>
  type.kind === 'array' ? { kind: 'pointer', to: type.item } : type

/** Binds a parameter to the value that it starts with. */
export function bindParameter(
  frame: CFrame,
  { name, type, node }: CCall['prototype']['parameters'][0],
  value: CValue,
): void {
  const variable =
    value.kind === 'integer' && value.value.kind === 'variable' ? value.value.variable : undefined
  if (variable && type.kind === 'integer' && !frame.addressed.has(name))
    frame.bind(name, { kind: 'scalar', type, variable })
  else declareVariable(frame, name, parameterType(type), node, () => value)
}

export function callOf(
  host: FrameHost,
  declaration: CDeclaration,
  values: CValue[],
  node: CNode,
  isRecursive: boolean,
): CCall {
  const prototype = prototypeOf(declaration, new CFrame(host, declaration.unit))
  if (values.length !== prototype.parameters.length)
    throw new Untranslatable(
      node,
      'syntax',
      `${declaration.name} is called with the wrong number of arguments.`,
    )
  const args = prototype.parameters.map(({ type, name }, at) => {
    if (type.kind === 'other')
      throw unsupportedType(type, node, `The parameter ${name} of ${declaration.name}`)
    return convertedTo(parameterType(type), values[at] as CValue, node, name)
  })
  const given = [...new Set(args.flatMap((arg) => (arg.kind === 'pointer' && arg.object) || []))]
  const isFixed = (arg: PointerValue): boolean =>
    arg.index.kind === 'literal' && (mayBeNull(arg) || (known(arg.index) === 0n && !isRecursive))
  const isPassed = args.map((arg) => arg.kind !== 'pointer' || !isFixed(arg))
  const forms = args.map(
    (arg) => arg.kind === 'pointer' && [given.indexOf(arg.object as CObject), mayBeNull(arg)],
  )
  const key = JSON.stringify([forms, isPassed, given.map(({ item }) => typeKey(irType(item)))])
  return { declaration, prototype, args, given, isPassed, key }
}

const writtenAmong = (given: readonly CObject[], facts: CFacts): CObject[] =>
  given.filter((_, at) => facts.written.has(at))

const valuesOf = ({ args, isPassed }: CCall): Expression[] =>
  args.flatMap((arg, at) =>
    !isPassed[at] || arg.kind === 'void' ? [] : arg.kind === 'integer' ? arg.value : arg.index,
  )

/** Translates the function of a call into `callee`, which its own body may already refer to. */
export function defineCallee(host: FrameHost, call: CCall, facts: CFacts, callee: IrFunction): void {
  const { declaration, args, prototype } = call
  const frame = new CFrame(host, declaration.unit, checkedBody(declaration), facts)
  const given = call.given.map((outer, at): CObject & { variable: Variable } => {
    const first =
      prototype.parameters[args.findIndex((arg) => arg.kind === 'pointer' && arg.object === outer)]
    const object = newObject(frame, first?.name ?? outer.name, outer.item)
    return Object.assign(object, { onWrite: () => void facts.written.add(at) })
  })
  const parameters = given.map(({ variable }) => variable)
  for (const [at, parameter] of prototype.parameters.entries()) {
    const arg = args[at] as CValue
    const passed = (name: string, { type }: Expression): Expression =>
      read(parameters[parameters.push({ name, type }) - 1] as Variable)
    if (arg.kind === 'integer')
      bindParameter(frame, parameter, typed(arg.type, passed(parameter.name, arg.value)))
    if (arg.kind !== 'pointer') continue
    const index = call.isPassed[at]
      ? passed(`${parameter.name}Start`, arg.index)
      : mayBeNull(arg)
        ? nothing(MAYBE_INDEX)
        : integer(0)
    bindParameter(frame, parameter, {
      ...arg,
      index,
      object: given[call.given.indexOf(arg.object as CObject)],
    })
  }
  const lists = writtenAmong(given, facts).map(({ list }) => list)
  const type = packedType([
    ...resultTypes(prototype.result, facts, declaration),
    ...lists.map((list) => list.type),
  ])
  Object.assign(callee, { parameters, result: type })
  const finish = (returned: Expression[]): Expression => packed([...returned, ...lists])
  callee.body = bodyStatements(frame, {
    declaration,
    result: prototype.result,
    parameters,
    given,
    type,
    finish,
  })
}

/** Writes a call, and gives its value. */
export function makeCall(frame: CFrame, call: CCall, facts: CFacts, callee: IrFunction, node: CNode): CValue {
  const { declaration, given, prototype } = call
  const { result } = prototype
  const written = writtenAmong(given, facts)
  const own = resultTypes(result, facts, declaration)
  const type = packedType([...own, ...written.map(({ list }) => list.type)])
  const whole: Expression = {
    kind: 'call',
    callee,
    args: [...given.map(({ list }) => list), ...valuesOf(call)],
    type,
  }
  const count = own.length + written.length
  // A call that gives nothing is kept too, as it may leave the domain.
  const value = count === 1 ? whole : frame.keep(whole, 'called')
  const partAt = (at: number): Expression => (count === 1 ? value : part(value, at))
  for (const [at, object] of written.entries()) overwrite(frame, object, partAt(own.length + at), node)
  if (result.kind === 'integer') return typed(result, partAt(0))
  if (result.kind !== 'pointer') return { kind: 'void' }
  return { kind: 'pointer', to: result.to, object: returnedObject(facts, given), index: partAt(0) }
}
