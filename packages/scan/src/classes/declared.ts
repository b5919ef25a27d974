import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { type Config, ConfigError, didYouMean, type ObjectsConfig, type ScanConfig } from '@ordeal/config'
import type { Target } from '@ordeal/signatures'
import { selects } from '../selectors.ts'

/** The halves of `path/to/file.ts:name` or `package:name`. */
export function splitDeclared(declared: string): { file: string; name: string } {
  const at = declared.lastIndexOf(':')
  return { file: declared.slice(0, at), name: declared.slice(at + 1) }
}

/** Whether a `target` of `ordeal.toml` names an export, by the scanned module or by the file that declares it. */
export function isNamedBy(
  declared: string,
  root: string,
  label: string,
  target: Pick<Target, 'name' | 'file' | 'declaredAs'>,
): boolean {
  const { file, name } = splitDeclared(declared)
  if (file === label) return name === target.name
  return resolve(root, file) === resolve(target.file) && name === target.declaredAs
}

/** The class of a method as a target of its own, or the target itself if it is no method. */
export function classOf(target: Target): Target {
  const { member, ...rest } = target
  if (!member) return target
  const declaredAs = target.declaredAs.slice(0, -member.name.length - 1)
  return { ...rest, name: member.owner, declaredAs, isClass: true, signatures: member.constructors }
}

/** The `[[objects]]` entry of a class, or of a method's class. */
export function objectsEntry(
  { objects, root }: Config,
  label: string,
  target: Target,
): ObjectsConfig | undefined {
  return objects.find((entry) => isNamedBy(entry.target, root, label, classOf(target)))
}

/** Whether an entry stands for contracts alone, so that its functions get no other calls. */
export const isContractsOnly = (scan: ScanConfig): boolean => 'contractsOnly' in scan

/** Leaves out the methods that may not be called, and the constructors that a factory stands in for. */
export function callableTargets(
  config: Config,
  scan: ScanConfig,
  { label, targets }: { label: string; targets: readonly Target[] },
  selectors: readonly string[],
): Target[] {
  return targets.filter((target) => {
    const { member, name, isClass } = target
    const entry = objectsEntry(config, label, target)
    if (!member) return !(isClass && entry?.factory)
    if (entry?.methods.length) return entry.methods.includes(member.name)
    const isNamed = selectors.some((selector) => !selector.includes('*') && selects(selector, label, name))
    return !member.name.startsWith('_') || scan.include_private || entry?.include_private || isNamed
  })
}

/** The mistakes in `[[objects]]` and `[[contracts]]` that a module's signatures reveal. */
export function declaredProblems(
  config: Config,
  { label, targets }: { label: string; targets: readonly Target[] },
): string[] {
  const unknown = (place: string, name: string, known: string[], noun: string): string[] =>
    known.includes(name)
      ? []
      : [`ordeal.toml: ${place}: there is no ${noun} "${name}".${didYouMean(name, known)}`]
  const here = <T extends { target: string }>(entries: T[]): [T, string][] =>
    entries
      .filter(({ target }) => splitDeclared(target).file === label)
      .map((one) => [one, splitDeclared(one.target).name])
  const classes = targets
    .map(classOf)
    .filter(({ isClass }) => isClass)
    .map(({ name }) => name)
  const objects = here(config.objects).flatMap(([{ target, methods }, name]) => {
    const own = targets.flatMap(({ member }) => (member?.owner === name ? member.name : []))
    const missing = unknown(`[[objects]] ${target}`, name, classes, 'exported class')
    return missing.length > 0
      ? missing
      : methods.flatMap((one) => unknown(`[[objects]] ${target}`, one, own, 'public method'))
  })
  const contracts = here(config.contracts).flatMap(
    ([{ target, kwargs, tracked_params, env_param }, name]) => {
      const found = targets.find((one) => one.name === name)
      const place = `[[contracts]] ${target}`
      if (!found)
        return unknown(
          place,
          name,
          targets.map((one) => one.name),
          'exported function',
        )
      const parameters = found.signatures.flatMap((one) => one.parameters.map((each) => each.name))
      const used = [...Object.keys(kwargs), ...tracked_params, ...(env_param ? [env_param] : [])]
      return used.flatMap((one) => unknown(place, one.split('.')[0] as string, parameters, 'parameter'))
    },
  )
  return [...objects, ...contracts]
}

/** Throws if a file that `[fixtures]`, `[[objects]]`, `[[contracts]]` or a scan's registries name is not there. */
export function checkDeclaredFiles({ root, fixtures, scan, objects, contracts }: Config): void {
  const check = (place: string, file: string): void => {
    if (!existsSync(resolve(root, file)))
      throw new ConfigError(`ordeal.toml: ${place}: there is no file ${file}.`)
  }
  const checkExport = (place: string, declared: unknown): void => {
    if (typeof declared === 'string' && /\.[cm]?[jt]sx?:/.test(declared))
      check(place, splitDeclared(declared).file)
  }
  for (const file of fixtures.registries) check('[fixtures] registries', file)
  for (const file of scan.flatMap((entry) => entry.fixture_registries))
    check('[[scan]] fixture_registries', file)
  for (const { target } of contracts) checkExport('[[contracts]] target', target)
  for (const entry of objects)
    for (const [key, value] of Object.entries(entry))
      for (const one of [value].flat()) checkExport(`[[objects]] ${key}`, one)
}
