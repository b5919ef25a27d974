// The process in which the project's Vitest runs a suite, so that it has an environment of its own and can be ended.
import { resolve } from 'node:path'
import { projectPath } from '@ordeal/core'
import { disableModuleCache, SCAN_PROJECT } from '@ordeal/vitest'
import { escapePath } from 'tinyglobby'
import {
  createVitest,
  type TestModule,
  type TestProject,
  type TestSpecification,
  type Vitest,
} from 'vitest/node'
import type { FileCoverage, FileRun, SuiteOrder, SuiteRun } from './messages.ts'

interface CoverageMap {
  files(): string[]
  fileCoverageFor(file: string): { toJSON(): FileCoverage }
}

const slashed = (path: string): string => path.replaceAll('\\', '/')

/** The project that would have a file as a test, or else the one whose root is nearest above it. */
function projectFor(vitest: Vitest, path: string): TestProject {
  const projects = vitest.projects.filter(({ config }) => !config.browser.enabled)
  const nearness = ({ config }: TestProject): number =>
    path.startsWith(`${config.root}/`) ? config.root.length : 0
  const project =
    projects.find((one) => one.matchesTestGlob(path)) ?? projects.sort((a, b) => nearness(b) - nearness(a))[0]
  if (project) return project
  throw new Error('Every Vitest project runs in a browser, and generated tests need Node.')
}

async function specificationsOf(vitest: Vitest, order: SuiteOrder): Promise<TestSpecification[]> {
  const { root, forced, within } = order
  if (forced)
    return forced.map(({ path, as }) => projectFor(vitest, slashed(as)).createSpecification(slashed(path)))
  const starts = within?.map((path) => `${slashed(resolve(root, path))}/`)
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

function fileRunOf(module: TestModule, root: string): FileRun {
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

function startVitest({ root, coverage }: SuiteOrder, onCoverage: (map: unknown) => void): Promise<Vitest> {
  const measuring = coverage && {
    enabled: true,
    provider: 'v8' as const,
    include: coverage.modules.map((module) => escapePath(module)),
    reportsDirectory: coverage.folder,
  }
  return createVitest('test', {
    root,
    watch: false,
    reporters: [{ onCoverage }],
    coverage: measuring ?? { enabled: false },
    update: 'none',
    cache: false,
    api: false,
    bail: 0,
    passWithNoTests: true,
  })
}

async function run(order: SuiteOrder): Promise<SuiteRun> {
  const { root, candidates = [] } = order
  const coverage: Record<string, FileCoverage> = {}
  const vitest = await startVitest(order, (found) => {
    const map = found as CoverageMap
    for (const file of map.files()) coverage[projectPath(root, file)] = map.fileCoverageFor(file).toJSON()
  })
  try {
    // The user's reports and thresholds are about other files, and `autoUpdate` would edit their config.
    Object.assign(vitest.config.coverage, { reporter: [], thresholds: undefined })
    if (order.coverage) vitest.config.coverage.include = order.coverage.modules.map((one) => escapePath(one))
    disableModuleCache(vitest)
    replaceSources(vitest, order)
    await vitest.standalone()
    const specifications = await specificationsOf(vitest, order)
    const { testModules, unhandledErrors } = await vitest.runTestSpecifications(specifications, true)
    const isIncluded = (path: string): boolean =>
      vitest.projects.some((project) => project.matchesTestGlob(slashed(resolve(root, path))))
    return {
      kind: 'ran',
      files: testModules.map((module) => fileRunOf(module, root)),
      unhandled: unhandledErrors.map((error) =>
        String(Object(error).cause?.message ?? Object(error).message),
      ),
      coverage,
      included: candidates.filter(isIncluded),
      hasPlugin: vitest.projects.every(({ config }) => config.tags.some(({ name }) => name === 'no-chaos')),
    }
  } finally {
    await vitest.close()
  }
}

process.once('message', async (order: SuiteOrder) => {
  const broken = (error: unknown): SuiteRun => ({
    kind: 'broken',
    reason: `Vitest could not run: ${Object(error).message ?? error}`,
  })
  process.send?.(await run(order).catch(broken))
})
