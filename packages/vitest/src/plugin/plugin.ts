import type { ChaosOptions } from '@ordeal/config'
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
  // `ordeal replay` would load the module under the usual config, which may resolve it otherwise.
  const isElsewhere = worker.launch.args.some((word) =>
    /^(-[crp]|--(config|root|project|mode))(=|$)/.test(word),
  )
  await addScans(context, {
    config,
    seed: worker.seed,
    replayCommand: (args) => seedCommand(worker, args),
    replaySaved: isElsewhere ? undefined : ordealCommand(['replay'], worker.launch.shell),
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
