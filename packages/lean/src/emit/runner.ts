import type { ModelParameter, ModelValue } from '../translation.ts'
import { binders, type EmitScope } from './scope.ts'
import { variablesIn } from './type-names.ts'

/** What the runner needs to know of a model. */
interface Served {
  /** The scope of the main definition. */
  scope: EmitScope
  parameters: ModelParameter[]
  result: ModelValue
  /** The definition that gives the result with the final values of the mutated arguments, and their codecs. */
  worker: string
  after: string[]
}

/** The domain's predicate, and the handler that answers calls. */
export function runnerDefinitions({ scope, parameters, result, worker, after }: Served): string[] {
  const { source, name } = scope.owner
  const { types } = scope.copy
  const inArguments = variablesIn(source.parameters.map(({ type }) => type))
  const others = [...scope.typeVariables].filter((one) => !inArguments.has(one))
  const call = (head: string, args: string[]): string =>
    [head, ...others.map((one) => `(${types.letter(one)} := Int)`), ...args].join(' ')
  const checkedCall = (names: string[]): string => {
    const args = source.parameters.map(({ type: whole }, index) => {
      const type = whole.kind === 'option' ? whole.item : whole
      if (type.kind !== 'function') return names[index] as string
      const inputs = type.parameters.map((_, position) => `_a${position}`).join(' ')
      const lifted = (name: string): string => `(fun ${inputs || '_'} => pure (${name} ${inputs || '()'}))`
      return type === whole ? lifted(`${names[index]}`) : `(${names[index]}.map fun _f => ${lifted('_f')})`
    })
    return call(`Checked.${name}`, args)
  }
  const predicate = [
    ['def inDomain', types.binders(inArguments), ...binders(scope, source.parameters), ': Bool :=']
      .filter(Boolean)
      .join(' '),
    `  (${checkedCall(parameters.map(({ leanName }) => leanName))}).broken.isNone`,
  ]
  const names = parameters.map((_, index) => `_x${index}`)
  const finals = after.map((_, index) => `_y${index}`)
  const fields = [
    `("result", ${result.codec}.encode _result)`,
    ...(after.length > 0
      ? [`("after", .array [${after.map((codec, index) => `${codec}.encode ${finals[index]}`).join(', ')}])`]
      : []),
  ]
  const answer = `fun ${after.length > 0 ? `(${['_result', ...finals].join(', ')})` : '_result'} => [${fields.join(', ')}]`
  const run = call(worker, names)
  const handler = [
    'def Wire.handler : Js.Handler := fun _args => do',
    ...parameters.map(({ codec, rest }, index) => {
      const json = rest ? `.array (_args.drop ${index})` : `_args.getD ${index} .null`
      return `  let ${names[index]} ← ${codec}.decode (${json})`
    }),
    `  some <| Js.Answer.within (${checkedCall(names)}) fun _ =>`,
    `    ${scope.monadic ? 'Js.Answer.ofExcept' : 'Js.Answer.ofValue'} (${run}) ${answer}`,
  ]
  return [predicate.join('\n'), handler.join('\n')]
}
