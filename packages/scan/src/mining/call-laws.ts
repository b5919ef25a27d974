import { show } from '@ordeal/core'
import type { Law } from './law.ts'
import { alike, sizeOf } from './likeness.ts'

const deterministic: Law = {
  name: 'deterministic',
  needs: 'results that can be compared',
  isWaived: ({ doc }) => /random|shuffl|unique id|current (time|date)/i.test(doc),
  async check(trial) {
    const first = await trial.result()
    // Under another seed for Math.random, which would otherwise repeat itself.
    const again = await trial.call(trial.args(), trial.setup.f, 1)
    const same = alike(first.value, again.value)
    if (same !== false) return same && 'holds'
    return { call: first.call, what: `returns ${show(first.value)}, and then ${show(again.value)}` }
  },
}

const argumentsUnchanged: Law = {
  name: 'arguments unchanged',
  needs: 'an argument that is an array or an object',
  async check(trial) {
    const { args, signature } = trial.input()
    if (!args.some((arg) => typeof arg === 'object' && arg !== null)) return undefined
    const { call, after } = await trial.result()
    const index = args.findIndex((arg, at) => alike(arg, after[at]) === false)
    if (index < 0) return 'holds'
    const name = (signature.parameters[index] ?? signature.parameters.at(-1))?.name
    return { call, what: `changes \`${name}\` to ${show(after[index])}` }
  },
}

/** A law of the results of two different inputs, which are to be alike or not. */
function ofTwoInputs(name: string, wanted: boolean): Law {
  return {
    name,
    needs: 'different inputs, and results that can be compared',
    onCollision: !wanted,
    async check(trial) {
      if (alike(trial.input(0).args, trial.input(1).args) !== false) return undefined
      const [first, second] = [await trial.result(0), await trial.result(1)]
      const same = alike(first.value, second.value)
      if (same === undefined || same === wanted) return same === wanted ? 'holds' : undefined
      const other = same ? `as does ${second.call}` : `but ${second.call} returns ${show(second.value)}`
      return { call: first.call, what: `returns ${show(first.value)}, ${other}` }
    },
  }
}

function ofLengths(name: string, test: (result: number, argument: number) => boolean): Law {
  return {
    name,
    needs: 'a string or collection as both first argument and result',
    async check(trial) {
      const before = sizeOf(trial.input().args[0])
      if (before === undefined) return undefined
      const { call, value } = await trial.result()
      const after = sizeOf(value)
      if (after === undefined) return undefined
      return test(after, before)
        ? 'holds'
        : { call, what: `returns ${show(value)}, of length ${after} from ${before}` }
    },
  }
}

const itemsOf = (value: unknown): unknown[] | undefined =>
  Array.isArray(value) || value instanceof Set ? [...value] : undefined

function ofMembers(name: string, side: 'result' | 'argument'): Law {
  return {
    name,
    needs: 'an array or set as both first argument and result',
    async check(trial) {
      const argument = itemsOf(trial.input().args[0])
      if (!argument) return undefined
      const { call, value } = await trial.result()
      const result = itemsOf(value)
      if (!result) return undefined
      const [part, whole] = side === 'result' ? [result, argument] : [argument, result]
      const stray = part.findIndex((item) => whole.every((other) => alike(item, other) === false))
      if (stray < 0) return part.length > 0 ? 'holds' : 'trivially'
      const how = side === 'result' ? 'adds' : 'lacks'
      return { call, what: `returns ${show(value)}, which ${how} ${show(part[stray])}` }
    },
  }
}

/** The laws that relate a call's result to its arguments, or to that of another call. */
export const CALL_LAWS: readonly Law[] = [
  ofTwoInputs('constant', true),
  deterministic,
  argumentsUnchanged,
  ofTwoInputs('injective', false),
  ofLengths('same length', (result, argument) => result === argument),
  ofLengths('never longer', (result, argument) => result <= argument),
  ofLengths('never shorter', (result, argument) => result >= argument),
  ofMembers('subset of input', 'result'),
  ofMembers('superset of input', 'argument'),
]
