import { projectPath } from '@ordeal/core'
import { resolve } from 'pathe'
import { escapePath } from 'tinyglobby'
import type { Reporter, TestModule, TestSpecification, Vitest } from 'vitest/node'
import { disableModuleCache } from '../internals/main.ts'
import { SCAN_PROJECT } from '../scan/messages.ts'
import { Host } from './host.ts'
import type { FileCoverage, FileEvent, SuiteOrder, SuiteRun, TestFileResult } from './suite-job.ts'

interface CoverageMap {
  files(): string[]
  fileCoverageFor(file: string): { toJSON(): FileCoverage }
}

async function specificationsOf(host: Host, order: SuiteOrder): Promise<TestSpecification[]> {
  const { vitest } = host
  const { root, forced, files, within } = order
  if (order.project !== undefined) {
    const project = host.projects.find(({ name }) => name === order.project)
    if (!project) throw new Error(`Vitest has no project ${JSON.stringify(order.project)} any more.`)
    return (forced?.map(({ path }) => path) ?? files ?? []).map((path) =>
      project.createSpecification(resolve(path)),
    )
  }
  if (forced)
    return forced.map(({ path, as }) => host.projectFor(resolve(as)).createSpecification(resolve(path)))
  if (files) {
    return files
      .map((path) => resolve(path))
      .flatMap((path) => {
        const testing = vitest.projects.filter((project) => project.matchesTestGlob(path))
        return (testing.length > 0 ? testing : [host.projectFor(path)]).map((one) =>
          one.createSpecification(path),
        )
      })
  }
  const starts = within?.map((path) => `${resolve(root, path)}/`)
  return (await vitest.globTestSpecifications()).filter(
    ({ moduleId, pool, project }) =>
      pool !== 'typescript' &&
      project.name !== SCAN_PROJECT &&
      (starts?.some((start) => `${moduleId}/`.startsWith(start)) ?? true),
  )
}

function loadsOf({ project, moduleId }: TestModule, root: string): string[] {
  const modules = new Set(
    Object.values(project.vite.environments).flatMap(({ moduleGraph }) => [
      ...(moduleGraph.getModulesByFile(moduleId) ?? []),
    ]),
  )
  for (const module of modules) for (const inner of module.importedModules) modules.add(inner)
  const files = [...modules].flatMap(({ file }) => (file && !file.includes('/node_modules/') ? file : []))
  return [...new Set(files.map((file) => projectPath(root, file)))]
}

function fileRunOf(module: TestModule, root: string): TestFileResult {
  return {
    file: projectPath(root, module.moduleId),
    loads: loadsOf(module, root),
    error: [module, ...module.children.allSuites()].flatMap((suite) => suite.errors())[0]?.message,
    // A property that the run did not meet is no test of the user's.
    tests: [...module.children.allTests()]
      .filter((test) => !('ordealAdded' in test.meta()))
      .map((test) => {
        const { state, errors } = test.result()
        return { name: test.fullName, state, message: errors?.[0]?.message ?? '' }
      }),
  }
}

/** Has each project load other text for some modules. A plugin of ours would not reach `projects`. */
function replaceSources(vitest: Vitest, { root, replaced = {} }: SuiteOrder): void {
  const environments = vitest.projects.flatMap(({ vite }) => Object.values(vite.environments))
  for (const { pluginContainer } of Object.keys(replaced).length > 0 ? environments : []) {
    const transform = pluginContainer.transform.bind(pluginContainer)
    pluginContainer.transform = (code, id, ...rest) =>
      transform(replaced[projectPath(root, id)] ?? code, id, ...rest)
  }
}

function startHost(order: SuiteOrder, reporter: Reporter): Promise<Host> {
  const { root, coverage, namePattern } = order
  const include = coverage?.modules.map((module) => escapePath(module))
  return Host.start({
    options: {
      root,
      ...order.options,
      passWithNoTests: true,
      ...(namePattern !== undefined && { testNamePattern: namePattern }),
      ...(coverage && {
        coverage: { enabled: true, provider: 'v8', include, reportsDirectory: coverage.folder },
      }),
    },
    reporter,
    prepare(vitest) {
      // The user's reports and thresholds are about other files, and `autoUpdate` would edit their config.
      Object.assign(vitest.config.coverage, { reporter: [], thresholds: undefined }, include && { include })
      disableModuleCache(vitest)
      replaceSources(vitest, order)
    },
  })
}

/** Runs a suite in this process. Callers use `runSuite`, which gives it a process of its own. */
export async function runSuiteHere(order: SuiteOrder, emit: (event: FileEvent) => void): Promise<SuiteRun> {
  const { root, candidates = [] } = order
  const coverage: Record<string, FileCoverage> = {}
  const host = await startHost(order, {
    onTestModuleQueued: ({ moduleId }) => emit({ kind: 'started', file: projectPath(root, moduleId) }),
    onTestModuleEnd: ({ moduleId }) => emit({ kind: 'ended', file: projectPath(root, moduleId) }),
    onCoverage(found) {
      const map = found as CoverageMap
      for (const file of map.files()) coverage[projectPath(root, file)] = map.fileCoverageFor(file).toJSON()
    },
  })
  try {
    const { projects } = host.vitest
    const run = await host.run(await specificationsOf(host, order), { isWhole: true })
    const isIncluded = (path: string): boolean =>
      projects.some((project) => project.matchesTestGlob(resolve(root, path)))
    return {
      kind: 'ran',
      files: run?.modules.map((module) => fileRunOf(module, root)) ?? [],
      unhandled: run?.unhandled ?? [],
      coverage,
      included: candidates.filter(isIncluded),
      hasPlugin: projects.every(({ config }) => config.tags.some(({ name }) => name === 'no-chaos')),
    }
  } finally {
    await host.close()
  }
}
