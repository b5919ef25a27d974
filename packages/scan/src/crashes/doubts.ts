import type { CallFailure } from '../call-failure.ts'
import { valuesIn } from '../inputs/extremes.ts'
import type { Input } from '../inputs/input.ts'
import type { JobContext } from '../job-context.ts'
import { inverseOf } from '../mining/inverses.ts'
import { raisedError } from '../oracles/thrown.ts'
import type { Trials } from '../trials.ts'
import { inspectionOf } from './inspection.ts'

/** Why a failure is not evidence, and how likely it still is to be a defect. */
export type EvidenceDoubt = [reason: string, plausibility: number]

/** A failure, and all that is known around it. */
export interface Circumstances {
  failure: CallFailure
  input: Input
  /** The share of the generated inputs that fail in this way. */
  share: number
  trials: Trials
  context: JobContext
}

/** One reason to doubt a failure. Its plausibility is a factor on that of the failure by itself. */
type DoubtRule = (circumstances: Circumstances) => EvidenceDoubt | undefined

/** The largest share of inputs that counts as rare. */
export const RARE_SHARE = 0.1
const MOST = 0.5

const isCrash = ({ oracle }: CallFailure): boolean =>
  oracle === raisedError.name || oracle === 'declared_type'

const extremeInput: DoubtRule = ({ failure: { extreme, overran } }) =>
  extreme ? [`it takes ${extreme}`, overran ? 0.15 : 0.3] : undefined

const oddInput: DoubtRule = ({ failure: { oddity, overran, oracle } }) => {
  if (!oddity || oracle === 'prototype_pollution') return undefined
  const reason = `it takes ${oddity.what}`
  // An error is a fair answer to such an input, if an untidy one. An endless loop is not.
  if (!overran) return [reason, oddity.likelihood === 'common' ? 0.5 : 0.3]
  return oddity.likelihood === 'mistaken' ? [reason, 0.55] : undefined
}

const looseType: DoubtRule = ({ failure, input, share, trials, context }) => {
  const { loose, looseKinds, history, overran, oracle } = failure
  if (!loose || oracle === 'prototype_pollution') return undefined
  const inspection = history ? undefined : inspectionOf(context.target, context.exports, input)
  if (inspection === 'certain') return undefined
  if (inspection) return ['its parameter is `any`, though it does test which type it has got', 0.75]
  const isAny = input.signature.parameters.some(({ typeText }) => /\bany\b/.test(typeText))
  const isData =
    isAny && !history?.loose && !valuesIn(input.args).some((value) => typeof value === 'function')
  const isSupported = overran
    ? trials.tolerance.hasAccepted(looseKinds)
    : share <= RARE_SHARE / 2 && trials.tolerance.supports(looseKinds)
  return isData && isSupported
    ? ['a parameter is `any`, though other calls with such values succeed', overran ? 0.8 : 0.65]
    : ['a parameter is `any`, branded, stubbed or too generic, so this input may not be meant', 0.3]
}

const neverReturned: DoubtRule = ({ failure, trials }) =>
  failure.oracle === raisedError.name && trials.accepted.size === 0
    ? ['no call of it returned, so it may need set-up that a scan does not do', 0.2]
    : undefined

const madeUpAnswer: DoubtRule = ({ failure }) =>
  failure.hasMadeUpAnswer
    ? ['it used what a generated callback returned, which may break an unwritten rule', 0.45]
    : undefined

const DISCLAIMS =
  /@(internal|private)\b|\b(undefined behaviou?r|behaviou?r is undefined|(no|without|not|n't) (\w+ )?(validat|check))/i

const disclaimed: DoubtRule = ({ failure, input, context }) =>
  isCrash(failure) && (DISCLAIMS.test(input.signature.doc) || /unsafe|unchecked/i.test(context.target.name))
    ? ['its name or doc comment says that it trusts its callers', 0.3]
    : undefined

/**
 * The users of a published package would have noticed, so the type must allow more than is meant. State that
 * another export left also fails most inputs, so a provisional failure stays evidence and is sought again.
 */
const mostInputs: DoubtRule = ({ failure, share, context }) =>
  isCrash(failure) && share > MOST && !context.provisional && context.target.file.includes('/node_modules/')
    ? [
        'it is published and most generated inputs fail alike, so they may break an unwritten rule',
        failure.oracle === 'declared_type' ? 0.75 : 0.4,
      ]
    : undefined

/** NaN from junk is a slip in a function that turns other junk away, and no news in one that never does. */
const uncheckedText: DoubtRule = ({ failure, input, trials }) =>
  failure.oracle === 'nan' &&
  failure.onlyIfRare &&
  trials.rejection === undefined &&
  valuesIn(input.args).some((value) => typeof value === 'string' && value !== '')
    ? ['it rejects no text, so NaN may be its answer to junk', 0.6]
    : undefined

/** A promise may rightly wait for a later call on its object, or for a callback to be called back. */
const awaitsOthers: DoubtRule = ({ failure: { variant, isDeferred, history }, input }) =>
  variant === 'waiting' &&
  isDeferred &&
  (history || valuesIn(input.args).some((value) => typeof value === 'function'))
    ? ['it may wait for another call', 0.6]
    : undefined

/** Code that reads data back commonly takes its shape on trust, and its authors know that. */
const trustingReader: DoubtRule = ({ failure, context: { target, siblings } }) => {
  if (!isCrash(failure)) return undefined
  const plausibility = failure.oracle === 'declared_type' ? 0.4 : 0.6
  // `parse` is for text from anywhere.
  const writer = /(^|\.)parse/.test(target.name)
    ? undefined
    : siblings.find((other) => inverseOf(other, [target]))
  if (writer) return [`it may be meant only for what ${writer.name} returns`, plausibility]
  return failure.hasParsedJson && failure.call.includes('"')
    ? ['it parses JSON, and may be meant to trust its shape', plausibility]
    : undefined
}

/** Every rule, in the order in which they are given as the reason. */
const RULES: readonly DoubtRule[] = [
  extremeInput,
  neverReturned,
  looseType,
  oddInput,
  madeUpAnswer,
  disclaimed,
  trustingReader,
  mostInputs,
  uncheckedText,
  awaitsOthers,
]

/** Why a failure is not evidence, by the first reason, with the plausibility of the weightiest. Undefined if it is evidence. */
export function doubtOf(circumstances: Circumstances): EvidenceDoubt | undefined {
  const { failure, share } = circumstances
  const { oracle, extreme, doubt, strength, plausibility = 0.3, overran } = failure
  // Whatever the input, the code itself has said that this must not happen.
  if (oracle === 'violated_property') return extreme ? [`it takes ${extreme}`, 0.9] : undefined
  const doubts = RULES.flatMap((rule) => {
    const found = rule(circumstances)
    return found ? [found] : []
  })
  // An oracle's own doubt is in its plausibility already. One that an object's history adds to evidence is not.
  if (doubt) doubts.splice(extreme || failure.oddity ? 1 : 0, 0, [doubt, strength === 'evidence' ? 0.45 : 1])
  const [first] = doubts
  if (!first) return undefined
  // What many inputs run into, its author has most likely seen and accepted. A search ends at its first hang, so that has no share.
  const isCommon = share > RARE_SHARE && !(overran && strength === 'evidence') && !failure.oddity
  const own = (strength === 'evidence' ? 1 : plausibility) * (isCommon ? 0.7 : 1)
  return [first[0], own * Math.min(...doubts.map(([, factor]) => factor))]
}
