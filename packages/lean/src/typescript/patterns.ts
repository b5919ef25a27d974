import ts from 'typescript-6'
import { assign, integer, read } from '../ir/build.ts'
import type { Expression, Variable } from '../ir/program.ts'
import { dropped, element, iterated, property } from './access.ts'
import { orElse } from './choice.ts'
import { coerce, inRange, unwrapped } from './coerce.ts'
import { type FunctionFrame, spill, valueAt } from './frame.ts'
import { present } from './join.ts'
import { fixedKey } from './syntax.ts'
import { unsupported } from './unsupported.ts'
import { adopt, boundValue, declare, symbolDeclaredBy } from './variables.ts'

/** What declares one or more names: a variable, a parameter or a part of a pattern. */
type Declaring = Pick<ts.BindingElement, 'name' | 'initializer'>

/** A value, or a default in place of undefined. */
export const withDefault = (
  frame: FunctionFrame,
  value: Expression,
  initializer: ts.Expression | undefined,
): Expression =>
  initializer
    ? orElse(
        frame,
        initializer,
        value,
        (at) => at.session.standIn(at, initializer, present(value.type)) ?? inRange(valueAt(at, initializer)),
        'undefined',
      )
    : value

/** A value that an array pattern takes apart. */
export function unpackable(frame: FunctionFrame, value: Expression): Expression {
  const whole = unwrapped(value)
  const list = whole.type.kind === 'tuple' || whole.type.kind === 'list' ? whole : iterated(whole)
  return list.kind === 'variable' ? list : spill(frame, list, 'parts')
}

/** Declares the names of a pattern, and gives them their parts of a value. */
export function bind(frame: FunctionFrame, name: ts.BindingName, value: Expression): void {
  if (ts.isIdentifier(name)) {
    const given = boundValue(frame, symbolDeclaredBy(frame, name).valueDeclaration, value)
    const variable = declare(frame, name, given.type)
    frame.out.push(assign(variable, coerce(given, variable.type)))
    return
  }
  const owner = unwrapped(value)
  const whole = ts.isArrayBindingPattern(name)
    ? unpackable(frame, owner)
    : owner.kind === 'variable'
      ? owner
      : spill(frame, owner, 'parts')
  name.elements.forEach((one: ts.ArrayBindingElement, index) => {
    if (ts.isOmittedExpression(one)) return
    const key = fixedKey(one.propertyName ?? one.name)
    let part: Expression
    if (ts.isArrayBindingPattern(name))
      part = one.dotDotDotToken ? dropped(iterated(whole), index) : element(frame, whole, integer(index))
    else if (key !== undefined && !one.dotDotDotToken) part = property(frame, whole, key)
    else unsupported('pattern', 'A rest or a computed name in an object pattern has no translation.', one)
    bind(frame, one.name, withDefault(frame, part, one.initializer))
  })
}

/** Binds a parameter, or the item of a loop, to a variable that is filled from outside. */
export function bindInput(
  frame: FunctionFrame,
  { name, initializer }: Declaring,
  variable: Variable,
  isWritable: boolean,
): void {
  if (ts.isIdentifier(name)) {
    variable.name = name.text
    const isFree = isWritable || !frame.knowledge.isWritten(symbolDeclaredBy(frame, name).valueDeclaration)
    const needsDefault = initializer !== undefined && 'absent' in variable.type
    if (isFree && !needsDefault && adopt(frame, name, variable)) return
  }
  bind(frame, name, withDefault(frame, read(variable), initializer))
}
