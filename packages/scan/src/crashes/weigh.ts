import { Choices, type Found, show, type Tape, userStack } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import { PATIENT_LIMITS, STARVED_LIMITS } from '../call/work-budget.ts'
import type { NewFinding } from '../findings/finding.ts'
import type { InputSource } from '../inputs/arguments.ts'
import type { Input } from '../inputs/input.ts'
import type { JobContext } from '../job-context.ts'
import { parameterList } from '../list-targets.ts'
import { inverseOf } from '../mining/inverses.ts'
import { raisedError } from '../oracles/thrown.ts'
import type { Obstacle } from '../outcome.ts'
import type { CallFailure, Trials } from '../trials.ts'
import { originOf } from './origin.ts'
import { regressionOf } from './regression.ts'

/** A shrunk failure, and the round that it came from. */
export interface ShrunkCall extends Found<CallFailure> {
  inputs: InputSource
  examples: number
  /** Too many calls were slow for shrinking to finish. */
  wasCutShort: boolean
}

/** Why a failure is not evidence, and how likely it still is to be a defect. */
type EvidenceDoubt = [reason: string, plausibility: number]

/** A call that finishes but takes this share of a limit shows that cost grows with the input. */
const HEAVY_LOAD = 0.02
/** The largest share of inputs that counts as rare. */
const RARE_SHARE = 0.1
const REPLAYS = 3

function replaying(tape: Tape): Choices {
  const choices = new Choices()
  choices.reset(tape)
  return choices
}

/** Decides what a failure amounts to. Undefined if it is nothing after all. */
export async function weigh(
  sighting: ShrunkCall,
  trials: Trials,
  context: JobContext,
): Promise<NewFinding | undefined> {
  const { inputs, tape } = sighting
  let { failure } = sighting
  const { oracle, call, cause } = failure
  const isRare = trials.shareOf(failure) <= RARE_SHARE
  if (failure.onlyIfRare && !isRare) return undefined
  let doubt = doubtOf(sighting, trials, isRare) ?? doubtOfReader(failure, context)
  const replays = { made: 0, failed: 0 }
  trials.startRound('ordinary')
  for (; !failure.overran && replays.made < REPLAYS; replays.made++)
    if ((await trials.run(inputs, replaying(tape)))?.cause === cause) replays.failed++
  // A call may only be slow, or the machine busy.
  if (failure.overran && (doubt ? cause.endsWith('waiting') : !context.provisional)) {
    let again = await trials.run(inputs, replaying(tape), { limits: PATIENT_LIMITS })
    // It got too little of the processor to be judged.
    if (again?.variant === 'waiting' && !again.isDeferred)
      again = await trials.run(inputs, replaying(tape), { limits: STARVED_LIMITS })
    if (again?.oracle !== oracle) return undefined
    failure = again
    // What only seemed to wait, on a busy machine, has now shown what it does.
    if (again.cause !== cause)
      doubt = doubtOf({ ...sighting, failure: again, wasCutShort: true }, trials, isRare)
    if (again.doubt) doubt ??= [again.doubt, 0.1]
    Object.assign(replays, { made: 1, failed: 1 })
  }
  if (sighting.flaky || replays.failed < replays.made)
    doubt = ['it did not happen again when the call was repeated', 0.05]
  const choices = replaying(tape)
  choices.step()
  const input = inputs.draw(choices)
  const { error, variant } = failure
  // It was stopped at a search's limits and never given longer, so it may well end within a test's.
  const mayEnd = failure.overran && variant !== 'waiting' && replays.made === 0 && doubt !== undefined
  return {
    kind: 'crash',
    check: oracle,
    strength: doubt ? 'candidate' : 'evidence',
    what: mayEnd ? 'goes past the limits of one call' : failure.what,
    call,
    variant,
    origin:
      error && oracle !== 'stack_overflow' ? originOf(error, context.target, context.config.root) : undefined,
    doubt: doubt?.[0],
    plausibility: doubt?.[1],
    legitimacy: legitimacyOf(input, failure),
    replays,
    stack: error && framesOf(error, oracle),
    regression: mayEnd ? undefined : regressionOf(context.target, input.args, failure),
  }
}

function framesOf(error: Error, oracle: string): string {
  const frames = userStack(error).split('\n')
  // Where in its cycle the stack runs out is chance, and a replay must print the same.
  return (oracle === 'stack_overflow' ? [...new Set(frames.slice(2))].sort() : frames.slice(0, 8)).join('\n')
}

function legitimacyOf({ signature, loose }: Input, { extreme }: CallFailure): string {
  const fit = `The arguments fit ${parameterList(signature)}${loose ? ', though that type is loose' : ''}.`
  return `${fit} ${extreme ? `One is extreme: ${extreme}.` : 'None is extreme.'} No doc comment was seen to rule them out.`
}

/** A number or a date can stand for any amount of work. A line of text should not. */
const isShortText = ({ call }: CallFailure): boolean =>
  call.length < 300 && !/\d/.test(call.slice(call.indexOf('(')))

function doubtOf(
  { failure, wasCutShort }: ShrunkCall,
  trials: Trials,
  isRare: boolean,
): EvidenceDoubt | undefined {
  const { oracle, extreme, doubt, loose, plausibility = 0.3 } = failure
  const isDeclared = oracle === 'violated_property'
  const isLoose = loose && !isDeclared && oracle !== 'prototype_pollution'
  // What many inputs run into, its author has most likely seen and accepted.
  const own = (failure.strength === 'evidence' ? 1 : plausibility) * (isRare ? 1 : 0.7) * (isLoose ? 0.3 : 1)
  if (extreme) return [`it takes ${extreme}`, isDeclared ? 0.9 : own * (failure.overran ? 0.15 : 0.3)]
  if (doubt) return [doubt, own]
  if (oracle === raisedError.name && trials.accepted.size === 0)
    return ['no call of it returned, so it may need set-up that a scan does not do', 0.2 * own]
  if (isLoose)
    return ['a parameter is `any`, branded, stubbed or too generic, so this input may not be meant', own]
  if (failure.hasMadeUpAnswer && !isDeclared)
    return ['it used what a generated callback returned, which may break an unwritten rule', 0.45 * own]
  // Shrinking ends beside an input that finishes. If that one was cheap too, this is a cliff, not a slope.
  const isSlope = wasCutShort || trials.peakLoad > HEAVY_LOAD
  const runsAway = failure.overran || oracle === 'stack_overflow'
  return runsAway && isSlope && !failure.tiny
    ? ['its cost may just grow with the input', isShortText(failure) ? 0.6 : 0.12]
    : undefined
}

/** Code that reads data back commonly takes its shape on trust, and its authors know that. */
function doubtOfReader(
  { oracle, hasParsedJson, call }: CallFailure,
  { target, siblings }: JobContext,
): EvidenceDoubt | undefined {
  if (oracle !== 'declared_type' && oracle !== raisedError.name) return undefined
  const plausibility = oracle === 'declared_type' ? 0.4 : 0.6
  // `parse` is for text from anywhere.
  const writer = /^parse/.test(target.name) ? undefined : siblings.find((other) => inverseOf(other, [target]))
  if (writer) return [`it may be meant only for what ${writer.name} returns`, plausibility]
  return hasParsedJson && call.includes('"')
    ? ['it parses JSON, and may be meant to trust its shape', plausibility]
    : undefined
}

/** What kept a function from being scanned, if anything did. */
export function obstacle(
  target: Target,
  findings: readonly NewFinding[],
  { refusal, rejection, accepted, tried }: Trials,
): Obstacle | undefined {
  if (refusal) return { kind: 'side effect', ...refusal }
  if (
    accepted.size > 0 ||
    findings.length > 0 ||
    (tried.size === 0 && target.signatures[0]?.parameters.length === 0)
  )
    return undefined
  const parameters =
    target.signatures[0]?.parameters.filter((one) => !one.optional).map((one) => one.name) ?? []
  const message =
    rejection instanceof Error ? rejection.message : rejection === undefined ? '' : show(rejection)
  return { kind: 'all rejected', parameters, message }
}
