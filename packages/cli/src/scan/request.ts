import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import {
  CONFIG_FILE,
  type Config,
  ConfigError,
  exampleCount,
  explorerFields,
  findConfig,
  loadConfig,
  parseFlag,
  type ScanConfig,
} from '@ordeal/config'
import { findUp } from '@ordeal/files'
import { testFolder } from '@ordeal/project'
import { select } from '@ordeal/scan'
import type { ScanRequest } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'

const DEFAULT_SEED = 42

/** What `--seed` says, or else the default. */
export const seedOf = (flags: Invocation['flags']): number =>
  parseFlag(flags, 'seed', explorerFields.seed) ?? DEFAULT_SEED

/** Where suggestions say that fixtures and factories go, from the project's root. */
export const supportFile = (root: string): string => `${testFolder(root)}/ordeal-support.ts`

/** The config that `--config` names, or else that of the project that the command is run in. */
export function projectConfig({ flags }: Invocation): Config {
  if (typeof flags.config === 'string') return loadConfig(flags.config)
  const cwd = process.cwd()
  const roots = [CONFIG_FILE, 'package.json'].flatMap((file) => findUp(cwd, file) ?? [])
  return findConfig(roots.sort((a, b) => b.length - a.length)[0] ?? cwd)
}

/**
 * Reads what all commands that call exports have in common: the operands, `--config`, `--seed`,
 * `--max-examples`, `--workers` and `--include-private`.
 *
 * @param overrides Keys of `[[scan]]` that the command sets for every module. A flag beats them.
 */
export function scanRequest(
  invocation: Invocation,
  overrides: Partial<ScanConfig> = {},
  selectors: readonly string[] = [],
): ScanRequest {
  const { flags } = invocation
  const keys = { ...overrides }
  const examples = parseFlag(flags, 'max-examples', exampleCount())
  if (examples !== undefined) keys.max_examples = examples
  if (flags['include-private']) keys.include_private = true
  return {
    seed: seedOf(flags),
    workers: (parseFlag(flags, 'workers', explorerFields.workers) ?? 1) || availableParallelism(),
    ...select(projectConfig(invocation), invocation.operands, selectors, keys),
  }
}

/** The project's own modules at some paths from its root, for a command that judges or writes their tests. */
export function ownModules({ flags }: Invocation, config: Config, paths: readonly string[]): ScanRequest {
  const selection = select(
    config,
    paths.map((path) => resolve(config.root, path)),
  )
  const stranger = selection.modules.find(({ label }) => /^\.\.\/|(^|\/)node_modules\//.test(label))
  if (stranger)
    throw new ConfigError(
      `${stranger.label} is not the project's own code. Run this in the package that holds it.`,
    )
  const [named] = selection.selectors ?? []
  if (named !== undefined)
    throw new ConfigError(`This command takes whole files. Leave out the name of the export: ${named}`)
  return { ...selection, seed: seedOf(flags) }
}
