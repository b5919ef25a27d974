import { posix } from 'node:path'
import { pathFrom } from '@ordeal/files'
import { readManifest, workspaceMembers } from '@ordeal/project'
import { findModules } from './find-modules.ts'

const FOLDERS = ['src', 'lib', 'source']
const BUILT = /^(dist|build|out|node_modules)\/|^\.|\*/

const leavesOf = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(Object(value)).flatMap(leavesOf)

function sourceOf(dir: string): string[] {
  const holdsFiles = (path: string): boolean => {
    const found = findModules(`./${path}`, dir)
    return typeof found !== 'string'
  }
  const folder = FOLDERS.find(holdsFiles)
  if (folder) return [folder]
  const { main, exports } = readManifest(dir) as { main?: unknown; exports?: unknown }
  const entries = [...leavesOf([main, exports]), 'index.ts', 'index.js']
    .map((entry) => posix.normalize(entry))
    .filter((entry) => !BUILT.test(entry) && !/\.d\.[cm]?ts$/.test(entry) && holdsFiles(entry))
  // The root also holds scripts and examples, so there only the entry itself counts.
  return [...new Set(entries.map((entry) => (entry.includes('/') ? posix.dirname(entry) : entry)))]
}

/** Where a project's source lies, from its root: in a workspace, that of each member too. */
export const findSource = (project: string): string[] =>
  [project, ...workspaceMembers(project).sort()].flatMap((dir) =>
    sourceOf(dir).map((path) => posix.join(pathFrom(project, dir), path)),
  )
