import { userStack } from '@ordeal/core'
import { PATIENT_LIMITS, STARVED_LIMITS } from '../call/work-budget.ts'
import type { CallFailure } from '../call-failure.ts'
import type { NewFinding } from '../findings/finding.ts'
import type { Input } from '../inputs/input.ts'
import type { JobContext } from '../job-context.ts'
import { parameterList } from '../list-targets.ts'
import { kindOf } from '../mining/likeness.ts'
import { unevenListsIn } from '../oracles/odd-data.ts'
import type { Trials } from '../trials.ts'
import { kinshipOf } from './causes.ts'
import { doubtOf, type EvidenceDoubt, RARE_SHARE } from './doubts.ts'
import { originOf } from './origin.ts'
import { regressionOf } from './regression.ts'
import { type Slope, slopeOf } from './runaway.ts'
import type { FailingCall, Witness } from './witness.ts'

/** A failing call as the search left it. */
export interface ShrunkCall extends FailingCall {
  /** How many inputs the search had had by then. */
  examples: number
  /** It did not fail again when the search replayed it. */
  flaky: boolean
  isPartlyShrunk: boolean
}

/** A call that finishes but takes this share of a limit shows that cost grows with the input. */
const HEAVY_LOAD = 0.02
/** Lists are taken to go in pairs only if a share of the inputs this large fails. */
const UNEVEN_SHARE = 0.2
const REPLAYS = 3
/** Nobody needs to be told that a call this short might be shorter. */
const SHORT_CALL = 60

/** Tries the call without what is odd in it. If it still fails, that call is the better witness. */
async function plainest({ witness, failure }: FailingCall, share: number): Promise<FailingCall> {
  const mend = async (edits: Parameters<Witness['with']>[0] = []): Promise<FailingCall | undefined> => {
    const mended = edits.length > 0 ? witness.with(edits) : undefined
    const again = await mended?.call()
    return mended && again?.cause === failure.cause ? { witness: mended, failure: again } : undefined
  }
  if (failure.extreme) return { witness, failure }
  if (failure.oddity) return (await mend(failure.oddity.edits)) ?? { witness, failure }
  const uneven = share > UNEVEN_SHARE || failure.overran ? unevenListsIn(witness.input()) : undefined
  if (!uneven) return { witness, failure }
  // A loop that merges two lists of any lengths may stall too, so only rows excuse a hang.
  const isRows = uneven.edits.some(([keys]) => keys.length > 1)
  const oddity = failure.overran && !isRows ? undefined : uneven
  return (await mend(uneven.edits)) ?? { witness, failure: { ...failure, oddity } }
}

/** Whether a call that ran away did so because its cost grows with its input. */
async function slopeIn({ witness, failure }: FailingCall): Promise<Slope | undefined> {
  const { overran, oracle, isDeferred, variant, extreme, strength, history, tiny } = failure
  const isRunaway = oracle === 'stack_overflow' || (overran && !(variant === 'waiting' && isDeferred))
  const isExcused =
    (extreme && !/string$/.test(extreme)) || (strength !== 'evidence' && variant !== 'waiting')
  if (!isRunaway || isExcused || tiny) return undefined
  const slope = await slopeOf(witness, failure)
  if (slope !== 'cliff') return slope
  // The sizes in a fixture, in an instance, or in the calls that an object had before cannot be varied.
  const isFixed = (arg: unknown, at: number): boolean =>
    witness.isGiven(at) || /^(?!Array$|Date$|RegExp$)[A-Z]/.test(kindOf(arg))
  return (history || witness.input().args.some(isFixed)) && witness.trials.peakLoad > HEAVY_LOAD
    ? { doubt: ['its cost may just grow with the input', 0.12] }
    : undefined
}

/** Gives a call that overran more room, as it may only be slow, or the machine busy. */
async function waitOut(witness: Witness): Promise<CallFailure | undefined> {
  // If it returns after all, its input counts as accepted.
  const again = await witness.call({ limits: PATIENT_LIMITS, isAside: false })
  // It got too little of the processor to be judged.
  return again?.variant === 'waiting' && !again.isDeferred
    ? witness.call({ limits: STARVED_LIMITS, isAside: false })
    : again
}

const weightier = (a: EvidenceDoubt | undefined, b: EvidenceDoubt | undefined): EvidenceDoubt | undefined =>
  a && b ? (b[1] < a[1] ? b : a) : (a ?? b)

/** Decides what a failure amounts to. Undefined if it is nothing after all. */
export async function weigh(
  sighting: ShrunkCall,
  trials: Trials,
  context: JobContext,
): Promise<NewFinding | undefined> {
  const share = trials.shareOf(sighting.failure)
  if (sighting.failure.onlyIfRare && share > RARE_SHARE) return undefined
  let { witness, failure } = await plainest(sighting, share)
  const slope = await slopeIn({ witness, failure })
  const defect = slope?.defect
  if (defect) ({ witness, failure } = defect)
  // The growth has been measured, so it is no matter that the text is long or that the machine is busy.
  if (defect) failure = { ...failure, ...MEASURED }
  const doubtNow = (): EvidenceDoubt | undefined =>
    weightier(doubtOf({ failure, input: witness.input(), share, trials, context }), slope?.doubt)
  let doubt = doubtNow()
  const { oracle, cause } = failure
  const replays = defect ? { made: 1, failed: 1 } : { made: 0, failed: 0 }
  for (; !failure.overran && replays.made < REPLAYS; replays.made++)
    if ((await witness.call())?.cause === cause) replays.failed++
  const isWorthWaiting = doubt ? cause.endsWith('waiting') || doubt[1] >= 0.5 : !context.provisional
  if (failure.overran && !defect && isWorthWaiting) {
    const again = await waitOut(witness)
    if (again?.oracle !== oracle) return undefined
    failure = { ...again, oddity: failure.oddity }
    doubt = doubtNow()
    Object.assign(replays, { made: 1, failed: 1 })
  }
  if ((sighting.flaky && !failure.overran) || replays.failed < replays.made)
    doubt = ['it did not happen again when the call was repeated', 0.05]
  const input = witness.input()
  const { error, variant, call } = failure
  // It was stopped at a search's limits and never given longer, so it may well end within a test's.
  const mayEnd = failure.overran && variant !== 'waiting' && replays.made === 0 && doubt !== undefined
  const stack = defect ? defect.stack : error ? framesOf(error, oracle) : failure.loopStack
  return {
    kind: 'crash',
    check: oracle,
    strength: doubt ? 'candidate' : 'evidence',
    what: defect?.what ?? (mayEnd ? 'goes past the limits of one call' : failure.what),
    call,
    variant,
    origin:
      error && oracle !== 'stack_overflow' ? originOf(error, context.target, context.config.root) : undefined,
    ...(await kinshipOf(witness, failure, context, { stack, pattern: defect?.pattern })),
    doubt: doubt?.[0],
    plausibility: doubt?.[1],
    legitimacy: legitimacyOf(input, failure),
    replays,
    ...(sighting.isPartlyShrunk && !defect && call.length > SHORT_CALL && { isPartlyShrunk: true }),
    stack,
    regression: mayEnd ? undefined : regressionOf(context.target, input.args, failure),
  }
}

/** What a failure is, once measuring has shown that its call does not end. */
const MEASURED = {
  extreme: undefined,
  doubt: undefined,
  variant: undefined,
  strength: 'evidence',
  symptom: { kind: 'endless' },
} as const

function framesOf(error: Error, oracle: string): string {
  const frames = userStack(error).split('\n')
  // Where in its cycle the stack runs out is chance, and a replay must print the same.
  return (oracle === 'stack_overflow' ? [...new Set(frames.slice(2))].sort() : frames.slice(0, 8)).join('\n')
}

function legitimacyOf({ signature, loose }: Input, { extreme }: CallFailure): string {
  const fit = `The arguments fit ${parameterList(signature)}${loose ? ', though that type is loose' : ''}.`
  return `${fit} ${extreme ? `One is extreme: ${extreme}.` : 'None is extreme.'} No doc comment was seen to rule them out.`
}
