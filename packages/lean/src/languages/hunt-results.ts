import { join } from 'node:path'
import { huntFolders, reinstallHunted } from '@ordeal/agent'
import { ConfigError, defaultScan, findConfig } from '@ordeal/config'
import type { Selection } from '@ordeal/scan'
import { exportsOf } from './exports.ts'
import type { SourceLanguage, SourceSet, SourceSettings } from './language.ts'

function selectionOf(root: string, ids: readonly string[], { includePrivate }: SourceSettings): Selection {
  const config = findConfig(root)
  const scan = [{ ...defaultScan(root), include_private: includePrivate }]
  const modules = ids.map((id) => ({ source: { kind: 'package', id } as const, label: id, entry: 0 }))
  return { config: { ...config, scan }, modules, selectors: [] }
}

/** The modules that a hunt looked at. A hunt removes its installs, so each package is installed again. */
export const HUNT_RESULTS: SourceLanguage = {
  name: 'typescript',
  claims: (operand) => huntFolders(operand).length > 0,
  async open(operands, settings) {
    const sets: SourceSet[] = []
    const problems: string[] = []
    const installs: { remove(): void }[] = []
    for (const [at, folder] of operands.flatMap(huntFolders).entries()) {
      try {
        const install = await reinstallHunted(
          folder,
          join(settings.outDir, '.lake/ordeal', `hunted-${at}`),
          settings.signal,
        )
        installs.push(install)
        sets.push(await exportsOf(selectionOf(install.project, install.modules, settings), settings))
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error
        problems.push(`${folder}: ${error.message}`)
      }
    }
    return {
      functions: sets.flatMap((set) => set.functions),
      problems: [...problems, ...sets.flatMap((set) => set.problems)],
      async check(orders, onChecked) {
        for (const set of sets) {
          const own = orders.filter(({ id }) => set.functions.some((one) => one.id === id))
          if (own.length > 0 && !settings.signal.aborted) await set.check(own, onChecked)
        }
      },
      close() {
        for (const install of installs) install.remove()
      },
    }
  },
}
