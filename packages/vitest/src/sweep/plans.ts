import type { Firing } from '@ordeal/core'
import { isHarmless } from '@ordeal/io'
import type { FaultableOperation, SeenSite, TryReport } from './messages.ts'

/** A try that the sweep means to make. */
export interface Planned {
  /** The last one is what this try is for. */
  readonly firings: readonly Firing[]
  /** Where the last firing strikes. */
  readonly at: Pick<SeenSite, 'site' | 'boundary' | 'place'>
  /** Equal for tries that would show the same of the same code, in whichever test. */
  readonly key: string
  /** It must be the test's first run in a new worker, as the operation is made only once. */
  readonly isCold: boolean
}

/** As a second fault, one way of losing a connection and one of failing a statement are enough. */
const ONLY_FIRST = /^(reset(?!-stream$)|drop|deadlock|serialization-failure|read-only)/

/** A driver sends these by itself as it opens and closes a connection, and deals with their failures itself. */
const DRIVERS_OWN =
  /^(redis: (HELLO|AUTH|CLIENT|INFO|SELECT|QUIT)|\w+: (authentication|encryption request))\b/

/** Whether it is one fault at one of the code's operations, or an order with one delay. Most bugs need no more. */
export function isBasic({ firings }: Planned): boolean {
  const [first, second] = firings.filter(({ site }) => site !== '')
  return first !== undefined && !second && !first.onward && !DRIVERS_OWN.test(first.site)
}

function plansAt(
  seen: SeenSite,
  target: FaultableOperation,
  before: Planned | undefined,
  isCold: boolean,
): Planned[] {
  const { site, boundary, place } = seen
  // What follows a lost connection is much the same however it was lost.
  const cause = before?.key.replace(/ (reset|drop)$/, ' close') ?? ''
  return target.faults.map((fault) => ({
    firings: [...(before?.firings ?? []), { site, call: target.call, fault }],
    at: { site, boundary, place },
    key: `${cause} ${place} ${site.startsWith('fs:') ? site.split(' ', 2) : site} ${fault}`,
    isCold,
  }))
}

/** Each fault at the first and at the last operation of each site. Those in between have shown nothing more. */
export function singleFaults(sites: readonly SeenSite[], isCold: boolean): Planned[] {
  return [
    ...sites.flatMap((seen) => plansAt(seen, seen.first, undefined, isCold)),
    ...sites.flatMap((seen) =>
      seen.last.call === seen.first.call ? [] : plansAt(seen, seen.last, undefined, isCold),
    ),
  ]
}

/** The sites of a first run that a later run no longer has, such as those of a lazy connect. */
export function onlyIn(first: TryReport, later: TryReport): SeenSite[] {
  return first.sites.filter(({ site }) => !later.sites.some((seen) => seen.site === site))
}

/**
 * What follows from a single fault that the code got past. The same fault from then on differs only if
 * the operation is made again. A second fault goes to the operations that only the first one caused,
 * which is where retries and clean-up live.
 */
export function followUps(planned: Planned, tried: TryReport, clean: TryReport): Planned[] {
  const [firing, second] = planned.firings
  if (!firing?.fault || second || firing.onward) return []
  const later = tried.sites.filter(({ afterFault }) => afterFault)
  const onward = later.some(({ site }) => site === firing.site)
    ? [{ ...planned, firings: [{ ...firing, onward: true }], key: `${planned.key} onward` }]
    : []
  // What follows the loss of a client is the doing of that client, which is the test's own.
  if (isHarmless(firing.fault) || tried.fired.some(({ isAccepted }) => isAccepted)) return onward
  const caused = later.flatMap((seen) => {
    const usual = clean.sites.filter(({ site }) => site === seen.site)
    const isNew = !usual.some(({ place }) => place === seen.place)
    const isExtra = usual.every(({ last }) => last.call < seen.last.call)
    const target = isNew ? seen.afterFault : isExtra ? seen.last : undefined
    if (!target) return []
    const faults = target.faults.filter((fault) => !isHarmless(fault) && !ONLY_FIRST.test(fault))
    return plansAt(seen, { ...target, faults }, planned, planned.isCold)
  })
  return [...onward, ...caused]
}
