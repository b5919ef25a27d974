import type { TestProject, Vite } from 'vitest/node'
import { livePlugins } from '../internals/main.ts'

/**
 * Puts our plugins' hook before all others. Vitest gives a project none of the root's plugins, so this
 * is done to the running server.
 */
export function putFirst(
  project: TestProject,
  hook: 'transform' | 'resolveId',
  ours: readonly Vite.Plugin[],
): void {
  for (const environment of Object.values(project.vite.environments)) {
    const plugins = livePlugins(environment, hook)
    if (!plugins.some(({ name }) => name === ours[0]?.name)) plugins.unshift(...ours)
  }
}
