import { existsSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve } from 'node:path'
import { didYouMean } from '@ordeal/config'
import type { ModuleSource } from '@ordeal/signatures'
import { globSync, isDynamicPattern } from 'tinyglobby'

const SOURCE = /\.[cm]?[jt]sx?$/
/** Tests, tools' settings and declarations, which a directory or glob does not mean. */
const NOT_MEANT =
  /\.(test|spec|bench|test-d|spec-d|chaos|properties|config|stories|d)\.[cm]?[jt]sx?$|(^|\/)__(tests|mocks)__\//
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/

function sourcesMatching(pattern: string, cwd: string): string[] {
  return globSync(pattern, { cwd, ignore: ['**/node_modules/**'], expandDirectories: false })
    .filter((file) => SOURCE.test(file) && !NOT_MEANT.test(file))
    .map((file) => resolve(cwd, file))
    .sort()
}

/** The modules that a `module` key names, or a sentence on why there are none. */
export function findModules(module: string, root: string): ModuleSource[] | string {
  const path = resolve(root, module)
  const asSources = (files: string[]): ModuleSource[] | string => {
    if (files.length === 0) return 'holds no JavaScript or TypeScript source file.'
    return files.map((file) => ({ kind: 'file', id: file.replaceAll('\\', '/') }))
  }
  const found = statSync(path, { throwIfNoEntry: false })
  if (found?.isDirectory()) return asSources(sourcesMatching('**', path))
  if (found) return SOURCE.test(path) ? asSources([path]) : 'is not a JavaScript or TypeScript file.'
  if (isDynamicPattern(module)) return asSources(sourcesMatching(module, root))
  const name = PACKAGE_NAME.exec(module)?.[0]
  const folders = (name && createRequire(join(root, 'index.js')).resolve.paths(name)) || []
  if (folders.some((folder) => existsSync(join(folder, `${name}/package.json`))))
    return [{ kind: 'package', id: module }]
  const beside = sourcesMatching('*', dirname(path)).map((file) => relative(root, file).replaceAll('\\', '/'))
  return `is not a file, a directory or an installed package.${didYouMean(module, beside)}`
}
