// The main definition of a model. It takes only the inputs: a length is that of its list, and an output starts as
// zeros. It gives the function's result, and then each array that the function may change.
import {
  and,
  conditional,
  construct,
  integer,
  lambdaOf,
  nothing,
  operate,
  read,
  truth,
} from '../../ir/build.ts'
import type { Expression, IrFunction, Variable } from '../../ir/program.ts'
import { BOOL, INT, type IrType, listOf, STRING, UNIT } from '../../ir/types.ts'
import { isText, type ValueForm } from '../arguments.ts'
import { buffersOf, type CInput, type CSignature, inputsOf, MAX_LENGTH } from '../signature.ts'
import { prototypeOf } from '../source/declarators.ts'
import type { CNode } from '../source/syntax.ts'
import { type Bounds, boundsOf, C_BYTE, type CInteger, integerType } from '../source/types.ts'
import type { CDeclaration } from '../source/unit.ts'
import { compared } from './arithmetic.ts'
import { bodyStatements, checkedBody, packed, packedType, resultTypes, returnedObject } from './bodies.ts'
import { bindParameter, callOf } from './callees.ts'
import { newObject } from './declarations.ts'
import { CFrame } from './frame.ts'
import { asIndex, fromIndex, startOf, testOf, zeros } from './pointers.ts'
import type { CTranslator } from './translator.ts'
import { type CObject, type CValue, constant, converted, integerOf, irType, typed } from './values.ts'

/** The condition of the domain for what the notes say in words. */
export const STATED = 'the arguments are within their ranges'

const CODE_UNIT = integerType(16, false)

/** A main definition, and what the check needs to know of its result. */
export interface CEntry {
  main: IrFunction
  /** The places, in `buffersOf`, of the arrays that its result holds. */
  written: number[]
  /** A pointer that it returns is an index into this buffer. Without one, it is text. */
  pointsInto: number | undefined
}

const lengthOf = (list: Expression): Expression => operate('length', INT, list)

const recoded = (list: Expression, from: CInteger, to: CInteger): Expression =>
  operate(
    'map',
    listOf(irType(to)),
    list,
    lambdaOf('item', irType(from), (item) => converted(typed(from, item), to).value),
  )

function valueType(of: ValueForm): IrType {
  return isText(of) ? STRING : of.form === 'list' ? listOf(irType(of.type)) : irType(of.type)
}

/** The contents of an array, as the model gives them. */
function valueOfList(of: ValueForm, list: Expression): Expression {
  const { type, form } = of
  if (!isText(of)) return form === 'single' ? operate('getAt', irType(type), list, integer(0)) : list
  const nul = constant(0n, type).value
  const cut = operate('slice', list.type, list, integer(0), operate('indexOf', INT, list, nul))
  const kept = form === 'string' ? conditional(operate('contains', BOOL, list, nul), cut, list) : list
  const unit = lambdaOf(
    'item',
    irType(type),
    (item) => converted(converted(typed(type, item), C_BYTE), CODE_UNIT).value,
  )
  return operate('retype', STRING, operate('map', listOf(irType(CODE_UNIT)), kept, unit))
}

function isWithinRange(value: Expression, type: CInteger, [min, max]: Bounds): Expression {
  const [least, most] = boundsOf(type)
  const [item, wide] =
    type.flavour === 'bool' ? [converted(typed(type, value), C_BYTE).value, C_BYTE] : [value, type]
  const above = min > least ? compared('>=', item, constant(min, wide).value) : truth(true)
  return and(above, max < most ? compared('<=', item, constant(max, wide).value) : truth(true))
}

function demand(frame: CFrame, test: Expression): void {
  if (test.kind !== 'literal' || !test.value)
    frame.keep({ kind: 'assume', test, condition: STATED, value: nothing(UNIT), type: UNIT }, 'given')
}

/** The list that an array input starts as, once the domain's tests of it are written. */
function firstContents(frame: CFrame, input: CInput & { role: 'array' }, given: Expression): Expression {
  const { type, range, form, lengths } = input
  const from = isText(input) ? CODE_UNIT : type
  const listType = listOf(irType(from))
  const list =
    form === 'single'
      ? construct(listType, [given])
      : isText(input)
        ? operate('retype', listType, given)
        : given
  if (isWithinRange(given, from, range).kind !== 'literal')
    demand(
      frame,
      operate(
        'all',
        BOOL,
        list,
        lambdaOf('item', irType(from), (item) => isWithinRange(item, from, range)),
      ),
    )
  if (lengths[0] > 0n) demand(frame, compared('>=', lengthOf(list), integer(lengths[0])))
  if (lengths[1] < MAX_LENGTH) demand(frame, compared('<=', lengthOf(list), integer(lengths[1])))
  const items = isText(input) ? recoded(list, from, type) : list
  return form === 'string' ? operate('push', items.type, items, constant(0n, type).value) : items
}

function bindAll(
  frame: CFrame,
  declaration: CDeclaration,
  signature: CSignature,
  parameters: Variable[],
): CObject[] {
  const declared = prototypeOf(declaration, frame).parameters
  const bind = (name: string, value: CValue): void => {
    for (const one of declared) if (one.name === name) bindParameter(frame, one, value)
  }
  const manifested = (text: string): [CValue, CNode] => {
    const node = frame.unit.expression(text, declaration.node.at) as CNode
    return [frame.evaluate(node), node]
  }
  const objects: CObject[] = []
  const place = (name: string, item: CInteger, list: Expression): void => {
    const object = newObject(frame, name, item)
    const at = objects.push(object) - 1
    object.onWrite = (): void => void frame.facts.written.add(at)
    // A list that is given as it is needs no second name.
    if (list.kind === 'variable') Object.assign(object, { variable: list.variable, list })
    else frame.set(Object.assign(object.variable, { name: `${name}Items` }), list)
    bind(name, startOf(object, item))
  }
  const lengths = new Map<string, Expression>()
  for (const [at, input] of inputsOf(signature).entries()) {
    const given = read(parameters[at] as Variable)
    if (input.role === 'integer') {
      demand(frame, isWithinRange(given, input.type, input.range))
      bind(input.name, typed(input.type, given))
      continue
    }
    place(input.name, input.type, firstContents(frame, input, given))
    const length = input.form === 'single' ? integer(1) : lengthOf(given)
    const shared = input.sizedBy && lengths.get(input.sizedBy)
    if (shared) demand(frame, compared('==', length, shared))
    else if (input.sizedBy) lengths.set(input.sizedBy, length)
  }
  for (const { role, name, type } of signature.parameters)
    if (role === 'length')
      bind(name, typed(type, frame.keep(fromIndex(lengths.get(name) as Expression, type).value, name)))
  if (signature.requires) demand(frame, testOf(...manifested(signature.requires)))
  for (const one of buffersOf(signature))
    if (one.role === 'output')
      place(one.name, one.type, zeros(one.type, asIndex(integerOf(...manifested(one.length)))))
  return objects
}

/** The text that a pointer into a constant points to. */
function textAt({ item, list }: CObject, index: Expression): Expression {
  const from = (start: Expression): Expression =>
    valueOfList({ type: item, form: 'string' }, operate('sliceFrom', list.type, list, start))
  if (index.type.kind !== 'option') return from(index)
  const type: IrType = { kind: 'option', item: STRING, absent: 'null' }
  return conditional(
    operate('isNone', BOOL, index),
    nothing(type),
    operate('some', type, from(operate('unwrap', INT, index))),
  )
}

/** One pass of the translation of a function under test. */
export function translateEntry(
  translator: CTranslator,
  declaration: CDeclaration,
  signature: CSignature,
): CEntry {
  const { name, result, requires } = signature
  const { facts } = translator
  const inputs = inputsOf(signature)
  const parameters = inputs.map((input): Variable => ({ name: input.name, type: valueType(input) }))
  const isFree = ({ role, type, range }: CInput): boolean =>
    role === 'integer' && `${range}` === `${boundsOf(type)}`
  if (
    !requires &&
    result.kind === 'integer' &&
    inputs.length === signature.parameters.length &&
    inputs.every(isFree)
  ) {
    // Nothing has to be prepared, so a recursive function can be its own main definition.
    const values = inputs.map(({ type }, at) => typed(type, read(parameters[at] as Variable)))
    const { callee } = translator.calleeOf(
      callOf(translator, declaration, values, declaration.node, false),
      declaration.node,
    )
    return { main: callee, written: [], pointsInto: undefined }
  }
  const frame = new CFrame(translator, declaration.unit, checkedBody(declaration), facts)
  const given = bindAll(frame, declaration, signature, parameters)
  const changed = buffersOf(signature).flatMap((one, at) =>
    one.role === 'output' || facts.written.has(at) ? { one, at } : [],
  )
  const finals = changed.map(({ one, at }) => valueOfList(one, (given[at] as CObject).list))
  const pointee = returnedObject(facts, given)
  const isTextResult =
    result.kind === 'pointer' && result.to.kind === 'integer' && result.to.flavour === 'char'
  const shown = (own: Expression): Expression =>
    pointee && !pointee.variable && isTextResult ? textAt(pointee, own) : own
  const own = resultTypes(result, facts, declaration).map((type) => shown({ kind: 'arbitrary', type }).type)
  const type = packedType([...own, ...finals.map((final) => final.type)])
  const finish = (returned: Expression[]): Expression => packed([...returned.map(shown), ...finals])
  const body = bodyStatements(frame, { declaration, result, parameters, given, type, finish })
  const pointsInto = typeof facts.returned === 'number' ? facts.returned : undefined
  return { main: { name, parameters, result: type, body }, written: changed.map(({ at }) => at), pointsInto }
}
