// The few functions that the runner can be given for a callback parameter. Each is written twice, for JavaScript
// and for Lean, and none can overflow.
import { type IrType, sameType } from '../ir/types.ts'
import type { CallbackChoice } from '../translation.ts'

const choice = (javascript: string, lean = javascript): CallbackChoice => ({ javascript, lean })

const isInteger = ({ kind }: IrType): boolean => kind === 'int' || kind === 'variable'

/** The integers that can be taken from a parameter. */
function integersIn(type: IrType, name: string): CallbackChoice[] {
  if (isInteger(type)) return [choice(name)]
  if (type.kind === 'bool') return [choice(`Number(${name})`, `(if ${name} then 1 else 0 : Int)`)]
  return type.kind === 'list' || type.kind === 'string'
    ? [choice(`${name}.length`, `(${name}.length : Int)`)]
    : []
}

const around = (javascript: string, lean: string, ...parts: CallbackChoice[]): CallbackChoice =>
  choice(
    javascript.replace(/\$(\d)/g, (_, index) => parts[index]?.javascript ?? ''),
    lean.replace(/\$(\d)/g, (_, index) => parts[index]?.lean ?? ''),
  )

function bodiesFor(result: IrType, inputs: CallbackChoice[]): CallbackChoice[] {
  const [a, b] = inputs
  const ofOne = (...forms: [string, string][]): CallbackChoice[] =>
    a ? forms.map(([javascript, lean]) => around(javascript, lean, a)) : []
  const ofTwo = (...forms: [string, string][]): CallbackChoice[] =>
    a && b ? forms.map(([javascript, lean]) => around(javascript, lean, a, b)) : []
  const within = (item: IrType, javascript: string, lean: string): CallbackChoice[] =>
    bodiesFor(item, inputs).map((body) => around(javascript, lean, body))
  if (isInteger(result))
    return [
      ...ofOne(
        ['$0', '$0'],
        ['$0 % 3 + 0', 'Int.tmod $0 3'],
        ['Math.abs($0)', 'Js.abs $0'],
        ['0 - $0', '-$0'],
      ),
      ...ofTwo(
        ['$1', '$1'],
        ['($0 % 1000) + ($1 % 1000) + 0', 'Int.tmod $0 1000 + Int.tmod $1 1000'],
        ['Math.sign($0 - $1)', 'Int.sign ($0 - $1)'],
        ['Math.sign($1 - $0)', 'Int.sign ($1 - $0)'],
      ),
      choice('1'),
    ]
  switch (result.kind) {
    case 'bool':
      return [
        ...ofTwo(
          ['$0 === $1', '$0 == $1'],
          ['$0 < $1', 'decide ($0 < $1)'],
          ['$0 % 3 === $1 % 3', 'Int.tmod $0 3 == Int.tmod $1 3'],
        ),
        ...ofOne(['$0 % 2 === 0', 'Int.tmod $0 2 == 0'], ['$0 > 0', 'decide ($0 > 0)']),
        choice('true'),
        choice('false'),
      ]
    case 'string':
      if (result.values) return []
      return within({ kind: 'int' }, "'k' + ($0)", 'js"k" ++ Js.intToString ($0)').concat(
        ofOne(['String($0 % 3)', 'Js.intToString (Int.tmod $0 3)']),
      )
    case 'list':
      return [
        ...within(result.item, '[$0]', '[$0]'),
        ...within(result.item, '[$0, $0]', '[$0, $0]').slice(0, 1),
        choice('[]'),
      ]
    case 'option':
      return [
        ...within(result.item, '$0', 'some ($0)'),
        choice(result.absent === 'null' ? 'null' : 'undefined', 'none'),
      ]
    case 'unit':
      return [choice(result.absent === 'null' ? 'null' : 'undefined', '()')]
    default:
      return []
  }
}

/** The functions of this type that the runner knows, which may be none. */
export function callbackChoices({
  parameters,
  result,
}: Extract<IrType, { kind: 'function' }>): CallbackChoice[] {
  const names = parameters.map((_, index) => `x${index}`)
  const inputs = parameters.flatMap((type, index) => integersIn(type, `x${index}`))
  const copies = isInteger(result)
    ? []
    : names.filter((_, index) => sameType(parameters[index] as IrType, result))
  const isShared = !['string', 'bool', 'bigint'].includes(result.kind)
  return [...(isShared ? [] : copies.map((name) => choice(name))), ...bodiesFor(result, inputs)].map((body) =>
    choice(`(${names.join(', ')}) => ${body.javascript}`, `fun ${names.join(' ') || '_'} => ${body.lean}`),
  )
}
