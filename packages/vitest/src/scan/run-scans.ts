import { ConfigError } from '@ordeal/config'
import { type Job, type ModulePlan, planScans, type Selection } from '@ordeal/scan'
import type { Reporter, TestModule, TestProject, Vitest } from 'vitest/node'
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

const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Reads the signatures of a selection. A mistake that they reveal in it is a `ConfigError`. */
export async function planSelection({ config, modules, selectors }: Selection): Promise<ModulePlan[]> {
  const plans = await planScans(config, modules, selectors)
  const problems = plans.flatMap((plan) => plan.problems)
  if (problems.length > 0) throw new ConfigError(problems.join('\n'))
  return plans
}

async function startVitest(
  request: ScanRequest,
  plans: ModulePlan[],
  reporter: Reporter,
): Promise<[Vitest, TestProject]> {
  const { config, seed, workers = 1 } = request
  // The user's own plugin would add the scans of ordeal.toml a second time.
  for (const name of ['ORDEAL_CHAOS', 'ORDEAL_IO', 'ORDEAL_PLAN']) delete process.env[name]
  Object.assign(process.env, { TEST: 'true', VITEST: 'true', NODE_ENV: process.env.NODE_ENV ?? 'test' })
  const [{ createVitest }, { addScans }] = await Promise.all([
    import('vitest/node'),
    import('./add-scans.ts'),
  ])
  const listeners = SIGNALS.map((name) => process.listeners(name))
  let adding: Promise<TestProject | undefined> | undefined
  const plugin = anchoredPlugin('ordeal-command', async (context) => {
    adding ??= addScans(context, { config, seed, batch: { plans, workers } })
    await adding
  })
  const vitest = await createVitest(
    'test',
    {
      root: config.root,
      watch: false,
      reporters: [reporter],
      coverage: { enabled: false },
      cache: false,
      api: false,
      bail: 0,
      maxWorkers: workers,
    },
    { plugins: [plugin], logLevel: 'error' },
    // Standard output is the command's own.
    { stdout: process.stderr },
  )
  // Vitest's own listeners would end the process with nothing said.
  for (const [at, name] of request.signal ? SIGNALS.entries() : [])
    for (const listener of process.listeners(name))
      if (!listeners[at]?.includes(listener)) process.off(name, listener)
  const project = await adding

  if (!project) {
    await vitest.close()
    throw new ConfigError("The Vitest config's `project` filter leaves out scans. Add ordeal-scan to it.")
  }
  Object.assign(vitest.getRootProject().config, { globalSetup: [] })
  for (const { config } of [vitest, project]) config.testNamePattern = undefined
  await vitest.standalone()
  return [vitest, project]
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
  const [vitest, project] = await startVitest(request, plans, {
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
      const { exitCode } = process
      const running = vitest.runTestSpecifications(testFiles.map((file) => project.createSpecification(file)))
      const result = await unlessAborted(running, request.signal)
      process.exitCode = exitCode
      const unhandled =
        result?.unhandledErrors.map((error) =>
          String(Object(error).cause?.message ?? Object(error).message),
        ) ?? []
      return {
        items: [...new Set(order)].flatMap((key) => items.get(key) ?? []),
        errors: [...errorsOf(result?.testModules ?? []), ...unhandled],
        interrupted: !result,
      }
    },
    async close() {
      if (request.signal?.aborted) void vitest.cancelCurrentRun('keyboard-input')
      await vitest.close()
    },
  }
}

/** Gives undefined as soon as the signal is aborted. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) resolve(undefined)
    signal?.addEventListener('abort', () => resolve(undefined))
    work.then(resolve, reject)
  })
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
