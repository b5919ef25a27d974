import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ConfigError } from '@ordeal/config'
import { findPackage, installCommand, requirePeers } from '@ordeal/project'

/** The project's Stryker. */
export interface Stryker {
  readonly version: string
  /** The URLs to import. */
  readonly core: string
  readonly runner: string
  /** Stryker rewrites `tsconfig.json` through an API that TypeScript had up to version 6. */
  readonly readsTsconfig: boolean
}

const CORE = '@stryker-mutator/core'
const RUNNER = '@stryker-mutator/vitest-runner'
/** On Vitest 5 an older runner selects no test inside a `describe`, so that every mutant would survive. */
const OLDEST_FOR_VITEST_5 = '10.1.1'

const majorOf = (name: string, from: string): number =>
  Number.parseInt(findPackage(name, from)?.version ?? '0', 10)

function entryOf(name: string, root: string): string {
  const from = join(findPackage(name, root)?.dir ?? root, 'package.json')
  return pathToFileURL(createRequire(from).resolve(name)).href
}

/** Finds Stryker, or throws a `ConfigError` with the command that installs the version which suits the project. */
export function findStryker(root: string): Stryker {
  const oldest = majorOf('vitest', root) >= 5 ? OLDEST_FOR_VITEST_5 : '9'
  const peers = [CORE, RUNNER].map((name) => ({ name, version: oldest }))
  requirePeers(root, 'Mutation testing', peers)
  const { dir = root, version = '' } = findPackage(CORE, root) ?? {}
  const installed = findPackage(RUNNER, root)?.version ?? '0'
  if (installed.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    throw new ConfigError(
      `${RUNNER} ${installed} is too old for this project's Vitest, which needs ${oldest} or later. Run: ${installCommand(root, peers)}`,
    )
  }
  const typescript = majorOf('typescript', dir)
  return {
    version,
    core: entryOf(CORE, root),
    runner: entryOf(RUNNER, root),
    readsTsconfig: typescript > 0 && typescript < 7,
  }
}
