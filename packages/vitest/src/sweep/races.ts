import type { Firing } from '@ordeal/core'
import { bareSite } from './child/site-names.ts'
import type { RaceEvent, TryReport } from './messages.ts'
import type { Planned } from './plans.ts'

/** The first firing of every try whose operations are put in order. Alone, it runs the flows one after another. */
export const IN_TURN: Firing = { site: '', call: 1, fault: 'in-turn' }

/** Stands in its place where the test starts its calls a little apart. No operation goes until all have begun. */
export const GATHERED: Firing = { site: '', call: 1, fault: 'gathered' }

/** Races that need more delays than this are rare, and the orders to try grow fast. */
const MAX_DELAYS = 3
const ANYTHING = '*'
const TABLE = /\b(?:from|join|into|update|table)\s+(?:only\s+)?([\w."`*]+)/gi
const CONTROL = /^(begin|start|commit|end|rollback|savepoint|release|set|multi|exec|discard|unwatch)\b/i
const READS =
  /^(select\b(?!.*\bfor (update|share))|show\b|(m|h|hm)?get(all)?\b|head\b|exists\b|[lz]range\b|smembers\b|ttl\b|read\b)/i

export function isOrdered(firings: readonly Firing[]): boolean {
  return firings[0]?.fault === IN_TURN.fault || isGathered(firings)
}

export function isGathered(firings: readonly Firing[]): boolean {
  return firings[0]?.fault === GATHERED.fault
}

/** The firings of the try that one with these is compared with. */
export function calmOf(firings: readonly Firing[]): Firing[] {
  return isOrdered(firings) && !isGathered(firings) ? [IN_TURN] : []
}

/** Whether all that was delayed is the start of one flow. */
export function delaysOnlyStart(lanes: readonly RaceEvent[]): boolean {
  const contested = lanes.slice(
    Math.max(
      0,
      lanes.findIndex(({ isContested }) => isContested),
    ),
  )
  const [delayed, another] = contested.filter(({ fault }) => fault !== undefined)
  return (
    !another && delayed?.fault === 'late' && contested.find(({ flow }) => flow === delayed.flow) === delayed
  )
}

/** Whether a test's source starts several calls and waits for them together. */
export function awaitsTogether(testSource: string): boolean {
  return /Promise\.(all|race|any)/.test(testSource)
}

/** Whether a try failed just as one did whose flows ran one after another, where only the winner differed. */
export function failsAsSerial({ failure }: TryReport, serial: TryReport | undefined): boolean {
  return (
    serial?.failure?.kind === 'assertion' &&
    isSerial(serial.lanes) &&
    serial.failure.place === failure?.place &&
    serial.failure.message === failure?.message
  )
}

/** The tables, keys, paths or files that an operation touches, as far as its name shows. */
function touches({ site }: RaceEvent): { targets: string[]; isWrite: boolean } {
  const [, kind = '', name = ''] = /^(\w+): (.*)/s.exec(bareSite(site)) ?? []
  const isSql = kind === 'postgres' || kind === 'mysql'
  if (CONTROL.test(name) && (isSql || !/^set/i.test(name))) return { targets: [], isWrite: false }
  const found = isSql
    ? [...name.matchAll(TABLE)].map(([, table = '']) =>
        table.replace(/["`]/g, '').replace(/.*\./, '').toLowerCase(),
      )
    : name
        .replace(/^\w+ ?(to )?/, '')
        .split('\n')
        .filter(Boolean)
  const isKnown = found.length > 0 && !(isSql && name.endsWith('…'))
  return {
    targets: (isKnown ? found : [ANYTHING]).map((target) => `${kind} ${target}`),
    isWrite: !isKnown || !READS.test(name),
  }
}

/** Whether the order of two operations can matter. */
function conflict(a: RaceEvent, b: RaceEvent): boolean {
  const [one, other] = [touches(a), touches(b)]
  const meet = (x: string, y: string): boolean =>
    x === y ||
    (x.split(' ')[0] === y.split(' ')[0] && (x.endsWith(` ${ANYTHING}`) || y.endsWith(` ${ANYTHING}`)))
  return (one.isWrite || other.isWrite) && one.targets.some((x) => other.targets.some((y) => meet(x, y)))
}

/** Whether the flows ran one after another, which no code can be blamed for. */
export function isSerial(lanes: readonly RaceEvent[]): boolean {
  const contested = lanes.findIndex(({ isContested }) => isContested)
  const flows = lanes.slice(Math.max(0, contested)).map(({ flow }) => flow)
  const turns = flows.filter((flow, index) => flow !== flows[index - 1])
  return new Set(turns).size === turns.length
}

/** Equal for tries in which the same things happened in the same order. */
export function orderKey({ lanes }: TryReport): string {
  return lanes.map(({ flow, site, isReply }) => `${flow} ${site} ${isReply}`).join('\n')
}

/**
 * The orders that one more delay leads to. A delay comes after the earlier ones, and in a flow that has
 * met, or is about to meet, what another flow touches later.
 */
export function furtherDelays(before: readonly Firing[], { lanes }: TryReport): Planned[] {
  if (before.length > MAX_DELAYS) return []
  const start = lanes.findIndex(
    ({ site, call }) => site === before.at(-1)?.site && call === before.at(-1)?.call,
  )
  const isLateStart = before.at(-1)?.fault === 'late'
  return lanes.flatMap((lane, index) => {
    const isUsed = before.some(({ site, call }) => site === lane.site && call === lane.call)
    if (!lane.isContested || lane.isReply || isUsed || (index < start && !isLateStart)) return []
    const others = lanes.slice(index + 1).filter(({ flow }) => flow !== lane.flow)
    const own = lanes.slice(index).filter(({ flow }) => flow === lane.flow)
    const isFirst = !lanes.slice(0, index).some((each) => each.flow === lane.flow && each.isContested)
    const meets = (each: RaceEvent): boolean => others.some((other) => conflict(each, other))
    const faults = [
      ...(meets(lane) || (isFirst && own.some(meets)) ? ['late'] : []),
      ...(meets(lane) && lane.boundary === 'net' ? ['late-reply'] : []),
    ]
    const { site, call, boundary, place } = lane
    return faults.map((fault): Planned => {
      const firings = [...before, { site, call, fault }]
      const key = firings.map((firing) => `${firing.site} ${firing.call} ${firing.fault}`).join()
      return { firings, at: { site, boundary, place }, key: `${place} ${key}`, isCold: false }
    })
  })
}
