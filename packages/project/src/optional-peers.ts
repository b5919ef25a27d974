import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { ConfigError } from '@ordeal/errors'
import { ancestors, readText } from '@ordeal/files'
import { type PackageManager, packageManager } from './package-manager.ts'
import { shellQuote } from './shell-command.ts'

/** A package that only some commands need, and the versions to ask for if not the latest. */
export interface Peer {
  readonly name: string
  /** A version or a range, such as `9` or `^4.1.1`. */
  readonly version?: string | undefined
}

/** A package as it is installed. */
export interface InstalledPackage {
  readonly dir: string
  /** Its own name, which under an alias is not the one that it is imported by. */
  readonly name: string
  readonly version: string
}

const ADD: Record<PackageManager, string> = {
  npm: 'npm install --save-dev',
  pnpm: 'pnpm add --save-dev',
  yarn: 'yarn add --dev',
  berry: 'yarn add --dev',
  bun: 'bun add --dev',
}

function manifestOf(name: string, project: string): string | undefined {
  const file = ancestors(project)
    .map((dir) => join(dir, 'node_modules', name, 'package.json'))
    .find(existsSync)
  if (file) return file
  try {
    // Yarn's Plug'n'Play has no node_modules, and ordeal may be installed apart from the project.
    return createRequire(import.meta.url).resolve(`${name}/package.json`)
  } catch {
    return undefined
  }
}

/** The copy of a package that the project has, or else the one beside ordeal. */
export function findPackage(name: string, project: string): InstalledPackage | undefined {
  const file = manifestOf(name, project)
  if (!file) return undefined
  const own = JSON.parse(readText(file)) as { name: string; version: string }
  return { dir: realpathSync(dirname(file)), name: own.name, version: own.version }
}

/** At the root of a workspace, pnpm and Yarn 1 want to be told that the root is meant. */
function rootFlags(project: string, manager: PackageManager): string[] {
  if (manager === 'pnpm' && existsSync(join(project, 'pnpm-workspace.yaml'))) return ['--workspace-root']
  const manifest = join(project, 'package.json')
  const isRoot = manager === 'yarn' && existsSync(manifest) && /"workspaces"\s*:/.test(readText(manifest))
  return isRoot ? ['--ignore-workspace-root-check'] : []
}

/** The command that adds development dependencies, for the package manager that the project uses. */
export function installCommand(project: string, peers: readonly Peer[]): string {
  const manager = packageManager(project)
  const names = peers.map(({ name, version }) => (version ? `${name}@${version}` : name))
  return [ADD[manager], ...rootFlags(project, manager), ...names.map(shellQuote)].join(' ')
}

/** Throws a `ConfigError` with the install command unless all are installed. `user` is what needs them. */
export function requirePeers(project: string, user: string, peers: readonly Peer[]): void {
  const missing = peers.filter(({ name }) => !findPackage(name, project))
  if (missing.length === 0) return
  const names = missing.map(({ name }) => name).join(' and ')
  throw new ConfigError(
    `${user} needs ${names}, which ${missing.length === 1 ? 'is' : 'are'} not installed. Run: ${installCommand(project, missing)}`,
  )
}
