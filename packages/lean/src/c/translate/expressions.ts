// An expression of C becomes statements for its side effects, and a pure expression for its value.
import { and, assign, conditional, knownTruth, not, or, read } from '../../ir/build.ts'
import type { Expression, Statement } from '../../ir/program.ts'
import { INT } from '../../ir/types.ts'
import { describedType } from '../source/declarators.ts'
import { bytesOf, integerLiteral } from '../source/literals.ts'
import {
  type CNode,
  childOf,
  fieldOf,
  operatorOf,
  Untranslatable,
  withoutParentheses,
} from '../source/syntax.ts'
import { C_BOOL, C_INT, type CType, commonType, integerType, itemCount, itemOf } from '../source/types.ts'
import { binary, isComparison, unary } from './arithmetic.ts'
import type { CFrame } from './frame.ts'
import { type CPlace, placeOf, plainChar, typeOfValue } from './places.ts'
import {
  convertedTo,
  indexAs,
  MAYBE_INDEX,
  mayBeNull,
  moved,
  pointerTo,
  related,
  sharedObject,
  testOf,
} from './pointers.ts'
import {
  type CValue,
  constant,
  converted,
  fromTest,
  integerOf,
  known,
  typed,
  unsupportedType,
} from './values.ts'

const VOID: CValue = { kind: 'void' }

const UNTRANSLATED: Record<string, [topic: string, subject: string]> = {
  field_expression: ['struct', 'A member of a struct or a union'],
  compound_literal_expression: ['compound literal', 'A compound literal'],
  compound_statement: ['statement expression', 'A block that gives a value'],
  generic_expression: ['_Generic', 'A _Generic selection'],
  gnu_asm_expression: ['assembly', 'Inline assembly'],
}

function numberValue(frame: CFrame, node: CNode): CValue {
  const [, sign, digits = ''] = /^([-+]?)(.*)$/.exec(node.text) ?? []
  const literal = integerLiteral(digits, frame.unit.target.longBits)
  if (!literal)
    throw new Untranslatable(node, 'floating-point', `${node.text} is no integer of up to 64 bits.`)
  const value = constant(literal.value, literal.type)
  return sign ? unary(frame, sign, value) : value
}

function operated(frame: CFrame, operator: string, a: CValue, b: CValue, node: CNode): CValue {
  if (a.kind === 'pointer' && (b.kind === 'pointer' || isComparison(operator)))
    return related(frame, operator, a, pointerTo(a.to, b, node), node)
  if (a.kind === 'pointer') return moved(a, operator, integerOf(b, node), node)
  if (b.kind === 'pointer')
    return operator === '+'
      ? moved(b, '+', integerOf(a, node), node)
      : related(frame, operator, pointerTo(b.to, a, node), b, node)
  // What `strcmp` or `isdigit` returns may be compared with 0.
  const number = (value: CValue, other: CValue): ReturnType<typeof integerOf> => {
    const isWithZero = isComparison(operator) && other.kind === 'integer' && known(other.value) === 0n
    const isEnough =
      value.kind === 'integer' && isWithZero && (value.vague === 'sign' || /^[=!]=$/.test(operator))
    return isEnough ? value : integerOf(value, node)
  }
  return binary(frame, operator, number(a, b), number(b, a))
}

/** The value of one branch or the other, of which only the chosen one has its side effects. */
function chosen(
  frame: CFrame,
  test: Expression,
  yes: [Statement[], Expression],
  no: [Statement[], Expression],
): Expression {
  const settled = knownTruth(test)
  if (settled !== undefined) frame.out.push(...(settled ? yes : no)[0])
  if (settled !== undefined || yes[0].length + no[0].length === 0) return conditional(test, yes[1], no[1])
  const variable = { name: 'chosen', type: yes[1].type }
  const branch = ([effects, value]: [Statement[], Expression]): Statement[] => [
    ...effects,
    assign(variable, value),
  ]
  frame.out.push({ kind: 'if', test, yes: branch(yes), no: branch(no) })
  return read(variable)
}

/** An expression as the test of an `if`. */
export const testAt = (frame: CFrame, node: CNode): Expression => testOf(frame.evaluate(node), node)

function logical(frame: CFrame, node: CNode): CValue {
  const isAnd = operatorOf(node) === '&&'
  const first = testAt(frame, childOf(node, 'left'))
  if (knownTruth(first) === !isAnd) return fromTest(first)
  const second = frame.apart(() => testAt(frame, childOf(node, 'right')))
  if (second[0].length === 0) return fromTest((isAnd ? and : or)(first, second[1]))
  return fromTest(
    chosen(frame, isAnd ? first : not(first), second, [[], constant(BigInt(!isAnd), C_BOOL).value]),
  )
}

function ternary(frame: CFrame, node: CNode): CValue {
  const test = testAt(frame, childOf(node, 'condition'))
  const [yesEffects, yes] = frame.apart(() => frame.evaluate(childOf(node, 'consequence')))
  const [noEffects, no] = frame.apart(() => frame.evaluate(childOf(node, 'alternative')))
  const choose = (a: Expression, b: Expression): Expression =>
    chosen(frame, test, [yesEffects, a], [noEffects, b])
  if (yes.kind === 'void' || no.kind === 'void') {
    frame.out.push({ kind: 'if', test, yes: yesEffects, no: noEffects })
    return VOID
  }
  const pointers = [yes, no].filter((value) => value.kind === 'pointer')
  const to = (pointers.find(({ object }) => object) ?? pointers[0])?.to
  if (to) {
    const [a, b] = [pointerTo(to, yes, node), pointerTo(to, no, node)]
    const type = mayBeNull(a) || mayBeNull(b) ? MAYBE_INDEX : INT
    return {
      kind: 'pointer',
      to,
      object: sharedObject(a.object, b.object, node),
      index: choose(indexAs(type, a), indexAs(type, b)),
    }
  }
  const [a, b] = [integerOf(yes, node), integerOf(no, node)]
  const type = commonType(a.type, b.type)
  return typed(type, choose(converted(a, type).value, converted(b, type).value))
}

function kept(frame: CFrame, value: CValue, name: string): CValue {
  if (value.kind === 'void') return value
  return value.kind === 'integer'
    ? { ...value, value: frame.keep(value.value, name) }
    : { ...value, index: frame.keep(value.index, name) }
}

/** An assignment, `++` or `--`. Its value is worked out only if it is used. */
function changed(frame: CFrame, node: CNode, isUsed: boolean): CValue {
  const isStep = node.type === 'update_expression'
  const right = isStep ? constant(1n, C_INT) : frame.evaluate(childOf(node, 'right'))
  const place = placeOf(frame, childOf(node, isStep ? 'argument' : 'left'))
  if (!place?.store) {
    frame.evaluate(childOf(node, isStep ? 'argument' : 'left'))
    throw new Untranslatable(
      node,
      'write to a constant',
      'What is assigned to here is no variable of the function.',
    )
  }
  const operator = operatorOf(node).slice(0, -1)
  const isPostfix = isUsed && isStep && node.children[0]?.field === 'argument'
  const old = operator ? (isPostfix ? kept(frame, place.load(), 'old') : place.load()) : undefined
  const fresh = convertedTo(
    place.type,
    old ? operated(frame, operator, old, right, node) : right,
    node,
    'What is assigned to',
  )
  // A store into an array may change what its own index was worked out from.
  const value = isUsed && !isPostfix && place.address ? kept(frame, fresh, 'item') : fresh
  place.store(value)
  if (!isUsed) return VOID
  return isPostfix && old ? old : place.address ? value : place.load()
}

function sizeOf(frame: CFrame, node: CNode): CValue {
  const { longBits } = frame.unit.target
  const descriptor = fieldOf(node, 'type')
  const ofValue = (operand: CNode): CType =>
    placeOf(frame, operand)?.type ?? typeOfValue(frame.evaluate(operand))
  const type = descriptor
    ? describedType(descriptor, frame)
    : frame.apart(() => ofValue(childOf(node, 'value')))[1]
  const item = itemOf(type)
  const bits =
    itemCount(type) * (item.kind === 'integer' ? item.bits : item.kind === 'pointer' ? longBits : Number.NaN)
  if (Number.isNaN(bits)) throw unsupportedType(type, node, 'The operand of sizeof')
  return constant(BigInt(bits / 8), integerType(longBits, false))
}

function addressOf(frame: CFrame, node: CNode): CValue {
  const operand = childOf(node, 'argument')
  const place: Pick<CPlace, 'address'> | undefined = placeOf(frame, operand)
  if (place?.address) return place.address
  frame.evaluate(operand)
  throw new Untranslatable(
    node,
    'pointer to pointer',
    'The address of a pointer or of a constant has no translation.',
  )
}

function called(frame: CFrame, node: CNode): CValue {
  const callee = withoutParentheses(childOf(node, 'function'))
  if (callee.type !== 'identifier' || frame.local(callee.text))
    throw new Untranslatable(node, 'function', 'A call through a pointer has no translation.')
  const { children } = childOf(node, 'arguments')
  if (callee.text === '__builtin_expect')
    return converted(
      integerOf(frame.evaluate(childOf(childOf(node, 'arguments'))), node),
      integerType(frame.unit.target.longBits, true),
    )
  // The arguments of these only make the message.
  const args = /^__assert_/.test(callee.text) ? [] : children.map((child) => frame.evaluate(child))
  return frame.host.call(frame, node, callee.text, args)
}

/** Translates an expression whose value is used. */
export function evaluate(frame: CFrame, node: CNode): CValue {
  const place = node.type === 'parenthesized_expression' ? undefined : placeOf(frame, node)
  if (place) return place.load()
  const part = (name?: string): CValue => frame.evaluate(childOf(node, name))
  const operator = operatorOf(node)
  switch (node.type) {
    case 'parenthesized_expression':
      return part()
    case 'number_literal':
      return numberValue(frame, node)
    case 'char_literal': {
      const [byte, more] = bytesOf(node)
      if (byte === undefined || more !== undefined)
        throw new Untranslatable(node, 'wide character', `${node.text} is not one byte.`)
      return converted(constant(BigInt(byte), plainChar(frame)), C_INT)
    }
    case 'true':
    case 'false':
    case 'null':
      return constant(BigInt(node.type === 'true'), C_BOOL)
    case 'unary_expression':
      if (operator === '!') return fromTest(not(testAt(frame, childOf(node, 'argument'))))
      return unary(frame, operator, integerOf(part('argument'), node))
    case 'binary_expression':
      if (operator === '&&' || operator === '||') return logical(frame, node)
      return operated(frame, operator, part('left'), part('right'), node)
    case 'conditional_expression':
      return ternary(frame, node)
    case 'assignment_expression':
    case 'update_expression':
      return changed(frame, node, true)
    case 'comma_expression':
      perform(frame, childOf(node, 'left'))
      return part('right')
    case 'cast_expression':
      return convertedTo(
        describedType(childOf(node, 'type'), frame),
        part('value'),
        node,
        'The type of a cast',
      )
    case 'sizeof_expression':
      return sizeOf(frame, node)
    case 'pointer_expression':
      return addressOf(frame, node)
    case 'call_expression':
      return called(frame, node)
    default: {
      const [topic, subject] = UNTRANSLATED[node.type] ?? ['syntax', 'This form of expression']
      throw new Untranslatable(node, topic, `${subject} has no translation.`)
    }
  }
}

/** Translates an expression whose value is not used. `block` takes a block in parentheses, as `assert` may have. */
export function perform(frame: CFrame, whole: CNode, block?: (node: CNode) => void): void {
  const node = withoutParentheses(whole)
  if (node.type === 'comma_expression') for (const part of node.children) perform(frame, part, block)
  else if (node.type === 'compound_statement' && block) block(node)
  else if (/^(assignment|update)_expression$/.test(node.type)) changed(frame, node, false)
  else frame.evaluate(node)
}
