import { isStrong, type MergedFinding } from '@ordeal/scan'
import type { ScanItem } from '../scan/messages.ts'

/** Some `ordeal.toml`, ready to paste. */
export interface Suggestion {
  title: string
  toml: string
}

/** A TOML string. JSON's escapes are TOML's too, but for DEL and lone surrogates. */
export const tomlText = (value: string): string =>
  JSON.stringify(value.replace(/\p{Surrogate}/gu, '\ufffd')).replaceAll('\x7f', '\\u007f')
const list = (values: readonly string[]): string => `[${[...new Set(values)].map(tomlText).join(', ')}]`
const table = (entries: Iterable<[string, string]>): string =>
  `{ ${[...new Map(entries)].map(([key, value]) => `${tomlText(key)} = ${value}`).join(', ')} }`

/** The parameters that a blocked export needs values for. */
function neededFixtures({ blocked }: ScanItem): string[] {
  return blocked?.kind === 'no generator'
    ? [blocked.parameter]
    : blocked?.kind === 'all rejected'
      ? blocked.parameters
      : []
}

/** The name of the arbitrary that the scaffold exports for a parameter. */
const arbitraryName = ({ name }: ScanItem, parameter: string): string =>
  `${name}${parameter.charAt(0).toUpperCase()}${parameter.slice(1)}`.replace(/^\d|[^\w$]/g, '_')

function byTarget(findings: readonly MergedFinding[], value: (finding: MergedFinding) => string): string {
  const targets = findings.flatMap(({ target, also }) => [target, ...also])
  return table(
    targets.map((name) => [
      name,
      list(findings.filter((one) => one.target === name || one.also.includes(name)).map(value)),
    ]),
  )
}

function keysFor(items: readonly ScanItem[], findings: readonly MergedFinding[], support: string): string[] {
  const lines: string[] = []
  const offer = (why: string, key: string, value: string): unknown =>
    lines.push(`# ${why}`, `# ${key} = ${value}`)
  const fixtures = items.flatMap((item) =>
    neededFixtures(item).map((name): [string, string] => [
      `${item.name}.${name}`,
      tomlText(`${support}:${arbitraryName(item, name)}`),
    ]),
  )
  if (fixtures.length > 0)
    offer(
      'To scan the blocked exports, export these fast-check arbitraries from the file and add:',
      'fixtures',
      table(fixtures),
    )
  const effects = items.flatMap(({ blocked }) => (blocked?.kind === 'side effect' ? blocked.effect : []))
  if (effects.length > 0)
    offer('If these side effects are safe with any arguments, add:', 'allow', list(effects))
  const evidence = findings.filter(({ strength }) => strength === 'evidence')
  if (evidence.length > 0)
    offer(
      'To let the scan pass until these functions are fixed, add:',
      'expected_failures',
      list(evidence.flatMap(({ target, also }) => [target, ...also])),
    )
  const candidates = findings.filter((one) => one.strength === 'candidate' && isStrong(one))
  for (const [kind, key] of [
    ['crash', 'expected_preconditions'],
    ['property', 'expected_properties'],
    ['relation', 'expected_relations'],
  ] as const) {
    const own = candidates.filter((one) => one.kind === kind)
    const words = ({ what, check }: MergedFinding): string =>
      kind === 'crash' ? (/^throws (\w+)/.exec(what)?.[1] ?? what.split(' ').slice(0, 3).join(' ')) : check
    if (own.length > 0) offer('If this behaviour is intended, add:', key, byTarget(own, words))
  }
  return lines
}

/**
 * An entry that keeps this scan under `vitest --chaos`. What would silence a finding or lift a
 * guard is in comments, as only a person can decide that.
 *
 * @param modules The modules as the command named them, or none if `ordeal.toml` already covers them.
 */
export function suggestions(
  modules: readonly string[],
  items: readonly ScanItem[],
  findings: readonly MergedFinding[],
  support: string,
): Suggestion[] {
  const entry = (module: string, keys: string[]): Suggestion => ({
    title: `Scan ${module} under vitest --chaos`,
    toml: ['[[scan]]', `module = ${tomlText(module)}`, ...keys].join('\n'),
  })
  if (modules.length === 0) {
    const keys = keysFor(items, findings, support)
    return keys.length > 0
      ? [{ title: 'Keys for the [[scan]] entry of these functions', toml: keys.join('\n') }]
      : []
  }
  return modules.map((module) => {
    const isInside = (one: { module: string }): boolean =>
      modules.length === 1 || `${one.module}/`.startsWith(`${module}/`)
    return entry(module, keysFor(items.filter(isInside), findings.filter(isInside), support))
  })
}

/** A file of arbitraries for the blocked parameters, for a person to fill in. Undefined if none is blocked. */
export function supportScaffold(items: readonly ScanItem[]): string | undefined {
  const names = new Set(
    items.flatMap((item) => neededFixtures(item).map((parameter) => arbitraryName(item, parameter))),
  )
  if (names.size === 0) return undefined
  const exports = [...names].map((name) => `export const ${name} = constant(undefined)`)
  return [
    '// Give each export an arbitrary of valid values. Each is named after its function and its parameter.',
    "import { constant } from 'fast-check'",
    '',
    ...exports,
    '',
  ].join('\n')
}
