import { show } from '@ordeal/core'
import { resolve, type Shape, type Signature } from '@ordeal/signatures'
import { valuesIn } from '../inputs/extremes.ts'
import { misfit } from '../oracles/declared-type.ts'
import type { Law } from './law.ts'
import { sizeOf } from './likeness.ts'

/** A law about one result alone. `test` gives undefined for a result that it does not apply to. */
function ofResult(
  name: string,
  needs: string,
  test: (value: unknown, args: unknown[]) => boolean | undefined,
): Law {
  return {
    name,
    needs,
    async check(trial) {
      const { call, value } = await trial.result()
      const holds = test(value, trial.input().args)
      return holds === false ? { call, what: `returns ${show(value)}` } : holds && 'holds'
    },
  }
}

function ofNumbers(name: string, test: (value: number) => boolean): Law {
  return ofResult(name, 'a result that holds numbers', (value) => {
    const numbers = valuesIn(value).filter((part) => typeof part === 'number')
    return numbers.length > 0 ? numbers.every(test) : undefined
  })
}

/** The written type of what a call gives in the end. */
function resultShape({ returns, table }: Signature): Shape {
  const shape = resolve(returns, table)
  if (shape.kind === 'promise') return resolve(shape.item, table)
  return shape.kind === 'iterable' || shape.kind === 'asyncIterable' ? { kind: 'unknown' } : shape
}

const declaredType: Law = {
  name: 'declared type',
  needs: 'a written return type that is not generic',
  async check(trial) {
    const { signature, loose } = trial.input()
    const { signatures, strictNulls } = trial.setup.f.target
    if (loose || ['unknown', 'void', 'opaque'].includes(resultShape(signature).kind)) return undefined
    const { call, value } = await trial.result()
    if (signatures.some((one) => !misfit(value, resultShape(one), one.table, strictNulls))) return 'holds'
    return { call, what: `returns ${show(value)}, outside ${signature.returnsText}` }
  },
}

const sorted: Law = {
  name: 'sorted',
  needs: 'a result that is an array of two or more numbers or strings',
  async check(trial) {
    const { call, value } = await trial.result()
    const ascends = (list: unknown): boolean | undefined => {
      if (!Array.isArray(list) || list.length < 2 || !/^(number|string|bigint)$/.test(typeof list[0]))
        return undefined
      if (list.some((item) => typeof item !== typeof list[0])) return undefined
      return list.every((item, index) => index === 0 || list[index - 1] <= item)
    }
    const holds = ascends(value)
    if (holds === false) return { call, what: `returns ${show(value)}` }
    return holds && (ascends(trial.input().args[0]) === false ? 'holds' : 'trivially')
  },
}

/** The laws that one result shows. */
export const RESULT_LAWS: readonly Law[] = [
  declaredType,
  {
    ...ofResult('never nullish', 'a result', (value) => value != null),
    isWaived(signature) {
      const shape = resultShape(signature)
      const members = shape.kind === 'union' ? shape.members : [shape]
      return members.some(({ kind }) => ['null', 'undefined', 'void', 'unknown'].includes(kind))
    },
  },
  { ...ofNumbers('no NaN', (value) => !Number.isNaN(value)), isWaived: ({ doc }) => /\bNaN\b/.test(doc) },
  { ...ofNumbers('finite', Number.isFinite), isWaived: ({ doc }) => /\b(NaN|Infinity)\b/.test(doc) },
  ofNumbers('non-negative', (value) => value >= 0),
  ofNumbers('within [0, 1]', (value) => value >= 0 && value <= 1),
  ofResult(
    'never empty',
    'a string or collection as the result of arguments that are not empty',
    (value, args) => {
      const size = sizeOf(value)
      return size === undefined || args.some((arg) => sizeOf(arg) === 0) ? undefined : size > 0
    },
  ),
  sorted,
]
