import type { EndedCall } from './call/call.ts'
import type { ObjectHistory } from './classes/history.ts'
import type { Input } from './inputs/input.ts'
import { junkNumberIn } from './oracles/odd-data.ts'
import { oddityIn } from './oracles/oddities.ts'
import type { Customs, Oddity } from './oracles/oddity.ts'
import type { Objection, Observation } from './oracles/oracle.ts'
import { ORACLES } from './oracles/oracles.ts'

/** A call that an oracle objected to. */
export interface CallFailure extends Objection {
  oracle: string
  /** The same for all calls that go wrong in this way, whatever their input. */
  cause: string
  call: string
  overran: boolean
  tiny: boolean
  loose: boolean
  /** The kinds of value in its loosely typed arguments. */
  looseKinds: readonly string[]
  extreme: string | undefined
  oddity: Oddity | undefined
  loopStack: EndedCall['loopStack']
  isDeferred: EndedCall['isDeferred']
  /** What `Math.random` gave during the call. */
  randoms: readonly number[]
  hasParsedJson: boolean
  /** For a method, what came before the call. */
  history: ObjectHistory | undefined
  /** A generated callback answered with text or an object. */
  hasMadeUpAnswer: boolean
}

/** The first objection that an oracle has to a call. */
export function judge(
  observation: Observation,
): (Objection & Pick<CallFailure, 'oracle' | 'cause'>) | undefined {
  for (const { name, judge } of ORACLES) {
    const objection = judge(observation)
    if (!objection) continue
    const key = `${name}: ${objection.key}`
    return { ...objection, oracle: name, key, cause: key }
  }
  return undefined
}

/** What is odd in a failed call's input, or in those that its object had before, and could excuse the failure. */
export function oddityOf(
  oracle: string,
  input: Input,
  history: ObjectHistory | undefined,
  customs: Customs,
): Oddity | undefined {
  if (oracle === 'violated_property') return undefined
  const junk = oracle === 'nan' ? (junkNumberIn(input) ?? history?.junkNumber()) : undefined
  return junk ?? oddityIn(input, customs) ?? history?.oddity(customs)
}
