import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { testFolder } from '@ordeal/project'
import type { AuditSettings } from '../assessment/settings.ts'
import { testPath, testPlaces } from './places.ts'

/** Gives the paths that a module's generated tests may have. One that could not be saved is refused now. */
export function generatedPaths({ scan, save_generated: saved }: AuditSettings): (module: string) => string[] {
  const { root } = scan.config
  if (saved === undefined) return (module) => testPlaces(module, testFolder(root), true)
  const isFile = /\.[cm]?[jt]sx?$/.test(saved)
  const refuse = (problem: string): never => {
    throw new ConfigError(`The generated tests cannot be saved: ${problem}`)
  }
  if (isFile && scan.modules.length > 1)
    refuse(`${saved} is one file, and there are ${scan.modules.length} modules. Name a folder.`)
  if (!isFile && statSync(resolve(root, saved), { throwIfNoEntry: false })?.isFile())
    refuse(`${saved} is a file. Name a folder, or a new .test.ts file.`)
  const pathOf = (module: string): string => (isFile ? saved : testPath(module, saved, 'test'))
  const taken = scan.modules.map(({ label }) => pathOf(label)).find((path) => existsSync(resolve(root, path)))
  if (taken) refuse(`${taken} exists. Delete it, or choose another name.`)
  return (module) => [pathOf(module)]
}
