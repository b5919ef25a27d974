import { ConfigError } from '@ordeal/config'
import type { Firing, IoPlan, ReplayPlan } from './settings.ts'

/** `p1_` holds the firings of sites and injected faults, and `p2_` a finding of the I/O sweep. */
const VERSIONS = ['p1', 'p2']
const MAX_TOKEN_LENGTH = 100_000

/** The calls of each site, in the order in which the sites first appear. */
export function callsBySite(firings: readonly Firing[]): Map<string, number[]> {
  const calls = new Map<string, number[]>()
  for (const { site, call } of firings)
    calls
      .set(site, calls.get(site) ?? [])
      .get(site)
      ?.push(call)
  return calls
}

/** Writes a plan in characters that no shell treats specially. */
export function encodePlan({ seed, test, firings, io }: ReplayPlan): string {
  const faults = io?.firings.map(({ site, call, fault, onward }) => [
    site,
    call,
    fault,
    Number(onward === true),
  ])
  const rest = io && faults ? [io.symptom, Number(io.isCold), ...faults] : callsBySite(firings)
  const json = JSON.stringify([seed, test, ...rest])
  return `${io ? 'p2' : 'p1'}_${Buffer.from(json).toString('base64url')}`
}

function isSiteCalls(entry: unknown): entry is [string, number[]] {
  if (!Array.isArray(entry) || typeof entry[0] !== 'string' || !Array.isArray(entry[1])) return false
  return entry[1].every((call) => Number.isSafeInteger(call) && call >= 1)
}

function isIoFault(entry: unknown): entry is [string, number, string, number] {
  return Array.isArray(entry) && isSiteCalls([entry[0], [entry[1]]]) && typeof entry[2] === 'string'
}

function ioPlan([symptom, isCold, ...faults]: unknown[]): IoPlan | undefined {
  if (typeof symptom !== 'string' || faults.length === 0 || !faults.every(isIoFault)) return undefined
  const firings = faults.map(([site, call, fault, onward]) => ({ site, call, fault, onward: onward === 1 }))
  return { symptom, isCold: isCold === 1, firings }
}

function parse(payload: string): unknown[] {
  try {
    return [...JSON.parse(Buffer.from(payload, 'base64url').toString())]
  } catch {
    return []
  }
}

/** Reads what `encodePlan` wrote. */
export function decodePlan(token: string): ReplayPlan {
  const [, version, payload = ''] =
    (token.length <= MAX_TOKEN_LENGTH && /^(p\d+)_([\w-]+)$/.exec(token)) || []
  if (version !== undefined && !VERSIONS.includes(version)) {
    throw new ConfigError(
      '--chaos-plan (ORDEAL_PLAN) was printed by a newer ordeal. Update ordeal to replay it.',
    )
  }
  const [seed, test, ...sites] = parse(payload)
  const io = version === 'p2' ? ioPlan(sites) : undefined
  if (typeof seed === 'number' && typeof test === 'number' && io) return { seed, test, firings: [], io }
  if (typeof seed !== 'number' || typeof test !== 'number' || version === 'p2' || !sites.every(isSiteCalls)) {
    throw new ConfigError(
      '--chaos-plan (ORDEAL_PLAN) is not a plan that ordeal printed. Copy the whole plan from the failure.',
    )
  }
  return { seed, test, firings: sites.flatMap(([site, calls]) => calls.map((call) => ({ site, call }))) }
}
