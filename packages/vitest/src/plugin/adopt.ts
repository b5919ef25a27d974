import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type ChaosOptions, CONFIG_FILE, type Config, findConfig } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import type { TestProject, Vite, Vitest } from 'vitest/node'
import { builtFile } from '../built-file.ts'
import { originOf } from '../engine/origin.ts'
import { liveReporters } from '../internals/main.ts'
import { repeatAfterTests } from '../repeat/after-tests.ts'
import { isBenchmark } from '../report/completeness.ts'
import { createReporters } from '../report/reporters.ts'
import { SETTINGS_KEY } from '../settings.ts'
import { awaitsPlugin } from './awaits.ts'
import { adoptBrowserProject } from './browser.ts'
import { faultTargetsPlugin } from './fault-targets.ts'
import { currentLaunch } from './launch.ts'
import { probesPlugin } from './probes.ts'
import { putFirst } from './put-first.ts'
import { type Resolved, resolveRun } from './resolve.ts'
import { transformModule } from './transform.ts'

/** The name of the plugin. Its `api` holds the options that it was given. */
export const PLUGIN_NAME = 'ordeal'

/** On the resolved config, which a restart replaces. Each config file may load its own copy of us. */
const ADOPTED = Symbol.for('ordeal.adopted')

/** The global in which a command leaves the config that its `--config` names. */
export const CHOSEN_CONFIG: unique symbol = Symbol.for('ordeal.config')

function optionsIn({ config }: Vite.ViteDevServer): ChaosOptions | undefined {
  return config.plugins.find(({ name }) => name === PLUGIN_NAME)?.api?.options
}

function defineTags({ config }: TestProject, runsChaosTests: boolean): void {
  const tags = [
    { name: 'chaos', description: 'Runs only under --chaos.', ...(runsChaosTests ? {} : { skip: true }) },
    { name: 'no-chaos', description: 'No buggify site fires at random, and its I/O is not swept.' },
  ]
  const own = config.tags ?? []
  config.tags = [
    ...own.filter(({ name }) => !tags.some((tag) => tag.name === name)),
    ...tags.map((tag) => ({ ...own.find(({ name }) => name === tag.name), ...tag })),
  ]
}

/** Our transforms go before all others, so that they see the lines that the user wrote. */
function addTransforms(project: TestProject, chaos: boolean, config: Config): void {
  const plugin: Vite.Plugin = {
    name: 'ordeal:sites',
    transform: (code, id) => transformModule(project, chaos, code, id),
  }
  putFirst(project, 'transform', [
    plugin,
    awaitsPlugin(project, config.root),
    probesPlugin(project, config),
    faultTargetsPlugin(project, config),
  ])
}

function adoptProject(project: TestProject, { worker, config }: Resolved): void {
  const { vitest } = project
  const warn = (text: string): void => vitest.logger.warn(`ordeal: ${text}`)
  // The copy of the project that `ordeal mutate` works in holds a second set of every test.
  project.config.exclude = [...project.config.exclude, '.stryker-tmp-*/**']
  defineTags(project, worker.chaos && !project.config.browser.enabled)
  if (project.config.browser.enabled) {
    adoptBrowserProject(project, worker.chaos)
    return
  }
  const ownConfig = join(project.config.root, CONFIG_FILE)
  if (projectPath(config.root, project.config.root) !== '' && existsSync(ownConfig)) {
    warn(
      `${projectPath(config.root, ownConfig)} is not read: a run has one ${CONFIG_FILE}, in Vitest's root.`,
    )
  }
  const engine = { ...worker.engine, origin: originOf(project, config.root, worker.launch.args) }
  project.provide(SETTINGS_KEY as never, { ...worker, engine } as never)
  addTransforms(project, worker.chaos, config)
  // A setup file costs time in every test file, so without chaos the transform brings it in instead.
  if (worker.chaos || project.config.experimental.viteModuleRunner === false) {
    const ours = worker.followsChildren ? ['setup.js', 'sweep-setup.js'] : ['setup.js']
    project.config.setupFiles = [...ours.map((name) => builtFile(name)), ...project.config.setupFiles]
  }
}

function restartOnChange(vitest: Vitest, file: string): void {
  const { vite } = vitest
  vite.watcher.add(file)
  vite.watcher.on('all', (_event, changed) => {
    if (projectPath(file, changed) !== '') return
    try {
      findConfig(vitest.config.root)
      void vite.restart()
    } catch (error) {
      vitest.logger.error(error)
    }
  })
}

/**
 * Sets up chaos in every project that has the plugin, or in all of them if the root config has it.
 * Only the first call for a run does anything, and gives the run's settings.
 */
export function adopt(vitest: Vitest): Resolved | undefined {
  if (ADOPTED in vitest.config) return undefined
  Object.defineProperty(vitest.config, ADOPTED, { value: true })
  Object.assign(globalThis, { [Symbol.for('ordeal.plugin')]: true })
  const config = (globalThis as { [CHOSEN_CONFIG]?: Config })[CHOSEN_CONFIG] ?? findConfig(vitest.config.root)
  const rootOptions = optionsIn(vitest.vite)
  const launch = currentLaunch(vitest)
  const resolved = resolveRun(
    config,
    rootOptions ?? vitest.projects.map(({ vite }) => optionsIn(vite)).find(Boolean) ?? {},
    launch,
  )
  for (const project of vitest.projects) {
    const options = optionsIn(project.vite)
    if (!(options ?? rootOptions)) continue
    const own = resolveRun(config, { ...rootOptions, ...options }, launch)
    // Faults would spoil a benchmark's figures.
    const calm = {
      ...own.worker,
      chaos: false,
      followsChildren: false,
      io: { ...own.worker.io, enabled: false },
    }
    adoptProject(project, isBenchmark(project) ? { ...own, worker: calm } : own)
  }
  repeatAfterTests(vitest, resolved)
  if (vitest.config.watch) restartOnChange(vitest, join(config.root, CONFIG_FILE))

  const { first, last } = createReporters(vitest, resolved)
  // Before the run starts, Vitest makes its reporters from the config. After that, it has its own list.
  for (const reporters of [vitest.config.reporters, liveReporters(vitest)] as object[][]) {
    reporters.unshift(first)
    reporters.push(last)
  }
  return resolved
}
