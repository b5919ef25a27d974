import type { Tape, TapeStep } from '../../choice/tape.ts'
import type { Shrinking, ShrinkPass, TryingCandidates } from '../../shrink/shrinking.ts'
import type { SimEvent } from './event.ts'
import { isSwitch, switchStep } from './ledger.ts'
import type { Scheduling } from './scheduler.ts'

const MAX_TRADES = 3000
const MAX_UNTAKEN = 300
/** With more switches than this, the pairs are too many to try. */
const MAX_SWITCHES = 12

/** Most of a long schedule comes after the damage is done, so this tries its short beginnings. */
export function* keepBeginning(shrinking: Shrinking): TryingCandidates {
  for (let length = 1; 4 * length < shrinking.best.length; length *= 2)
    if (yield* shrinking.attempt(shrinking.best.slice(0, length))) return
}

/** The tape without all of its switches, and then without each pair of them. */
function* withFewerSwitches(tape: Tape): Generator<Tape> {
  const switches = tape.slice(1).filter(isSwitch)
  const without = (steps: readonly TapeStep[]): Tape => tape.filter((step) => !steps.includes(step))
  if (switches.length > 2 && switches.length < MAX_UNTAKEN) yield without(switches)
  if (switches.length > MAX_SWITCHES) return
  for (let gap = 1; gap < switches.length; gap++)
    for (let first = 0; first + gap < switches.length; first++)
      yield without([switches[first], switches[first + gap]] as TapeStep[])
}

/** Trades several switches for one that is made elsewhere, which deleting alone cannot do. */
export function tradeSwitches(listen: (listener: Scheduling['onUntaken']) => void): ShrinkPass {
  return function* (shrinking: Shrinking): TryingCandidates {
    let tries = 0
    for (const base of withFewerSwitches(shrinking.best)) {
      const untaken: TapeStep[] = []
      listen((after: number, others: readonly SimEvent[]) => {
        for (const { id } of others) untaken.push(switchStep(after, id))
        if (untaken.length >= MAX_UNTAKEN) listen(undefined)
      })
      try {
        if (yield* shrinking.probe(base)) return
      } finally {
        listen(undefined)
      }
      for (const step of untaken)
        if (++tries > MAX_TRADES || (yield* shrinking.attempt([...base, step]))) return
    }
  }
}
