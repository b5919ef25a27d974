import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { describeEnding } from '../process/run-program.ts'
import { CALL_MAP, readCalls } from '../reports/call-map.ts'
import { NAME } from './manifest.ts'
import { requireTools, Workspace } from './workspace.ts'

/** The folders of packages in a hunt's results, or the folder itself if it is one. */
export function huntFolders(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return []
  const folders = [path, ...readdirSync(path).map((name) => join(path, name))]
  return folders.filter((folder) => existsSync(join(folder, CALL_MAP)))
}

/** The arguments of `npm install` that give what a call had. `source` is as `readManifest` wrote it. */
function installOf(folder: string, source: string, version: string): string[] {
  const [, name, rest = ''] = new RegExp(`^(${NAME})@(.*)$`).exec(source) ?? []
  if (!name || !/^\d[\w.+-]*$/.test(version))
    throw new ConfigError(
      'it is built into Node, or its version is not known, so there is no source to read.',
    )
  const types = rest.split(' ').filter((word) => /^@types\/[\w.-]+(@[\d^~][\w.-]*)?$/.test(word))
  const tarball = /^.*\.(tgz|tar\.gz)/.exec(rest)?.[0]
  if (tarball === undefined) return [`${name}@${version}`, ...types]
  const found = [resolve(tarball), resolve(folder, '../..', tarball)].find(existsSync)
  if (!found) throw new ConfigError(`there is no ${tarball}. Run this in the folder of the hunt's manifest.`)
  return [`${name}@file:${found}`, ...types]
}

/** Installs, below `place`, the version of a package that was last hunted in. Gives the modules that were. */
export async function reinstallHunted(
  folder: string,
  place: string,
  signal: AbortSignal,
): Promise<{ project: string; modules: string[]; remove(): void }> {
  const calls = readCalls(folder)
  const last = calls.findLast(({ version }) => version !== null)
  if (!last?.version) throw new ConfigError('the hunt never installed this package.')
  const install = installOf(folder, last.source, last.version)
  const modules = new Set(calls.filter(({ source }) => source === last.source).map(({ module }) => module))
  requireTools()
  const workspace = new Workspace(place)
  await workspace.claim()
  const run = await workspace.install({ install }, signal)
  if (run.ending.kind === 'exited' && run.ending.code === 0)
    return { project: workspace.project, modules: [...modules], remove: () => workspace.remove() }
  workspace.remove()
  throw new ConfigError(`it could not be installed again: npm ${describeEnding(run)}`)
}
