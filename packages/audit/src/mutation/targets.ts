import { existsSync } from 'node:fs'
import { isAbsolute, resolve } from 'node:path'
import { ConfigError, didYouMean, splitTarget } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import type { TextSpan } from '@ordeal/instrument'
import { findModules } from '@ordeal/scan'
import { SourceFile } from './source-file.ts'

/** A file to mutate, from the project's root: all of it, or only some spans. */
export interface MutationTarget {
  readonly file: string
  readonly spans?: readonly TextSpan[]
}

function filesAt(cwd: string, path: string): string[] {
  // Stryker reads these too, which no scan can.
  if (/\.(vue|svelte)$/.test(path) && existsSync(resolve(cwd, path))) return [resolve(cwd, path)]
  const sources = findModules(path, cwd)
  if (typeof sources === 'string') throw new ConfigError(`"${path}" ${sources}`)
  return sources.map(({ kind, id }) => (kind === 'file' ? id : resolve(cwd, 'node_modules', id)))
}

function spansOf(root: string, file: string, name: string): TextSpan[] {
  const { functions } = new SourceFile(root, file)
  // A class's name stands for all its methods.
  const named = functions.filter((each) => each.name === name || each.name.startsWith(`${name}.`))
  if (named.length > 0) return named
  const names = functions.map((each) => each.name)
  throw new ConfigError(`${file} has no function named ${name}.${didYouMean(name, names)}`)
}

/** Reads what a user named, from `cwd`: files, folders, globs, `file.ts:function` and `file.ts:Class.method`. */
export function findMutationTargets(root: string, names: readonly string[], cwd = root): MutationTarget[] {
  return names.flatMap((target) => {
    const { file: path, name } = splitTarget(target.replaceAll('\\', '/'))
    return filesAt(cwd, path).map((absolute) => {
      const file = projectPath(root, absolute)
      if (file.startsWith('../') || isAbsolute(file) || /(^|\/)node_modules\//.test(file))
        throw new ConfigError(`${path} is not the project's own code. Run this in the package that holds it.`)
      return name === undefined ? { file } : { file, spans: spansOf(root, file, name) }
    })
  })
}
