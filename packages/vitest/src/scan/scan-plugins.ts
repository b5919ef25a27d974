import { projectPath } from '@ordeal/core'
import { addCoverageProbes, addSinkProbes } from '@ordeal/instrument'
import { join } from 'pathe'
import type { Plugin } from 'vitest/config'
import { builtFile } from '../built-file.ts'
import { copies, originalOf } from './copies.ts'
import { escapeRegExp, type ScanFiles } from './scan-files.ts'

/** The Vite plugins that serve the virtual test files, and put probes into all that those import. */
export function scanPlugins(files: ScanFiles, root: string): Plugin[] {
  const serve: Plugin = {
    name: 'ordeal:scan-files',
    enforce: 'pre',
    config: () => ({
      // Where ordeal is linked and not installed, Vitest would take it for the user's own code.
      test: { server: { deps: { external: [new RegExp(`^${escapeRegExp(builtFile('.'))}`)] } } },
    }),
    resolveId(id) {
      if (!id.endsWith('.scan')) return undefined
      const paths = [id.replace(/^\/@fs\//, '/'), join(this.environment.config.root, id)]
      return files.known().find((path) => paths.includes(path))
    },
    async load(id) {
      if (!id.endsWith('.scan') || !files.known().includes(id)) return undefined
      const { code, sources } = await files.load(id)
      // A type can change without any module that runs being touched.
      for (const file of sources) this.addWatchFile(file)
      return code
    },
  }
  const probe: Plugin = {
    name: 'ordeal:scan-probes',
    enforce: 'post',
    transform(code, id) {
      const probed = id.endsWith('.scan')
        ? undefined
        : addCoverageProbes(code, projectPath(root, originalOf(id)), 'literals')
      return probed && { code: probed.code, map: probed.map() }
    },
  }
  const sinks: Plugin = {
    name: 'ordeal:scan-sinks',
    // Before Vite turns `import()` of a template into a list of files, which Node would not do.
    enforce: 'pre',
    transform: (code, id) => (id.endsWith('.scan') ? undefined : addSinkProbes(code, id)),
  }
  return [serve, copies, probe, sinks]
}
