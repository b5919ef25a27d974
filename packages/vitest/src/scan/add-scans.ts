import type { Config } from '@ordeal/config'
import type { TraceOrigin } from '@ordeal/core'
import { listModules, type ModulePlan, type ScannedModule, withImpliedScans } from '@ordeal/scan'
import type { TestProject, VitestPluginContext } from 'vitest/node'
import { originOf } from '../engine/origin.ts'
import { isWithin } from '../explorer/starts.ts'
import { setTestFiles } from '../internals/main.ts'
import { useSpareWorkers } from '../pool/spare-worker.ts'
import { SCAN_PROJECT, type ScanRun } from './messages.ts'
import { fileBatches, filePerModule } from './scan-files.ts'
import { scanPlugins } from './scan-plugins.ts'
import { ScanReporter } from './scan-reporter.ts'

/** What a run gives its scans. */
export type ScanOptions = { config: Config; seed: number } & (
  | {
      /** A shell-safe command that runs Vitest under chaos with this seed and some more arguments. */
      replayCommand(args: string[]): string
      replaySaved: ScanRun['replaySaved']
    }
  /** A command has planned the modules, and reports for itself. */
  | { batch: { plans: readonly ModulePlan[]; workers: number } }
)

const HEAP_LIMIT_MB = 2048

/** Adds a project whose test files are the modules that `[[scan]]` names. */
export async function addScans(
  context: VitestPluginContext,
  options: ScanOptions,
): Promise<TestProject | undefined> {
  const { seed } = options
  const config = 'batch' in options ? options.config : withImpliedScans(options.config)
  const { vitest } = context
  // A missing module is reported now, before any test has run.
  const host =
    hostOf(vitest.projects, 'batch' in options ? options.batch.plans : listModules(config)) ?? context.project
  const files =
    'batch' in options
      ? fileBatches(config, options.batch.plans, options.batch.workers)
      : filePerModule(config, options.replayCommand)
  const [project] = await context.injectTestProjects({
    extends: host.vite.config.configFile ?? vitest.vite.config.configFile,
    root: host.config.root,
    // Vitest would give an added project the mode `test`, whatever `--mode` says.
    mode: host.vite.config.mode,
    // An inline project's aliases are in no file that could be extended.
    ...(host.vite === vitest.vite ? {} : { resolve: { alias: host.vite.config.resolve.alias } }),
    plugins: scanPlugins(files, config.root),
    test: { name: SCAN_PROJECT, environment: 'node', browser: { enabled: false } },
  })
  // `--project` has left it out.
  if (!project) return undefined

  isolate(project, host)
  vitest.vite.watcher.prependListener('change', () => {
    files.forget()
    for (const path of files.known()) vitest.invalidateFile(path)
  })
  // Vitest sees a new test file by its path, which no virtual file's is.
  vitest.vite.watcher.on('add', async (added) => {
    if (!vitest.config.watch || !/\.[cm]?[jt]sx?$/.test(added)) return
    const known = new Set(files.known())
    try {
      const fresh = files.possible().filter((path) => !known.has(path))
      const planned = fresh.length > 0 ? (await project.globTestFiles()).testFiles : []
      const specifications = fresh
        .filter((path) => planned.includes(path))
        .map((path) => project.createSpecification(path))
      if (specifications.length > 0) await vitest.rerunTestSpecifications(specifications)
    } catch (error) {
      vitest.logger.error(error)
    }
  })
  const run: ScanRun = {
    seed,
    config,
    job: { kind: 'scan' },
    replaySaved: 'batch' in options ? undefined : options.replaySaved,
  }
  project.provide('ordealScan', run)
  const glob = project.globTestFiles.bind(project)
  project.globTestFiles = async (filters) => {
    setTestFiles(project, files.possible())
    // The checker takes seconds, which a run that is filtered to other files should not pay.
    if ((await glob(filters)).testFiles.length > 0) setTestFiles(project, await files.planned())
    return glob(filters)
  }
  if (!('batch' in options))
    vitest.config.reporters.push(
      new ScanReporter(run, scanOrigin(host, config.root), (text) => vitest.logger.error(text)),
    )
  return project
}

/** What a replay needs in order to load a module as the scans of this project do. Undefined in the usual case. */
function scanOrigin(host: TestProject, root: string): TraceOrigin | undefined {
  const { cwd, ...rest } = originOf(host, root, [])
  // A replay refuses to start in a folder beside the project.
  const isNear = isWithin(root, process.cwd()) || isWithin(process.cwd(), root)
  const origin = { ...rest, ...(cwd && isNear && { cwd }) }
  return Object.values(origin).some(Boolean) ? origin : undefined
}

/** The project whose Vite settings the scans take: the first of those whose root holds the most modules. */
function hostOf(
  projects: readonly TestProject[],
  modules: readonly ScannedModule[],
): TestProject | undefined {
  const held = ({ config }: TestProject): number =>
    modules.filter(({ source }) => source.id.startsWith(`${config.root}/`)).length
  return projects.filter(({ config }) => !config.browser.enabled).sort((a, b) => held(b) - held(a))[0]
}

/** Undoes what the user's config and flags say of how tests run. Their Vite settings stay. */
function isolate(project: TestProject, host: TestProject): void {
  useSpareWorkers(project)
  const { config } = project
  Object.assign(config, {
    include: [],
    includeSource: [],
    setupFiles: [],
    globalSetup: [],
    environment: 'node',
    runner: undefined,
    execArgv: [...config.execArgv, `--max-old-space-size=${HEAP_LIMIT_MB}`],
    maxWorkers: host.config.maxWorkers,
    // One call at a time: a worker has one budget, one clock and one journal.
    sequence: { ...config.sequence, concurrent: false, groupOrder: host.config.sequence.groupOrder },
  })
}
