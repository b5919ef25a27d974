import type { ContractsConfig } from '@ordeal/config'
import type { Breach, Law, LawVerdict } from '../mining/law.ts'
import type { LawTrial } from '../mining/trial.ts'
import { type Handled, type Injection, watchHandlers } from './handlers.ts'

const CLEANUP = ['cleanup', 'teardown', 'close', 'dispose', 'release', 'disconnect', 'unlock']
/** If one of these fails there is nothing to clean up yet. */
const ACQUIRES = /^(open|acquire|connect|setup|init|start|create|begin|lock)/i

const squash = (text: string): string => text.replaceAll('_', '').toLowerCase()
const ownName = ({ name }: Handled): string => name.split('.').at(-1) as string
const isIn = (handler: Handled, phases: readonly string[]): boolean =>
  phases.some((phase) => squash(ownName(handler)).includes(squash(phase)))
const distinct = (calls: Handled[]): Handled[] =>
  calls.filter(({ name }, at) => calls.findIndex((one) => one.name === name) === at)

/** The phase that a contract names, by itself or in its fault: `raise_setup_hook` is `setup`. */
const phaseOf = ({ phase, fault }: ContractsConfig): string | undefined =>
  phase ?? /^[a-z]+_(\w+?)(_hook|_handler)?$/.exec(fault ?? '')?.[1]

const isNamed = (handler: Handled, name: string): boolean =>
  handler.name === name || ownName(handler) === name

function faultIn(handler: Handled, isCancel: boolean): Injection {
  const error = isCancel
    ? new DOMException('This operation was aborted', 'AbortError')
    : new Error('injected by ordeal')
  return { handler, error }
}

/** Tries each injection, and objects to the first after which one of the `owed` handlers is not called. */
async function demand(trial: LawTrial, injections: Injection[], owed: Handled[]): Promise<LawVerdict> {
  for (const injection of injections) {
    const { call, calls } = await watchHandlers(trial, injection)
    const missed = owed.find(({ name }) => !calls.some((one) => one.name === name))
    if (missed) return { call, what: `never calls ${missed.name} ${when(injection)}` } satisfies Breach
  }
  return injections.length > 0 && owed.length > 0 ? 'holds' : undefined
}

function when(injection: Injection): string {
  if ('abort' in injection) return 'when its signal is aborted'
  return `when ${injection.handler.name} ${injection.error.name === 'AbortError' ? 'is cancelled' : 'throws'}`
}

/** When one cleanup handler fails, the others are still called. */
export const cleanupAttemptsAll = (contract: ContractsConfig): Law => ({
  name: 'cleanup_attempts_all',
  needs: 'a call that returns after two or more handlers of the phase',
  async check(trial) {
    const { returned, calls } = await watchHandlers(trial)
    const phase = phaseOf(contract)
    // In a pack, the phase may be that of the work, which its other check puts the fault in.
    const isOwn =
      phase !== undefined &&
      (!contract.checks.includes('cleanup_teardown') || CLEANUP.includes(squash(phase)))
    const owed = distinct(calls).filter((one) => isIn(one, isOwn ? [phase] : CLEANUP))
    // A handler that is only called by a failing one is not owed.
    const outer = owed.filter(
      (one) => one.name.match(/[.[]/) || owed.every((other) => !other.name.match(/[.[]/)),
    )
    if (!returned || outer.length < 2) return undefined
    const { handler_name: name, fault } = contract
    const victims = outer.filter((one) => !name || isNamed(one, name))
    return demand(
      trial,
      victims.map((one) => faultIn(one, fault?.startsWith('cancel') === true)),
      outer,
    )
  },
})

const followsUp =
  (name: string, usual: 'raise' | 'cancel') =>
  (contract: ContractsConfig): Law => ({
    name,
    needs:
      'a call that returns after calling a handler of a follow-up phase, and before that one to put the fault in',
    async check(trial) {
      const { returned, calls, hasSignal } = await watchHandlers(trial)
      const { handler_name, followup_phases, fault = usual } = contract
      const isCancel = fault.startsWith('cancel')
      const phase = phaseOf(contract)
      const followups = followup_phases.length > 0 ? followup_phases : CLEANUP
      const all = distinct(calls)
      // The function itself is the phase, so the fault goes into whatever it calls.
      const isWhole =
        phase === undefined ||
        squash(trial.setup.f.target.name.split('.').at(-1) as string).includes(squash(phase))
      const first = all.findIndex((one) => isIn(one, followups))
      const work = all.slice(
        all.slice(0, first).findLastIndex((one) => ACQUIRES.test(ownName(one))) + 1,
        first,
      )
      const victims = handler_name
        ? all.filter((one) => isNamed(one, handler_name))
        : isWhole
          ? work
          : all.filter((one) => isIn(one, [phase]))
      const owed = all.filter((one) => isIn(one, followups) && !victims.includes(one))
      const injections = victims.map((one) => faultIn(one, isCancel))
      if (isCancel && hasSignal && isWhole && !handler_name) injections.push({ abort: true })
      return returned ? demand(trial, injections, owed) : undefined
    },
  })

/** When the work throws, what cleans up after it is still called. */
export const cleanupAfterFailure = followsUp('cleanup_after_failure', 'raise')

/** When the work is cancelled, what cleans up after it is still called. */
export const cleanupAfterCancellation = followsUp('cleanup_after_cancellation', 'cancel')
