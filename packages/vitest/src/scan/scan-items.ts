import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError, type ScanConfig } from '@ordeal/config'
import { hashSeed, show, userStack } from '@ordeal/core'
import { type Fixtures, loadFixtures, type Outcome, runJob, settle, takeRefusal } from '@ordeal/scan'
import type { Target } from '@ordeal/signatures'
import { inject, type TestContext } from 'vitest'
import type { ScanFile, ScanRun } from './messages.ts'
import { describeEvidence, describeNote, describeObstacle } from './wording.ts'
import {
  canRestart,
  enterWorker,
  forgetModules,
  type HandoverEntry,
  journalOfWorker,
  restart,
  restartedFor,
} from './worker-state.ts'

type Exports = Record<string, unknown>

/** What a virtual test file calls. */
export interface OpenScan {
  load(): Promise<void>
  complain(): never
  run(index: number, context: TestContext): Promise<void>
}

/** An error whose only frames are the user's. */
function failure(message: string, frames = ''): Error {
  return Object.assign(new Error(message), {
    name: 'ScanFailure',
    stack: `ScanFailure: ${message}\n${frames}`,
  })
}

/** Runs the items of one module, in a worker that exists for nothing but scans. */
export function openScan(
  file: ScanFile,
  importModule: () => Promise<Exports>,
  importPath: (path: string) => Promise<Exports>,
): OpenScan {
  const { seed, config, job, replaySaved } = inject('ordealScan') as ScanRun
  const { label } = file
  const scan = config.scan[file.entry] as ScanConfig
  const { journal, earlier } = journalOfWorker()
  const importFile = (path: string): Promise<Exports> =>
    importPath(
      existsSync(resolve(config.root, path)) ? resolve(config.root, path).replaceAll('\\', '/') : path,
    )
  const isWanted = ({ name }: Target): boolean =>
    job.kind !== 'scan' ||
    ((!job.timesMs || `${label}:${name}` in job.timesMs) &&
      (Date.now() < (job.deadline ?? Infinity) ||
        earlier.some((entry) => 'name' in entry && entry.name === `${label}:${name}`)))
  let exports: Exports = {}
  let fixtures: Fixtures = new Map()
  let blocked: Outcome['blocked']
  let isFresh = true

  const importAll = async (): Promise<void> => {
    journal.begin({ kind: 'import', name: label })
    forgetModules()
    exports = await importModule()
    fixtures = await loadFixtures(scan.fixtures, importFile)
  }

  const scanOnce = async (target: Target): Promise<Outcome> => {
    const name = `${label}:${target.name}`
    if (blocked) return { findings: [], tried: 0, accepted: 0, blocked }
    const known = settled(earlier, name)
    if (known) return known
    // A second search must get as far as the first, however late that was.
    const search = (provisional: boolean, examples?: number): Promise<Outcome> =>
      runJob(examples && job.kind === 'scan' ? { kind: 'scan', unguided: job.unguided } : job, {
        target,
        siblings: [...file.targets, ...file.unselected]
          .filter((other) => other !== target)
          .sort((a, b) => (a.name < b.name ? -1 : 1)),
        exports,
        label,
        config,
        scan: examples ? { ...scan, max_examples: Math.max(examples, scan.max_examples) } : scan,
        seed: hashSeed(seed, label, target.name),
        fixtures,
        importFile,
        provisional,
        onCall: (call, tiny) => journal.begin({ kind: 'call', name, call, tiny }),
      })

    // Other functions may have left arbitrary state in the module, which a replay of this one would not see.
    const isInstalled = target.file.includes('/node_modules/')
    const mayBeSpoiled = !isFresh && (!isInstalled || canRestart())
    let outcome = await search(mayBeSpoiled, restartedFor(name)?.examples)
    if (mayBeSpoiled && outcome.findings.some(({ strength }) => strength === 'evidence')) {
      // An installed package cannot be loaded a second time, so the next worker makes the second search.
      if (isInstalled) restart(name, outcome.effort?.examples)

      await importAll()
      outcome = await search(false, outcome.effort?.examples)
    }
    isFresh = false
    journal.add({ kind: 'done', name, outcome })
    journal.begin({ kind: 'idle' })
    return outcome
  }

  return {
    async load() {
      const death = earlier.find(
        (entry) => entry.kind === 'died' && entry.doing.kind === 'import' && entry.doing.name === label,
      )
      if (death?.kind === 'died') throw failure(`${label} cannot be scanned: importing it ${death.how}.`)
      if (!file.targets.some(isWanted)) return
      await enterWorker(config, scan, file)
      try {
        takeRefusal()
        await importAll()
      } catch (error) {
        const refusal = takeRefusal()
        if (refusal) blocked = { kind: 'side effect', ...refusal }
        else if (error instanceof ConfigError) throw error
        else {
          const [cause, frames] =
            error instanceof Error ? [String(error), userStack(error)] : [show(error), '']
          throw failure(`${label} cannot be scanned: importing it throws ${cause}`, frames)
        }
      } finally {
        journal.begin({ kind: 'idle' })
      }
    },
    complain() {
      throw new ConfigError(file.problems.join('\n'))
    },
    async run(index, context) {
      const target = file.targets[index] as Target
      if (!isWanted(target)) return
      const { name } = target
      const outcome = settle(await scanOnce(target), { module: label, target: name }, scan)
      context.task.meta.ordealScan = { ...outcome, module: label, name }
      const replay = file.replays[index]
      // A command reports for itself.
      if (replay === undefined) return
      const evidence = outcome.findings.filter((finding) => finding.strength === 'evidence')
      for (const finding of outcome.findings) {
        if (!evidence.includes(finding)) await context.annotate(describeNote(finding), 'notice')
      }
      if (evidence.length > 0)
        throw failure(describeEvidence(name, evidence, replay, replaySaved), evidence[0]?.stack)
      if (outcome.blocked) context.skip(describeObstacle(name, outcome.blocked))
    },
  }
}

/** What an earlier worker learned of a function, by finishing it or by dying in it. */
function settled(entries: readonly HandoverEntry[], name: string): Outcome | undefined {
  for (const entry of entries) {
    if (entry.kind === 'done' && entry.name === name) return entry.outcome
    if (entry.kind !== 'died' || entry.doing.kind !== 'call' || entry.doing.name !== name) continue
    const { call, tiny } = entry.doing
    const doubt = tiny ? undefined : 'the worker was lost, so the input could not be reduced'
    const strength = doubt ? 'candidate' : 'evidence'
    return {
      findings: [
        { kind: 'crash', check: 'lost_worker', strength, what: entry.how, call, doubt, plausibility: 0.1 },
      ],
      tried: 1,
      accepted: 0,
    }
  }
  return undefined
}
