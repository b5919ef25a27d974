import { show } from '@ordeal/core'
import type { EndedCall } from '../call/call.ts'
import type { Refusal } from '../guard/guard.ts'
import { alike } from '../mining/likeness.ts'
import { asJson } from './json-value.ts'

/** Stands for a result that is the object itself, whose fields are its own business. */
export const ITSELF = Symbol('the object')

/** How a call ended, in terms that an export and a program share. */
export type SideResult =
  | { kind: 'returned'; value: unknown }
  | { kind: 'threw'; type: string | undefined; message: string }
  | { kind: 'stuck' }
  /** A program crashed, or answered outside the protocol. `how` follows "it". */
  | { kind: 'broke'; how: string }
  | { kind: 'refused'; refusal: Refusal }
  | { kind: 'missing' }
  /** A program says that it is not meant for this input. */
  | { kind: 'outside' }

/** What one implementation did with one input. */
export interface Behaviour {
  /** As source text. For a method, with all that came before it. */
  call: string
  result: SideResult
  /** The call itself, if it was made in this process. */
  made?: EndedCall
  /** Its arguments as it left them, and which of them it changed. A program has none. */
  after?: { args: unknown[]; changed: boolean[] }
  /** It came as JSON, so the other side is compared as JSON too. */
  isJson?: boolean
  isRandom?: boolean
  /** What makes its input one that few callers would pass. */
  oddity: string | undefined
}

/** How much of two errors must be the same. */
export type ErrorLikeness = 'any' | 'type' | 'message'

/** Where two behaviours part: in how the call ended, or in the argument at some index. */
type BehaviourComparison = 'same' | 'unknown' | { argument: number | undefined }

function sameValue(a: unknown, b: unknown, isJson: boolean | undefined): boolean | undefined {
  if (!isJson) return alike(a, b, true)
  const [left, right] = [asJson(a), asJson(b)]
  return left && right && alike(left.value, right.value)
}

function sameResult(one: Behaviour, other: Behaviour, errors: ErrorLikeness): boolean | undefined {
  const [a, b] = [one.result, other.result]
  const isJson = one.isJson || other.isJson
  if (a.kind === 'returned' && b.kind === 'returned') return sameValue(a.value, b.value, isJson)
  if (a.kind === 'threw' && b.kind === 'threw') {
    const isSameType = a.type === b.type || a.type === undefined || b.type === undefined
    return errors === 'any' || (isSameType && (errors === 'type' || a.message === b.message))
  }
  // No program could have given such a value, so what it did in its place says nothing.
  if (isJson && [a, b].some((each) => each.kind === 'returned' && !asJson(each.value))) return undefined
  return a.kind === b.kind ? undefined : false
}

/** Compares what two implementations did with one input. */
export function compare(a: Behaviour, b: Behaviour, errors: ErrorLikeness): BehaviourComparison {
  const isSame = sameResult(a, b, errors)
  if (isSame === false) return { argument: undefined }
  const [left, right] = [a.after, b.after]
  if (left && right && a.result.kind === 'returned') {
    const argument = left.args.findIndex(
      (arg, at) => (left.changed[at] || right.changed[at]) && alike(arg, right.args[at], true) === false,
    )
    if (argument >= 0) return { argument }
  }
  return isSame ? 'same' : 'unknown'
}

/** A difference in words: the call, and what each side does, to follow its name. */
export interface Disagreement {
  call: string
  a: string
  b: string
  /** What is unusual in the input, if no ordinary one showed it. */
  oddity: string | undefined
}

function describe({ result, after }: Behaviour, argument: number | undefined): string {
  if (argument !== undefined) return `leaves argument ${argument + 1} as ${show(after?.args[argument])}`
  switch (result.kind) {
    case 'returned':
      return `returns ${result.value === ITSELF ? ITSELF.description : show(result.value)}`
    case 'threw':
      return `throws ${[result.type, result.message].filter(Boolean).join(': ')}`
    case 'broke':
      return result.how
    case 'outside':
      return 'refuses the input'
    default:
      return 'does not finish'
  }
}

/** Puts into words where two behaviours part. */
export function disagreementOf(parted: {
  a: Behaviour
  b: Behaviour
  argument: number | undefined
}): Disagreement {
  const { a, b, argument } = parted
  return { call: a.call, a: describe(a, argument), b: describe(b, argument), oddity: a.oddity }
}
