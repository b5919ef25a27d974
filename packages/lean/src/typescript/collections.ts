// Array and object literals.
import ts from 'typescript-6'
import { construct, nothing, operate, part, text, tuple } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { type IrType, listOf, NEVER, type RecordType, STRING, UNIT } from '../ir/types.ts'
import { itemType, iterated, keyOf, pairsOf } from './access.ts'
import { coerce } from './coerce.ts'
import { type FunctionFrame, inOrder, stable, valueAt } from './frame.ts'
import { join, joinAll, present } from './join.ts'
import { withEntry } from './places.ts'
import { tryType } from './read-type.ts'
import { fixedKey } from './syntax.ts'
import { described, unsupported } from './unsupported.ts'
import { passedValue } from './variables.ts'

/** One item, or with `isSpread` a list of them. */
export interface LiteralPiece {
  value: Expression
  isSpread: boolean
}

/** The items of an array literal or the arguments of a call, in order. */
export function piecesOf(
  frame: FunctionFrame,
  nodes: readonly ts.Expression[],
  read = passedValue,
): LiteralPiece[] {
  const steps = nodes.map(
    (node) => (at: FunctionFrame) =>
      ts.isSpreadElement(node) ? iterated(valueAt(at, node.expression)) : read(at, node),
  )
  return inOrder(frame, steps).map((value, index) => ({
    value,
    isSpread: ts.isSpreadElement(nodes[index] as ts.Node),
  }))
}

function checkData(type: IrType): void {
  if (present(type).kind === 'function')
    unsupported('function value', 'An array or an object that holds a function has no translation.')
}

/** A new array of some pieces. */
export function listFrom(pieces: LiteralPiece[]): Expression {
  const item = joinAll(pieces.map(({ value, isSpread }) => (isSpread ? itemType(value) : value.type)))
  checkData(item)
  const type = listOf(item)
  const runs: Expression[] = []
  pieces.forEach(({ value, isSpread }, index) => {
    const last = runs.at(-1)
    if (isSpread) runs.push(operate('retype', type, coerce(value, type)))
    else if (last?.kind === 'construct' && index > 0) last.args.push(coerce(value, item))
    else runs.push(construct(type, [coerce(value, item)]))
  })
  return runs.length === 0 ? construct(type, []) : runs.reduce((a, b) => operate('concat', type, a, b))
}

export function arrayLiteral(frame: FunctionFrame, node: ts.ArrayLiteralExpression): Expression {
  const { checker } = frame.session
  const pieces = piecesOf(frame, node.elements)
  const isTuple =
    pieces.length > 1 &&
    pieces.every(({ isSpread }) => !isSpread) &&
    checker.isTupleType(checker.getTypeAtLocation(node))
  if (!isTuple) return listFrom(pieces)
  for (const { value } of pieces) checkData(value.type)
  return tuple(...pieces.map(({ value }) => value))
}

/** The record type that the code around expects of a literal with these fields. */
function expectedRecord(
  expected: IrType | undefined,
  fields: Map<string, Expression>,
): RecordType | undefined {
  const members = expected?.kind === 'union' ? expected.members : expected ? [expected] : []
  return members
    .filter((member) => member.kind === 'record')
    .find(
      (record) =>
        [...fields.keys()].every((name) => record.fields.some((field) => field.name === name)) &&
        record.fields.every(
          ({ name, type }) => fields.has(name) || ('absent' in type && type.absent !== 'null'),
        ),
    )
}

function recordOf(fields: Map<string, Expression>, expected: IrType | undefined): Expression {
  const like = expectedRecord(expected, fields)
  for (const { name, type } of like?.fields ?? []) {
    const optional = type.kind === 'option' ? join(type.item, UNIT) : UNIT
    if (!fields.has(name)) fields.set(name, nothing(optional))
  }
  const sorted = [...fields].sort(([a], [b]) => (a < b ? -1 : 1))
  const typeOf = (value: Expression): IrType =>
    value.kind === 'literal' && typeof value.value === 'string'
      ? { kind: 'string', values: [value.value] }
      : value.type
  const type: IrType = {
    kind: 'record',
    name: like?.name,
    fields: sorted.map(([name, value]) => ({ name, type: typeOf(value) })),
  }
  return construct(
    type,
    sorted.map(([, value]) => value),
  )
}

/** A key and its value, or with no key an object to spread. */
type LiteralEntry = [key: Expression | undefined, value: Expression]

function dictionaryOf(frame: FunctionFrame, entries: LiteralEntry[]): Expression {
  const empty = construct({ kind: 'dictionary', key: STRING, value: NEVER }, [])
  return entries.reduce((table, [key, value]) => {
    if (key) return withEntry(table, keyOf(frame, key), value)
    if (value.type.kind !== 'dictionary')
      return unsupported(
        'spread',
        `Spreading ${described(value.type)} into an object with any keys has no translation.`,
      )
    const type = join(table.type, value.type)
    if (table === empty) return operate('retype', type, value)
    const pairs = [table, value].map((one) => pairsOf(coerce(one, type)))
    return operate('fromPairs', type, operate('concat', (pairs[0] as Expression).type, ...pairs))
  }, empty)
}

export function objectLiteral(frame: FunctionFrame, node: ts.ObjectLiteralExpression): Expression {
  const steps = node.properties.flatMap((one): ((frame: FunctionFrame) => Expression)[] => {
    if (ts.isSpreadAssignment(one))
      return [() => nothing(UNIT), (at) => stable(at, valueAt(at, one.expression))]
    if (!ts.isPropertyAssignment(one) && !ts.isShorthandPropertyAssignment(one))
      return unsupported('function value', 'An object with a method or an accessor has no translation.', one)
    const { name } = one
    const key = (at: FunctionFrame): Expression =>
      ts.isComputedPropertyName(name) ? valueAt(at, name.expression) : text(fixedKey(name) ?? name.getText())
    return [key, (at) => passedValue(at, ts.isPropertyAssignment(one) ? one.initializer : one.name)]
  })
  const values = inOrder(frame, steps)
  const entries = node.properties.map(
    (one, index): LiteralEntry => [
      ts.isSpreadAssignment(one) ? undefined : values[2 * index],
      values[2 * index + 1] as Expression,
    ],
  )
  const { checker } = frame.session
  const declared = tryType(checker, checker.getContextualType(node))
  const expected = declared && present(declared)
  const isOpen = ([key, { type }]: LiteralEntry): boolean =>
    key ? key.kind !== 'literal' : type.kind === 'dictionary'
  const isTable = entries.length === 0 && !expectedRecord(expected, new Map())
  if (isTable || expected?.kind === 'dictionary' || entries.some(isOpen)) return dictionaryOf(frame, entries)
  const fields = new Map<string, Expression>()
  for (const [key, value] of entries) {
    checkData(value.type)
    if (key?.kind === 'literal' && `${key.value}` in Object.prototype)
      unsupported('property', `Every object inherits ${key.value}.`)
    if (key?.kind === 'literal') fields.set(`${key.value}`, value)
    else if (value.type.kind !== 'record')
      unsupported('spread', `Spreading ${described(value.type)} into an object has no translation.`)
    else
      value.type.fields.forEach(({ name, type }, index) => {
        if (fields.has(name) && 'absent' in type && type.absent !== 'null')
          unsupported(
            'spread',
            `The result depends on whether the optional property ${name} is missing or undefined.`,
          )
        fields.set(name, part(value, index))
      })
  }
  return recordOf(fields, expected)
}
