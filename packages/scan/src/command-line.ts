import { existsSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { type Config, ConfigError, defaultScan, type ScanConfig, splitTarget } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import { withImpliedScans } from './contracts/implied-scans.ts'
import { findModules } from './find-modules.ts'
import { labelOf, listModules, type ScannedModule } from './plan-scans.ts'
import { selects } from './selectors.ts'

/** What a command asks to have looked at. */
export interface Selection {
  /** Its `scan` holds an entry for each of the modules. */
  config: Config
  modules: ScannedModule[]
  /** The exports that the command names. Undefined if it names nothing, and runs the entries as written. */
  selectors: string[] | undefined
}

/** Splits `src/url.ts:parse` or `ufo:parseURL` into the module and the name. */
export function splitOperand(operand: string): { file: string; name: string | undefined } {
  const split = splitTarget(operand)
  if (split.name !== undefined || existsSync(operand)) return split
  const [, file = operand, name] = /^(.{2,}):([^:\\/]+)$/.exec(operand) ?? []
  return { file, name }
}

/**
 * Turns operands such as `src`, `src/url.ts:parse` or `ufo` into modules. Each takes its settings from
 * the `[[scan]]` entry whose `targets` list the named export, or else the first that covers it. With no operand, the entries are used, or else `src`.
 *
 * @param overrides What flags say, in place of each entry's keys.
 */
export function select(
  config: Config,
  operands: readonly string[],
  selectors: readonly string[] = [],
  overrides: Partial<ScanConfig> = {},
): Selection {
  const configured = listModules(config)
  const withImplied = withImpliedScans(config)
  const flagged = (entry: ScanConfig): ScanConfig => ({ ...entry, ...overrides })
  const scan = [...config.scan, defaultScan(config.root)].map(flagged)
  if (operands.length === 0 && configured.length > 0) {
    return {
      config: { ...config, scan: withImplied.scan.map(flagged) },
      modules: listModules(withImplied),
      selectors: selectors.length > 0 ? [...selectors] : undefined,
    }
  }
  if (operands.length === 0 && !existsSync(resolve(config.root, 'src')))
    throw new ConfigError(
      `Name a file, a directory or an installed package, such as: ${ordealCommand('scan lib')}`,
    )
  const modules = new Map<string, ScannedModule>()
  const named = [...selectors]
  const parts = (operands.length > 0 ? operands : [resolve(config.root, 'src')]).map(splitOperand)
  for (const { file, name } of parts) {
    const sources = findModules(file, process.cwd())
    if (typeof sources === 'string') throw new ConfigError(`"${relative('.', file) || file}" ${sources}`)
    for (const source of sources) {
      const label = labelOf(source, config.root)
      const covering = configured.filter((module) => module.label === label)
      const names = (name === undefined ? selectors : [name]).map((each) => each.replace(`${label}:`, ''))
      const listing = covering.find(({ entry }) =>
        config.scan[entry]?.targets.some((target) => names.some((each) => selects(target, label, each))),
      )
      const entry = (listing ?? covering[0])?.entry ?? config.scan.length
      modules.set(label, { source, label, entry })
      if (name !== undefined) named.push(parts.length === 1 ? name : `${label}:${name}`)
      else if (selectors.length === 0 && parts.some((part) => part.name)) named.push(`${label}:*`)
    }
  }
  return { config: { ...config, scan }, modules: [...modules.values()], selectors: named }
}
