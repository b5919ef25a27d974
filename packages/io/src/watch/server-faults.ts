import type { Exchange, RefusingFault, ServerFault } from '../protocols/protocol.ts'
import type { Operation } from './operation.ts'

/** Whether a fault would only repeat what another try shows, and so is left out of the sweep. */
function addsNothing(fault: ServerFault, exchange: Exchange, protocol: string): boolean {
  // With no transaction to retry or to end, code treats these as it does any error, or any lost reply.
  if (fault === 'deadlock') return !exchange.isInTransaction
  if (fault === 'lost-commit') return exchange.committed === undefined
  if (fault === 'serialization-failure') return protocol === 'mysql'
  // It lasts, so the try at a transaction's first write covers the later ones.
  return fault === 'read-only' && exchange.followsWrite === true
}

/** The faults that the sweep tries at a request. `possible` are those that its server could give. */
export function faultsToTry(
  possible: readonly ServerFault[],
  exchange: Exchange,
  protocol: string,
): string[] {
  const faults = possible.filter((fault) => !addsNothing(fault, exchange, protocol))
  return [...(faults.includes('lost-commit') ? [] : ['close']), ...faults, 'reset', 'drop']
}

/** Whether a fault is one with which the server could refuse this request. */
export function refuses(fault: string | undefined, possible: readonly ServerFault[]): fault is RefusingFault {
  return fault !== 'lost-commit' && possible.some((each) => each === fault)
}

/** The faults that can be made to happen. Only a request that is sent in one piece can be replaced. */
export function possibleFaults({ faults = [] }: Exchange, isWhole: boolean): readonly ServerFault[] {
  return faults.filter((fault) => isWhole || fault === 'lost-commit')
}

/** Whether one of these faulted operations has cost a client of this protocol its connection. */
export function hasLostConnection(fired: readonly Operation[], protocol: string): boolean {
  return fired.some(
    ({ site, fault = '' }) =>
      (site.startsWith(`${protocol}:`) || site.startsWith('tcp:')) &&
      /^(close|reset|drop|refuse|lost-commit|too-many)/.test(fault),
  )
}
