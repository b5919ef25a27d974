// A model with a function's types and no body, from the signature alone.
import { readText } from '@ordeal/files'
import { resolve, type Shape, type Signature, type Target } from '@ordeal/signatures'
import { parseSync } from 'oxc-parser'
import { type CheckFailure, checkFailure } from '../check/checked.ts'
import { emitModel } from '../emit/model.ts'
import { operate, read, text } from '../ir/build.ts'
import type { Expression, Statement, Variable } from '../ir/program.ts'
import { BIGINT, BOOL, INT, type IrType, listOf, STRING, typeKey } from '../ir/types.ts'
import type { LeanModel } from '../translation.ts'

const MAX_DEPTH = 8
/** No JSON value stands for one of these. */
const NOT_JSON: readonly Shape['kind'][] = ['builtin', 'opaque', 'symbol', 'promise', 'asyncIterable']

function unionType(members: IrType[], absent: Shape['kind'] | undefined): IrType | undefined {
  const [first] = members
  if (!first || members.some((one) => typeKey(one) !== typeKey(first))) return undefined
  const lists = members.map((one) => ('values' in one ? one.values : undefined))
  const item = { ...first, values: lists.includes(undefined) ? undefined : lists.flat() } as IrType
  return absent ? { kind: 'option', item, absent: absent === 'null' ? 'null' : 'undefined' } : item
}

function typeOf(given: Shape, table: readonly Shape[], isOptional = false, depth = 0): IrType | undefined {
  const shape = resolve(given, table)
  const inner = (one: Shape, optional = false): IrType | undefined => typeOf(one, table, optional, depth + 1)
  const all = (types: (IrType | undefined)[]): IrType[] | undefined =>
    types.every((one) => one !== undefined) ? types : undefined
  if (depth > MAX_DEPTH) return undefined
  if (isOptional || shape.kind === 'union') {
    const members = shape.kind === 'union' ? shape.members : [shape]
    const isAbsent = ({ kind }: Shape): boolean => kind === 'undefined' || kind === 'null'
    const types = all(members.filter((one) => !isAbsent(one)).map((one) => inner(one)))
    return types && unionType(types, isOptional ? 'undefined' : members.find(isAbsent)?.kind)
  }
  switch (shape.kind) {
    case 'number':
    case 'unknown':
      return INT
    case 'bigint':
      return BIGINT
    case 'string':
      return STRING
    case 'literal': {
      const { value } = shape
      if (typeof value === 'number')
        return Number.isSafeInteger(value) ? { kind: 'int', values: [value] } : undefined
      return typeof value === 'string' ? { kind: 'string', values: [value] } : BOOL
    }
    case 'array': {
      const item = inner(shape.item)
      return item && listOf(item)
    }
    case 'tuple': {
      const items = all(shape.head.map((slot) => (slot.optional ? undefined : inner(slot.shape))))
      return items && items.length > 1 && !shape.rest ? { kind: 'tuple', items } : undefined
    }
    case 'object': {
      const slots = shape.properties.toSorted((a, b) => (a.name < b.name ? -1 : 1))
      const types = all(slots.map((slot) => inner(slot.shape, slot.optional)))
      if (!types?.length || shape.index) return undefined
      return { kind: 'record', fields: slots.map(({ name }, at) => ({ name, type: types[at] as IrType })) }
    }
    default:
      return undefined
  }
}

function isNotJson(given: Shape, table: readonly Shape[], depth = 0): boolean {
  const shape = resolve(given, table)
  const inner = (one: Shape): boolean => depth < MAX_DEPTH && isNotJson(one, table, depth + 1)
  if (shape.kind === 'union') return shape.members.every(inner)
  if (shape.kind === 'object') return shape.properties.some((slot) => !slot.optional && inner(slot.shape))
  return NOT_JSON.includes(shape.kind) || ('item' in shape && inner(shape.item))
}

/** The statement at the top of a file that declares a name. Without one, it is the whole file. */
function originOf(file: string, name: string): LeanModel['origin'] {
  const code = readText(file)
  const statement = parseSync(file, code).program.body.findLast((node) => {
    const inner = 'declaration' in node ? node.declaration : node
    const ids =
      inner?.type === 'VariableDeclaration'
        ? inner.declarations.map(({ id }) => id)
        : [inner && 'id' in inner && inner.id]
    return ids.some((id) => id && 'name' in id && id.name === name)
  })
  const { start = 0, end = code.length } = statement ?? {}
  return { file, line: code.slice(0, start).split('\n').length, text: code.slice(start, end) }
}

/** A body that gives any value. It holds text to ASCII, as no model could have all of Unicode's tables. */
function emptyBody(parameters: readonly Variable[], result: IrType, canThrow: boolean): Statement[] {
  const value = parameters
    .filter(({ type }) => type.kind === 'string')
    .reduce<Expression>(
      (inner, parameter) => {
        const test = operate('equal', BOOL, operate('ascii', STRING, read(parameter)), read(parameter))
        return {
          kind: 'assume',
          test,
          value: inner,
          condition: 'the text among the arguments is ASCII',
          type: result,
        }
      },
      { kind: 'arbitrary', type: result },
    )
  const throwing: Statement = { kind: 'throw', name: 'Error', message: text('') }
  const branch: Statement = { kind: 'if', test: { kind: 'arbitrary', type: BOOL }, yes: [throwing], no: [] }
  return [...(canThrow ? [branch] : []), { kind: 'return', value }]
}

/** The outline of an export, or the parameter that is not JSON. Undefined if its types do not say enough. */
export function outlineOf(
  target: Target,
  file: string,
  namespace: string,
): LeanModel | CheckFailure | undefined {
  const { parameters: slots, returns, table } = target.signatures[0] as Signature
  const alien = slots.find(({ shape, optional }) => !optional && isNotJson(shape, table))
  if (alien)
    return checkFailure(
      'non_json_input_domain',
      `The parameter ${alien.name} has a type that cannot be sent as JSON.`,
    )
  const parameters = slots.map(({ name, shape, optional, rest }) => ({
    name,
    type: typeOf(shape, table, optional && !rest),
  }))
  const result = returns.kind === 'unknown' ? undefined : typeOf(returns, table)
  if (!result || !parameters.every((one): one is Variable => one.type !== undefined)) return undefined
  const origin = originOf(file, target.declaredAs)
  const body = emptyBody(parameters, result, /\bthrow\b/.test(origin.text))
  const outline = emitModel(
    { main: { name: target.name, parameters, result, body }, rest: slots.at(-1)?.rest, origin },
    namespace,
  )
  return outline.kind === 'model' ? outline : undefined
}
