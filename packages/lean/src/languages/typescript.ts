import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { select } from '@ordeal/scan'
import { exportsOf } from './exports.ts'
import type { SourceLanguage } from './language.ts'

/** Files, folders and installed packages, as `ordeal scan` takes them. It claims whatever no other language does. */
export const TYPESCRIPT: SourceLanguage = {
  name: 'typescript',
  claims: () => true,
  async open(operands, settings) {
    const { config, includePrivate } = settings
    const set = await exportsOf(
      select(config, operands, [], includePrivate ? { include_private: true } : {}),
      settings,
    )
    const isDeleted = (id: string): boolean => {
      const file = /^(.*\.[cm]?[jt]sx?):[^:]+$/.exec(id)?.[1]
      const path = resolve(config.root, file ?? '')
      return !existsSync(path) && operands.some((folder) => path.startsWith(resolve(folder) + sep))
    }
    return { ...set, isGone: (id) => set.isGone?.(id) || isDeleted(id) }
  },
}
