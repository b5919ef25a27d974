import type { ChaosOptions } from '@ordeal/config'
import { CONFIG_FILE } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { OLDEST_VITEST, ordealCommand, requireVersions } from '@ordeal/project'
import type { Plugin, ViteUserConfig } from 'vitest/config'
import type { VitestPluginContext } from 'vitest/node'
import { builtFile } from '../built-file.ts'
import { seedCommand } from '../command.ts'
import { defineCacheKey } from '../internals/main.ts'
import { adopt, PLUGIN_NAME } from './adopt.ts'
import { anchoredPlugin } from './anchor.ts'
import { EngineModules } from './engine-modules.ts'

async function configureVitest(context: VitestPluginContext): Promise<void> {
  const { vitest } = context
  // Before 4.1 there are no tags, and each test would fail with an error that names no cause.
  if (/^(3|4\.0)\./.test(vitest.version))
    requireVersions(vitest.config.root, { vitest: OLDEST_VITEST.plugin })
  const resolved = adopt(vitest)
  if (!resolved) return
  // What a module gets of probes depends on other files, so such a module is not cached.
  const hasProbes = (id: string): boolean =>
    vitest.projects.some((project) => EngineModules.of(project).has(id))
  defineCacheKey(context, ({ id }) => !hasProbes(id) && `ordeal ${resolved.worker.chaos} ${builtFile('.')}`)
  const { config, worker } = resolved
  // Stryker has rewritten the sources, so a scan would judge its switches and not the user's code.
  if (!worker.chaos || worker.plan || worker.isMutationRun) return
  if (config.scan.length + config.contracts.length === 0) return
  const { addScans } = await import('../scan/add-scans.ts')
  // After `--root`, the command is typed outside the project, and has to name its ordeal.toml.
  const way = projectPath(worker.launch.cwd, config.root)
  const isOutside = way.split('/').some((part) => part !== '' && part !== '..')
  const flags = isOutside ? ['--config', `${way}/${CONFIG_FILE}`] : []
  await addScans(context, {
    config,
    seed: worker.seed,
    replayCommand: (args) => seedCommand(worker, args),
    replaySaved: ordealCommand(['replay', ...flags], worker.launch.shell),
  })
}

/**
 * The Vitest plugin. In the root config it covers every project.
 *
 * @example
 * export default defineConfig({ plugins: [ordeal()] })
 */
export function ordeal(options: ChaosOptions = {}): Plugin {
  const anchored = anchoredPlugin(PLUGIN_NAME, configureVitest)
  return {
    ...anchored,
    api: { options },
    config(config: ViteUserConfig) {
      anchored.config(config)
      const { test } = config
      if (test?.projects) test.globalSetup = [builtFile('late-adoption.js'), test.globalSetup ?? []].flat()
    },
  }
}
