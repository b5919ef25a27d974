import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/errors'
import { ancestors } from '@ordeal/files'
import { findPackage, installCommand, type Peer } from './optional-peers.ts'

/** The Vitest that a caller needs: the plugin runs on 4.1.0, and commands use `standalone()` of 4.1.1. */
export const OLDEST_VITEST = { plugin: '4.1.0', commands: '4.1.1' } as const

/** What a caller needs of the project. A package that is left out is not checked. */
export interface Needs {
  readonly vitest?: string | undefined
  readonly fastCheck?: boolean | undefined
  /** Node's version, by default that of this process. */
  readonly node?: string
}

/** Vitest 5 and fast-check 5 need it. pnpm and Yarn pick them on an older Node all the same. */
const NODE_OF_VERSION_5 = '22.12.0'
/** These work only beside a Vitest of their own version. */
const VITEST_PARTS = [
  'coverage-v8',
  'coverage-istanbul',
  'ui',
  'browser',
  'browser-playwright',
  'browser-webdriverio',
  'browser-preview',
  'web-worker',
].map((name) => `@vitest/${name}`)

function isBefore(version: string, other: string): boolean {
  const [own, others] = [version, other].map((text) =>
    text.split('.', 3).map((part) => Number.parseInt(part, 10)),
  )
  return (own?.map((part, at) => part - (others?.[at] ?? 0)).find(Boolean) ?? 0) < 0
}

/** The versions to ask for, which run on every Node that ordeal does. */
export const PEER_VERSIONS: Record<string, string | undefined> = {
  vitest: `^${OLDEST_VITEST.commands}`,
  'fast-check': '4',
}

function whyUnfit(name: string, project: string, oldest: string, node: string): string | undefined {
  const found = findPackage(name, project)
  // A package under another's name, such as a toolchain's own build of Vitest, has versions of its own.
  if (!found?.version || found.name !== name) return undefined
  if (isBefore(found.version, oldest))
    return `${name} ${found.version} is too old: ordeal needs ${oldest} or later.`
  return !isBefore(found.version, '5.0.0') && isBefore(node, NODE_OF_VERSION_5)
    ? `${name} ${found.version} needs Node 22.12 or later, and this is Node ${node}.`
    : undefined
}

/** Says what is wrong with the installed versions, and gives the command that mends all of it. */
export function versionProblem(project: string, needs: Needs): string | undefined {
  const { node = process.versions.node } = needs
  if (isBefore(node, '20.19.0') || (!isBefore(node, '21.0.0') && isBefore(node, NODE_OF_VERSION_5)))
    return `Node ${node} is too old. Install Node 20.19, or 22.12 or later.`
  const vitest = needs.vitest && whyUnfit('vitest', project, needs.vitest, node)
  const fastCheck =
    needs.fastCheck &&
    (findPackage('fast-check', project)
      ? whyUnfit('fast-check', project, '4.0.0', node)
      : 'fast-check is not installed.')
  const isInstalled = (name: string): boolean =>
    ancestors(project).some((dir) => existsSync(join(dir, 'node_modules', name)))
  const peers: Peer[] = [
    ...(vitest ? ['vitest', ...VITEST_PARTS.filter(isInstalled)] : []).map((name) => ({
      name,
      version: PEER_VERSIONS.vitest,
    })),
    ...(fastCheck ? [{ name: 'fast-check', version: PEER_VERSIONS['fast-check'] }] : []),
  ]
  if (peers.length === 0) return undefined
  return `${[vitest, fastCheck].filter(Boolean).join(' ')} Run: ${installCommand(project, peers)}`
}

/** Throws a `ConfigError` with the `versionProblem`, if there is one. */
export function requireVersions(project: string, needs: Needs): void {
  const problem = versionProblem(project, needs)
  if (problem) throw new ConfigError(problem)
}
