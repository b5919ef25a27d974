import { existsSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { type Config, ConfigError, didYouMean, type ScanConfig } from '@ordeal/config'
import type { ModuleSignatures, ModuleSource, Target } from '@ordeal/signatures'
import { cachedSignatures } from '@ordeal/signatures'
import { callableTargets, declaredProblems, isContractsOnly } from './classes/declared.ts'
import { withShellFlows } from './contracts/read-flows.ts'
import { findModules } from './find-modules.ts'
import { unknownChecks } from './findings/unknown-checks.ts'
import { addUsages } from './hints/usages.ts'
import { fixtureReference } from './inputs/fixtures.ts'
import { selects } from './selectors.ts'

/** A module that a `[[scan]]` entry names. */
export interface ScannedModule {
  source: ModuleSource
  /** Its path from the project's root, or the package's name. */
  label: string
  /** The entry's place in `config.scan`. */
  entry: number
}

/** A module with the exports to scan in it. */
export interface ModulePlan extends ScannedModule, ModuleSignatures {
  /** The exports that the entry allows to be called, and that are not scanned here. */
  unselected: Target[]
  /** Mistakes in the entry that only the signatures reveal. They go with its first module. */
  problems: string[]
}

const placeOf = (scan: ScanConfig): string => `ordeal.toml:${scan.line}: [[scan]]`

/** How reports name a module. */
export const labelOf = (source: ModuleSource, root: string): string =>
  source.kind === 'file' ? relative(root, source.id).replaceAll('\\', '/') : source.id

/** Every module that the config names. Quick: it reads no source. */
export function listModules(config: Config): ScannedModule[] {
  return config.scan.flatMap((scan, entry) => {
    const sources = findModules(scan.module, config.root)
    if (typeof sources === 'string')
      throw new ConfigError(`${placeOf(scan)} module "${scan.module}" ${sources}`)
    for (const [key, fixture] of Object.entries(scan.fixtures)) {
      const file = fixtureReference(fixture)?.file
      const where = `${placeOf(scan)} fixture "${key}"`
      if (file && !existsSync(resolve(config.root, file)))
        throw new ConfigError(`${where}: there is no file ${file}.`)
      if (Array.isArray(fixture) && fixture.length === 0) {
        throw new ConfigError(`${where} lists no value to pick from. For an empty array, write [[]].`)
      }
    }
    return sources.map((source) => ({ source, label: labelOf(source, config.root), entry }))
  })
}

/**
 * Reads the modules' signatures and picks their targets. Modules with nothing to scan are left out.
 *
 * @param selectors Given by a command that takes only a part of the entries. Empty means every export.
 */
export async function planScans(
  config: Config,
  modules: readonly ScannedModule[],
  selectors?: readonly string[],
): Promise<ModulePlan[]> {
  const signatures = await cachedSignatures(
    modules.map(({ source }) => source),
    config.root,
  )
  const plans = config.scan.flatMap((scan, entry) => {
    const own = modules
      .filter((module) => module.entry === entry)
      .map(
        (module): ModulePlan => ({
          ...module,
          ...structuredClone(signatures[module.source.id] as ModuleSignatures),
          unselected: [],
          problems: [],
        }),
      )
    const problems = [
      ...unknownChecks(scan),
      ...(selectors || isContractsOnly(scan) ? [] : unusedKeys(scan, own)),
    ]
    for (const plan of own) {
      plan.problems = declaredProblems(config, plan)
      plan.targets = callableTargets(config, scan, plan, [...scan.targets, ...(selectors ?? [])])
    }
    pickTargets(own, scan, selectors?.length ? selectors : scan.targets)
    if (
      !selectors &&
      problems.length === 0 &&
      own.every((plan) => plan.targets.length + plan.problems.length === 0)
    )
      problems.push(`module "${scan.module}" exports no function to scan.${typesHint(own)}`)
    own[0]?.problems.push(...problems.map((problem) => `${placeOf(scan)} ${problem}`))
    return own
  })
  for (const plan of plans)
    plan.targets = await withShellFlows(
      config,
      config.scan[plan.entry] as ScanConfig,
      plan.label,
      plan.targets,
    )
  addUsages(
    plans.flatMap((plan) => plan.targets),
    config.root,
  )
  if (selectors) plans[0]?.problems.push(...unusedSelectors(selectors, plans))
  return plans.filter((plan) => plan.targets.length + plan.problems.length > 0)
}

const typesHint = (plans: readonly ModulePlan[]): string =>
  plans[0]?.source.kind === 'package' ? ' A package needs type declarations, its own or from @types.' : ''

function pickTargets(plans: readonly ModulePlan[], scan: ScanConfig, selectors: readonly string[]): void {
  const identity = (target: Target): string => `${target.file}:${target.declaredAs}`
  const picked = plans.map(({ label, targets }) =>
    targets.filter(({ name }) => isWanted(scan, selectors, label, name)),
  )
  // A function that is exported again from an index is scanned once, where it is declared.
  const atHome = new Set(
    plans.flatMap((plan, at) => picked[at]?.filter((t) => t.file === plan.source.id).map(identity)),
  )
  plans.forEach((plan, at) => {
    const targets =
      picked[at]?.filter((target) => target.file === plan.source.id || !atHome.has(identity(target))) ?? []
    plan.unselected = plan.targets.filter(
      (one) => !targets.includes(one) && isWanted(scan, scan.targets, plan.label, one.name),
    )
    plan.targets = targets
  })
}

function unusedSelectors(selectors: readonly string[], plans: readonly ModulePlan[]): string[] {
  const names = plans.flatMap((plan) => [...plan.targets, ...plan.unselected].map(({ name }) => name))
  const unused = selectors
    .filter(
      (selector) =>
        !plans.some(({ label, targets }) => targets.some(({ name }) => selects(selector, label, name))),
    )
    .map((selector) => `"${selector}" matches no exported function.${didYouMean(selector, names)}`)
  if (unused.length > 0 || plans.some((plan) => plan.targets.length > 0)) return unused
  return [
    `${plans.length === 1 ? plans[0]?.label : 'The selected code'} exports no function to scan.${typesHint(plans)}`,
  ]
}

function isWanted(
  { include_private }: ScanConfig,
  targets: readonly string[],
  label: string,
  name: string,
): boolean {
  const picking = targets.filter((selector) => selects(selector, label, name))
  if (targets.length > 0 && picking.length === 0) return false
  return include_private || !name.startsWith('_') || picking.some((selector) => !selector.includes('*'))
}

function unusedKeys(scan: ScanConfig, plans: readonly ModulePlan[]): string[] {
  const targets = plans.flatMap(({ label, targets }) => targets.map((target) => ({ label, ...target })))
  const names = targets.map(({ name }) => name)
  const parameters = targets.flatMap(({ name, signatures }) => {
    return signatures.flatMap((one) => one.parameters.flatMap((each) => [each.name, `${name}.${each.name}`]))
  })
  const unmatched = (key: 'targets' | 'expected_failures'): string[] =>
    scan[key]
      .filter((selector) => !targets.some(({ label, name }) => selects(selector, label, name)))
      .map((selector) => `${key}: "${selector}" matches no exported function.${didYouMean(selector, names)}`)
  const strays = Object.keys(scan.fixtures).filter((key) => !parameters.includes(key))
  const hint = (key: string): string =>
    names.includes(key)
      ? ` For one function's parameter, quote the key: "${key}.name".`
      : didYouMean(key, parameters)
  return [
    ...unmatched('targets'),
    ...unmatched('expected_failures'),
    ...strays.map((key) => `fixture "${key}" matches no parameter.${hint(key)}`),
  ]
}
