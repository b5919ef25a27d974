import type { TestProject, Vite } from 'vitest/node'
import { builtFile } from '../built-file.ts'
import { browserOwner } from '../internals/main.ts'
import { putFirst } from './put-first.ts'

/** Vite serves only files below the workspace, and ordeal may be installed above it. */
function allowOurFiles({ server }: Vite.ResolvedConfig): void {
  server.fs.allow.push(builtFile('.').replace(/\/$/, ''))
}

const standIns: Vite.Plugin = {
  name: 'ordeal:browser',
  enforce: 'pre',
  configResolved: allowOurFiles,
  resolveId: (id) => (id === 'ordeal/test' ? builtFile('browser-test.js') : undefined),
}

/** Keeps a browser project's tests running, though chaos cannot: it needs Node's async context. */
export function adoptBrowserProject(project: TestProject, chaos: boolean): void {
  if (chaos) {
    project.vitest.logger.warn(
      `ordeal: chaos needs Node, so the browser tests of "${project.name}" run without it. Chaos tests are skipped.`,
    )
  }
  project.config.setupFiles = [builtFile('browser-setup.js'), ...project.config.setupFiles]
  // Vitest 5 serves the browser from the project's server. Vitest 4 starts another, from these options.
  if (Number.parseInt(project.vitest.version, 10) >= 5) {
    allowOurFiles(project.vite.config)
    putFirst(project, 'resolveId', [standIns])
  } else {
    const owner = browserOwner(project)
    owner.options = { ...owner.options, plugins: [standIns, ...(owner.options?.plugins ?? [])] }
  }
}
