import { ConfigError } from '@ordeal/config'
import { type Job, type ModulePlan, planScans, type Selection } from '@ordeal/scan'
import type { Reporter, TestModule, TestProject } from 'vitest/node'
import { Host, NO_CHAOS } from '../host/host.ts'
import { anchoredPlugin } from '../plugin/anchor.ts'

import type { ScanItem, ScanRun } from './messages.ts'

/** What a command wants done to some modules. */
export interface ScanRequest extends Selection {
  seed: number
  /** How many processes to use. Default 1. */
  workers?: number | undefined
  /** Ends the work early, with the results so far. Without it, Ctrl-C ends the process. */
  signal?: AbortSignal | undefined
  /** Hears of each export as soon as it is done. */
  onItem?(item: ScanItem, done: number, total: number): void
}

/** What one job showed. */
export interface ScanResults {
  /** In the order of the modules and their exports. */
  items: ScanItem[]
  /** A message for each module that could not be scanned. */
  errors: string[]
  /** Ctrl-C ended it early. */
  interrupted: boolean
}

/** A Vitest of our own, with the user's Vite settings, that runs nothing but scans. */
export interface Scanner {
  plans: ModulePlan[]
  /** Does a job on every selected export. */
  run(job: Job): Promise<ScanResults>
  close(): Promise<void>
}

/** Reads the signatures of a selection. A mistake that they reveal in it is a `ConfigError`. */
export async function planSelection({ config, modules, selectors }: Selection): Promise<ModulePlan[]> {
  const plans = await planScans(config, modules, selectors)
  const problems = plans.flatMap((plan) => plan.problems)
  if (problems.length > 0) throw new ConfigError(problems.join('\n'))
  return plans
}

async function startHost(
  { config, seed, workers = 1, signal }: ScanRequest,
  plans: ModulePlan[],
  reporter: Reporter,
): Promise<[Host, TestProject]> {
  const { addScans } = await import('./add-scans.ts')
  let adding: Promise<TestProject | undefined> | undefined
  const plugin = anchoredPlugin('ordeal-command', async (context) => {
    adding ??= addScans(context, { config, seed, batch: { plans, workers } })
    await adding
  })
  const host = await Host.start({
    options: { root: config.root, maxWorkers: workers },
    plugins: [plugin],
    // Under chaos, the user's own plugin would add the scans of ordeal.toml a second time.
    env: NO_CHAOS,
    reporter,
    keepsSignals: signal !== undefined,
  })
  const project = await adding
  if (!project) {
    await host.close()
    throw new ConfigError("The Vitest config's `project` filter leaves out scans. Add ordeal-scan to it.")
  }
  Object.assign(host.vitest.getRootProject().config, { globalSetup: [] })
  for (const { config } of [host.vitest, project]) config.testNamePattern = undefined
  return [host, project]
}

function errorsOf(modules: readonly TestModule[]): string[] {
  const errors = modules.flatMap((module) => [
    ...module.errors(),
    ...[...module.children.allSuites()].flatMap((suite) => suite.errors()),
    ...[...module.children.allTests()].flatMap((test) =>
      test.meta().ordealScan ? [] : (test.result().errors ?? []),
    ),
  ])
  return [...new Set(errors.map(({ message }) => message))]
}

/** Two `[[scan]]` entries may cover one export, and the clean result of one must not hide the other's finding. */
function joined(first: ScanItem | undefined, second: ScanItem): ScanItem {
  const earlier = first?.findings.filter(({ id }) => !second.findings.some((each) => each.id === id)) ?? []
  return earlier.length > 0 ? { ...second, findings: [...earlier, ...second.findings] } : second
}

/** Starts a scanner. The caller closes it. */
export async function openScanner(request: ScanRequest): Promise<Scanner> {
  const plans = await planSelection(request)
  const order = plans.flatMap(({ label, targets }) => targets.map(({ name }) => `${label}:${name}`))
  let items = new Map<string, ScanItem>()
  const [host, project] = await startHost(request, plans, {
    onTestCaseResult(test) {
      const item = test.meta().ordealScan
      if (!item) return
      const key = `${item.module}:${item.name}`
      items.set(key, joined(items.get(key), item))
      request.onItem?.(item, items.size, order.length)
    },
  })
  const { testFiles } = await project.globTestFiles()
  return {
    plans,
    async run(job) {
      items = new Map()
      project.provide('ordealScan', { ...(project.getProvidedContext().ordealScan as ScanRun), job })
      const specifications = testFiles.map((file) => project.createSpecification(file))
      const run = await host.run(specifications, { signal: request.signal })
      return {
        items: [...new Set(order)].flatMap((key) => items.get(key) ?? []),
        errors: run ? [...errorsOf(run.modules), ...run.unhandled] : [],
        interrupted: !run,
      }
    },
    close: () => host.close(),
  }
}

/** Does one job on every selected export, in scan workers. */
export async function runScans(request: ScanRequest, job: Job): Promise<ScanResults> {
  const scanner = await openScanner(request)
  try {
    return await scanner.run(job)
  } finally {
    await scanner.close()
  }
}
