import { type KeyedFailure, search, type Tape } from '@ordeal/core'
import { pathFrom } from '@ordeal/files'
import { type CheckFailure, checkFailure } from '../check/checked.ts'
import { type CArgument, callText } from './arguments.ts'
import { ArgumentLists } from './call-space.ts'
import { type COutcome, CProgram, faultWords, type ServedFunction } from './harness/c-program.ts'
import type { SourceConstants } from './inputs.ts'
import { Leads } from './leads.ts'
import type { SourceLine } from './source/syntax.ts'

/** The basic blocks that a call of a search may run, and those that it gets before it is called endless. */
export const SEARCH_STEPS = 200_000
const PATIENT_STEPS = 200_000_000
const RUNS = 3000
const MAX_SHRINK_TRIES = 1500
/** Each such call costs the whole of `SEARCH_STEPS`. */
const MAX_SLOW_CALLS = 300

/** One function to search. */
export interface ScreenOrder {
  served: ServedFunction
  constants: SourceConstants
  /** Where it is defined. */
  at: SourceLine
  root: string
  seed: number
  signal: AbortSignal
}

interface FailedCall extends KeyedFailure {
  args: CArgument[]
  outcome: COutcome
}

function reported({ served, at, root }: ScreenOrder, { args, outcome }: FailedCall): CheckFailure {
  const { signature } = served
  const call = callText(signature, args)
  const fault = outcome.kind === 'fault' ? outcome.fault : undefined
  const endless = `does not finish within ${PATIENT_STEPS / 1e6} million steps`
  const original = fault?.at
    ? faultWords(fault, root)
    : `${fault?.what ?? endless}, in the function at ${pathFrom(root, at.file)}:${at.line}`
  const guessed =
    signature.guesses.length > 0 ? ` The harness assumed that ${signature.guesses.join(' and ')}.` : ''
  const advice = 'If no caller may do this, say so in a C manifest.'
  return {
    ...checkFailure('ub_in_strategy_domain', `${call} ${original}.${guessed} ${advice}`),
    counterexample: { call, original, model: null },
  }
}

/** Searches for a crash, a hang or undefined behaviour, and gives the smallest input that shows it. It tries `start` first. */
export async function screen(order: ScreenOrder, start?: Tape): Promise<CheckFailure | undefined> {
  const { served, constants, seed, signal } = order
  const program = new CProgram(served)
  const outcomes = new Map<string, COutcome>()
  const lists = new ArgumentLists(served.signature, constants)
  const exchange = new Leads(start)
  const telling: CArgument[][] = []
  let slowCalls = 0
  const find = async (seeksHang: boolean): Promise<FailedCall | undefined> => {
    const { failures } = await search<FailedCall>(
      {
        async run(choices) {
          choices.step()
          const args = choices.draw(lists)
          const call = callText(served.signature, args)
          const outcome = outcomes.get(call) ?? (await program.call(args, SEARCH_STEPS))
          if (outcome.kind === 'stuck' && !outcomes.has(call) && choices.sampler) slowCalls++
          outcomes.set(call, outcome)
          if (outcome.kind === 'returned' && exchange.follow(() => choices.tape(), outcome))
            telling.push(args)
          if (outcome.kind === 'fault') return { key: outcome.fault.key, args, outcome }
          return outcome.kind === 'stuck' && seeksHang ? { key: 'stuck', args, outcome } : undefined
        },
      },
      {
        seed,
        exchange,
        runs: RUNS,
        maxShrinkTries: MAX_SHRINK_TRIES,
        shouldStop: () => signal.aborted || slowCalls > MAX_SLOW_CALLS,
      },
    )
    return failures[0]?.failure
  }
  try {
    const first = await find(true)
    if (first?.outcome.kind !== 'stuck') return first && reported(order, first)
    // Shrinking takes a function that is merely slow to the first input past the limit, which then finishes.
    const outcome = await program.call(first.args, PATIENT_STEPS)
    outcomes.clear()
    const failed =
      outcome.kind === 'stuck' || outcome.kind === 'fault' ? { ...first, outcome } : await find(false)
    return failed && reported(order, failed)
  } finally {
    program.stop()
    constants.calls.push(...telling)
  }
}
