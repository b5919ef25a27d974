import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { findUp, readText } from '@ordeal/files'
import { globSync } from 'tinyglobby'

/** The parts of a `package.json` that commands look at. */
export interface Manifest {
  type?: string
  packageManager?: string
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  workspaces?: string[] | { packages?: string[] }
}

/** The folder of the package that `dir` is in. */
export function findProject(dir: string): string {
  const project = findUp(dir, 'package.json')
  if (project) return project
  throw new ConfigError(`There is no package.json in ${dir} or above it. Run this inside a project.`)
}

/** Reads the `package.json` in `dir`. */
export function readManifest(dir: string): Manifest {
  const file = join(dir, 'package.json')
  try {
    const manifest: unknown = JSON.parse(readText(file))
    if (typeof manifest === 'object' && manifest !== null && !Array.isArray(manifest)) return manifest
    throw new SyntaxError('it must be one object')
  } catch (error) {
    throw error instanceof SyntaxError ? new ConfigError(`${file} is not valid: ${error.message}.`) : error
  }
}

function memberPatterns(dir: string): string[] {
  const pnpm = join(dir, 'pnpm-workspace.yaml')
  if (existsSync(pnpm)) {
    const list = /^packages:(.*(?:\r?\n(?:[\s#-].*)?$)*)/m.exec(readText(pnpm))?.[1] ?? ''
    return list.replace(/#.*|^\s*- /gm, ' ').match(/[^\s,'"[\]]+/g) ?? []
  }
  const { workspaces = [] } = readManifest(dir)
  return Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? [])
}

/** The folders of the members, if `dir` is the root of a workspace. */
export function workspaceMembers(dir: string): string[] {
  const manifests = memberPatterns(dir).map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`)
  return globSync(manifests, { cwd: dir, absolute: true, ignore: '**/node_modules/**' }).map((file) =>
    join(file, '..'),
  )
}
