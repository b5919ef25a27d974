// The methods that take a regular expression, which must be a literal or a constant that holds one.
import ts from 'typescript-6'
import { conditional, integer, not, nothing, operate, part, read, text } from '../../ir/build.ts'
import type { Expression } from '../../ir/program.ts'
import { BOOL, INT, type IrType, listOf, STRING, tupleOf } from '../../ir/types.ts'
import { entryOf, mapped } from '../access.ts'
import { callbackBody, isCallback, lambdaFrom } from '../callbacks.ts'
import { inRange } from '../coerce.ts'
import { listFrom } from '../collections.ts'
import { type FunctionFrame, spill, stable, valueAt } from '../frame.ts'
import { join } from '../join.ts'
import { asText, concatenated, equal } from '../operators.ts'
import { readPattern } from '../read-pattern.ts'
import { bare, isConstant, symbolOf } from '../syntax.ts'
import { unsupported } from '../unsupported.ts'
import { lengthOf } from './arrays.ts'
import type { BuiltinCall, Builtins, BuiltinTranslator } from './call.ts'

const MATCH = tupleOf(INT, STRING, { kind: 'map', key: INT, value: STRING })
const NULL: IrType = { kind: 'unit', absent: 'null' }

/** The literal that an expression is or names. */
export function regexIn(
  { session: { checker } }: FunctionFrame,
  written: ts.Expression | undefined,
): ts.RegularExpressionLiteral | undefined {
  const node = written && bare(written)
  const declaration = node && ts.isIdentifier(node) ? symbolOf(checker, node)?.valueDeclaration : undefined
  const value =
    declaration && isConstant(declaration) && declaration.initializer ? bare(declaration.initializer) : node
  return value && ts.isRegularExpressionLiteral(value) ? value : undefined
}

interface Search {
  matches: Expression
  isGlobal: boolean
  /** The groups of one match, each of which may be undefined. */
  groupsOf(match: Expression): Expression[]
}

function search(frame: FunctionFrame, node: ts.Expression, subject: Expression, all?: boolean): Search {
  const { text: literal } = regexIn(frame, node) as ts.RegularExpressionLiteral
  const flags = literal.slice(literal.lastIndexOf('/') + 1)
  const { pattern, groups } = readPattern(literal.slice(1, literal.lastIndexOf('/')), flags)
  const of = flags.includes('u') ? operate('ascii', STRING, subject) : subject
  const isGlobal = flags.includes('g')
  return {
    matches: { kind: 'search', of, pattern, all: all ?? isGlobal, type: listOf(MATCH) },
    isGlobal,
    groupsOf: (match) =>
      Array.from({ length: groups }, (_, number) => entryOf(part(match, 2), integer(number))),
  }
}

const isEmpty = (list: Expression): Expression => equal(lengthOf(list), integer(0))
const firstOf = (matches: Expression): Expression => operate('getAt', MATCH, matches, integer(0))

/** A replacement text, with `$&`, `$1` and `$$` filled in. */
function template(call: BuiltinCall, match: Expression, groups: Expression[]): Expression {
  const given = call.text(1)
  if (given.kind !== 'literal') {
    const value = stable(call.frame, given)
    const test = not(operate('includes', BOOL, value, text('$')))
    return { kind: 'assume', test, value, condition: 'a replacement text has no $', type: STRING }
  }
  const pieces = `${given.value}`.split(/(\$[$&`'<]|\$\d+)/).map((piece, index) => {
    if (index % 2 === 0 || piece === '$$') return text(index % 2 === 0 ? piece : '$')
    const group = piece.length === 2 ? groups[Number(piece[1]) - 1] : undefined
    if (group) return operate('orElse', STRING, group, text(''))
    return piece === '$&' ? part(match, 1) : call.refuse(`with ${piece} in its replacement`)
  })
  return pieces.reduce(concatenated)
}

const replace: BuiltinTranslator = (call) => {
  const { frame } = call
  const subject = stable(frame, call.self)
  const { matches, groupsOf, isGlobal } = search(frame, call.syntax(0), subject)
  if (call.name === 'replaceAll' && !isGlobal) call.refuse('without the flag g')
  const found = spill(frame, matches, 'found')
  const match = { name: 'hit', type: MATCH }
  const [whole, groups] = [part(read(match), 1), groupsOf(read(match))]
  const replacer = isCallback(frame, call.syntax(1))
    ? callbackBody(frame, call.syntax(1), [whole, ...groups, part(read(match), 0), subject], (at, value) =>
        asText(at, inRange(value)),
      )
    : { body: [{ kind: 'return' as const, value: template(call, read(match), groups) }], result: STRING }
  const replacements = operate('map', listOf(STRING), found, lambdaFrom([match], replacer))
  return operate('replaceMatches', STRING, subject, found, replacements)
}

export const REGEX_METHODS: Builtins = {
  replace,
  replaceAll: replace,
  match(call) {
    const { matches, groupsOf, isGlobal } = search(call.frame, call.syntax(0), call.self)
    const found = spill(call.frame, matches, 'found')
    const parts = [part(firstOf(found), 1), ...groupsOf(firstOf(found))].map((value) => ({
      value,
      isSpread: false,
    }))
    const list = isGlobal ? mapped(found, 'hit', (match) => part(match, 1)) : listFrom(parts)
    const type = join(list.type, NULL)
    return conditional(isEmpty(found), nothing(type), operate('some', type, list))
  },
  search(call) {
    const found = spill(call.frame, search(call.frame, call.syntax(0), call.self, false).matches, 'found')
    return conditional(isEmpty(found), integer(-1), part(firstOf(found), 0))
  },
  split(call) {
    const subject = stable(call.frame, call.self)
    const { matches, groupsOf } = search(call.frame, call.syntax(0), subject, true)
    if (groupsOf(firstOf(matches)).length > 0) call.refuse('at a regular expression with groups')
    return operate('splitAtMatches', listOf(STRING), subject, matches)
  },
}

/** `regex.test(text)` */
export function regexTest(
  frame: FunctionFrame,
  node: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
): Expression {
  const [argument] = node.arguments
  if (callee.name.text !== 'test' || !argument || node.arguments.length > 1)
    return unsupported(
      'regular expression',
      `The method ${callee.name.text} of a regular expression has no translation.`,
    )
  const { matches, isGlobal } = search(
    frame,
    callee.expression,
    asText(frame, inRange(valueAt(frame, argument))),
    false,
  )
  if (isGlobal && !ts.isRegularExpressionLiteral(bare(callee.expression)))
    unsupported('module state', 'A regular expression with the flag g remembers where its last test ended.')
  return not(isEmpty(matches))
}
