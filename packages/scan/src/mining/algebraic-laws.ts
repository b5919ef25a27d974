import { show } from '@ordeal/core'
import type { Signature } from '@ordeal/signatures'
import { misfit } from '../oracles/declared-type.ts'
import type { Law, LawVerdict } from './law.ts'
import { alike, kindOf, near, sizeOf } from './likeness.ts'
import type { LawTrial, ReturnedCall } from './trial.ts'

/** Whether the type of a parameter allows a value. */
export function accepts({ parameters, table }: Signature, index: number, value: unknown): boolean {
  const last = parameters.at(-1)
  const parameter = parameters[index] ?? (last?.rest ? last : undefined)
  return parameter !== undefined && !misfit(parameter.rest ? [value] : value, parameter.shape, table, true)
}

/** The verdict on an equation between a call and a value, or another call. */
export function equation(
  left: ReturnedCall,
  right: { call?: string; value: unknown },
  isTrivial = false,
): LawVerdict {
  const same = alike(left.value, right.value)
  if (same !== false) return same && (isTrivial ? 'trivially' : 'holds')
  const other = right.call ? `but ${right.call} returns` : 'not'
  return {
    call: left.call,
    what: `returns ${show(left.value)}, ${other} ${show(right.value)}`,
    expected: right.call ?? show(right.value),
  }
}

/** Whether a value is of the sort of an argument, and may take its place. */
function canReplace(trial: LawTrial, index: number, value: unknown): boolean {
  const { args, signature } = trial.input()
  return index < args.length && kindOf(args[index]) === kindOf(value) && accepts(signature, index, value)
}

function appliedTwice(name: string, returnsTo: 'result' | 'argument'): Law {
  return {
    name,
    needs: 'a result of the same type as the first argument',
    async check(trial) {
      const once = await trial.result()
      const [value] = trial.input().args
      if (!canReplace(trial, 0, once.value)) return undefined
      const twice = await trial.call([once, ...trial.args().slice(1)])
      return equation(twice, returnsTo === 'result' ? once : { value }, alike(once.value, value))
    },
  }
}

const canSwap = (trial: LawTrial): boolean =>
  canReplace(trial, 0, trial.input().args[1]) && canReplace(trial, 1, trial.input().args[0])

const commutative: Law = {
  name: 'commutative',
  needs: 'two parameters of one type',
  async check(trial) {
    if (!canSwap(trial)) return undefined
    const [a, b, ...rest] = trial.args()
    const isSame = alike(a, b)
    const result = await trial.result()
    // Unrelated values are seldom equal, contained or overlapping, whichever comes first.
    const isDull = !result.value || sizeOf(result.value) === 0 || result.value === -1 || result.value === true
    return equation(result, await trial.call([b, a, ...rest]), isSame || isDull)
  },
}

const associative: Law = {
  name: 'associative',
  needs: 'two parameters and a result of one type',
  async check(trial) {
    if (!canSwap(trial) || !canReplace(trial, 0, trial.input(1).args[0])) return undefined
    const ab = await trial.result()
    if (!canReplace(trial, 0, ab.value)) return undefined
    const apply = (left: unknown, right: unknown): Promise<ReturnedCall> =>
      trial.call([left, right, ...trial.args().slice(2)])
    const bc = await apply(trial.args()[1], trial.args(1)[0])
    return equation(await apply(ab, trial.args(1)[0]), await apply(trial.args()[0], bc))
  },
}

const NUMERIC = 'a number as both first argument and result'

/** The first arguments of two inputs, and the function of that argument alone. */
function alongFirst(
  trial: LawTrial,
): { x: number; y: number; at(x: number): Promise<ReturnedCall> } | undefined {
  const [x, y] = [trial.input(0).args[0], trial.input(1).args[0]]
  if (typeof x !== 'number' || typeof y !== 'number') return undefined
  return { x, y, at: (value) => trial.call([value, ...trial.args().slice(1)]) }
}

const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value)

function monotonic(name: string, sign: 1 | -1): Law {
  return {
    name,
    needs: NUMERIC,
    async check(trial) {
      const line = alongFirst(trial)
      if (!line || line.x === line.y || !isNumber((await trial.result()).value)) return undefined
      const both = [await trial.result(), await line.at(line.y)]
      const [low, high] = (line.x < line.y ? both : both.reverse()) as [ReturnedCall, ReturnedCall]
      if (!isNumber(low.value) || !isNumber(high.value)) return undefined
      if (near(low.value, high.value)) return 'trivially'
      if (sign * (high.value - low.value) > 0) return 'holds'
      return {
        call: low.call,
        what: `returns ${show(low.value)}, but ${high.call} returns ${show(high.value)}`,
      }
    },
  }
}

/** The graph is a straight line: equal steps in the argument make equal steps in the result. */
const linear: Law = {
  name: 'linear',
  needs: NUMERIC,
  async check(trial) {
    const line = alongFirst(trial)
    if (!line || line.x === line.y || !isNumber((await trial.result()).value)) return undefined
    // A whole step beyond, not half a step between, so that whole numbers stay whole.
    const beyond = 2 * line.y - line.x
    if (!accepts(trial.input().signature, 0, beyond)) return undefined
    const [first, second, third] = [await trial.result(), await line.at(line.y), await line.at(beyond)]
    const [a, b, c] = [first.value, second.value, third.value]
    if (!isNumber(a) || !isNumber(b) || !isNumber(c) || !Number.isFinite(a + b + c)) return undefined
    if (near(a + c, 2 * b)) return 'holds'
    return {
      call: first.call,
      what: `returns ${a} and ${second.call} returns ${b}, but ${third.call} returns ${c}`,
    }
  },
}

/** The laws that take several calls with related arguments. */
export const ALGEBRAIC_LAWS: readonly Law[] = [
  appliedTwice('idempotent', 'result'),
  appliedTwice('involution', 'argument'),
  monotonic('monotonic increasing', 1),
  monotonic('monotonic decreasing', -1),
  commutative,
  associative,
  linear,
]
