import { seedCommand } from '../command.ts'
import type { WorkerSettings } from '../settings.ts'
import type { SiteResult } from './judge.ts'

const SUGGESTED_RUNS = 10

/** What a chaos run did, as far as it shows whether anything was put to the test. */
export interface Activity {
  readonly sites: readonly SiteResult[]
  /** A test injected a fault, or was a search of the engine's. */
  readonly hasOwnChaos: boolean
  /** The sweep was on. It gives its own advice when it finds no I/O. */
  readonly hasSwept: boolean
}

/** Says so when a green run has shown nothing, and gives the command that would show more. */
export function nextStep(
  { sites, hasOwnChaos, hasSwept }: Activity,
  settings: WorkerSettings,
): string | undefined {
  if (settings.plan || sites.some(({ fired }) => fired > 0)) return undefined
  const flagged = [...settings.launch.flagged, 'io']
  if (sites.some(({ calls }) => calls > 0)) {
    if (settings.runs > 1) return undefined
    const command = seedCommand({ ...settings, runs: SUGGESTED_RUNS })
    return `No buggify() call fired in this run. To fire each one in turn: ${command}`
  }
  if (hasOwnChaos || hasSwept) return undefined
  const command = seedCommand({
    ...settings,
    io: { ...settings.io, enabled: true },
    launch: { ...settings.launch, flagged },
  })
  return `No fault was injected, as the tests reached no buggify() call. To make their I/O fail instead: ${command}`
}
