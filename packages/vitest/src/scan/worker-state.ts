import type { Config, ScanConfig } from '@ordeal/config'
import { showWith } from '@ordeal/core'
import { installGuard, type ModulePlan, type Outcome, watchWrittenErrors } from '@ordeal/scan'
import { stringify } from 'fast-check'
import { vi } from 'vitest'
import { targetPackages } from '../plugin/target-packages.ts'
import { type Death, JOURNAL_VARIABLE, Journal } from '../pool/journal.ts'

/** What a worker leaves for the one that takes over if it dies. */
export type HandoverEntry = { kind: 'done'; name: string; outcome: Outcome } | Restart | Death

/** A worker has made way for a fresh one, which is to search this function again. */
type Restart = { kind: 'restart'; name: string; examples: number | undefined }

const MAX_RESTARTS = 10
// Taken before the guard replaces it.
const kill = process.kill.bind(process)

let opened: { journal: Journal<HandoverEntry>; earlier: HandoverEntry[] } | undefined
let entering: Promise<void> | undefined

/** This worker's journal, and what the workers that it took over from left there. */
export function journalOfWorker(): { journal: Journal<HandoverEntry>; earlier: HandoverEntry[] } {
  if (opened) return opened
  const journal = new Journal<HandoverEntry>(process.env[JOURNAL_VARIABLE] as string)
  opened = { journal, earlier: journal.entries() }
  return opened
}

async function enter(named: readonly string[], imported: readonly string[], scan: ScanConfig): Promise<void> {
  // Scanned code drops promises that arbitrary arguments reject. With a listener, Vitest lets them be.
  for (const event of ['unhandledRejection', 'uncaughtException']) process.on(event, () => {})
  // Before the guard, as this loads an addon and starts a thread.
  if (named.length + imported.length > 0)
    await (await import('./probe-packages.ts')).probePackages({ named, imported, level: 'literals' })
  showWith({ stringify })
  watchWrittenErrors()
  await installGuard(scan.allow)
}

/** Readies the process for scanned code, for good. The modules of one worker have the same entry. */
export function enterWorker(
  config: Config,
  scan: ScanConfig,
  { source, packages }: Pick<ModulePlan, 'source' | 'packages'>,
): Promise<void> {
  const own = source.kind === 'package' ? (/^(@[^/]+\/)?[^/]+/.exec(source.id) ?? []).slice(0, 1) : []
  entering ??= enter([...own, ...targetPackages(config)], packages, scan)
  return entering
}

/** Has the project's modules evaluated anew, so that a search depends on nothing that ran before it. */
export function forgetModules(): void {
  vi.resetModules()
  const { __ordealModules = {}, __ordealLiterals = {} } = globalThis as {
    [name in '__ordealModules' | '__ordealLiterals']?: Record<string, unknown>
  }
  for (const byFile of [__ordealModules, __ordealLiterals])
    for (const name of Object.keys(byFile)) if (!/(^|\/)node_modules\//.test(name)) delete byFile[name]
}

/** Whether this file may still have another worker. */
export const canRestart = (): boolean =>
  journalOfWorker().earlier.filter(({ kind }) => kind !== 'done').length < 2 * MAX_RESTARTS

/** Ends this worker, so that the pool starts another, whose first search is that of this function. */
export function restart(name: string, examples: number | undefined): void {
  const { journal } = journalOfWorker()
  journal.add({ kind: 'restart', name, examples })
  journal.begin({ kind: 'import', name: '' })
  kill(process.pid, 'SIGKILL')
}

/** The note that an earlier worker left when it made way for this function. */
export function restartedFor(name: string): Restart | undefined {
  return journalOfWorker().earlier.find(
    (entry): entry is Restart => entry.kind === 'restart' && entry.name === name,
  )
}
