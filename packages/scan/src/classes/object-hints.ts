import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Config } from '@ordeal/config'
import { decodeText } from '@ordeal/files'
import { resolve, type Target } from '@ordeal/signatures'
import { globSync } from 'tinyglobby'
import { type Builder, readBuilders, type TestSource } from './builders.ts'
import { classOf, objectsEntry } from './declared.ts'
import { SCENARIOS } from './scenarios.ts'

/** What is known of how to get an object of one scanned class. */
export interface ObjectHint {
  /** The class, as `[[objects]]` names it. */
  target: string
  name: string
  /** `ordeal.toml` has an entry for it already. */
  isConfigured: boolean
  /** The most used first. */
  builders: Builder[]
  /** The built-in scenarios that go by the name of something which its constructor takes. */
  scenarios: { name: string; collaborator: string }[]
}

const SOURCES = [
  '**/*.{test,spec,fixture,fixtures}.?(c|m)[jt]s?(x)',
  '**/{test,tests,__tests__,__fixtures__,testing,test-utils,test-helpers}/**/*.?(c|m)[jt]s?(x)',
  '**/test-{utils,helpers,support}.?(c|m)[jt]s?(x)',
]
const MAX_FILES = 5000
const MAX_FILE_BYTES = 500_000
const MAX_BUILDERS = 8

function testSources(root: string): TestSource[] {
  const files = globSync(SOURCES, { cwd: root, ignore: ['**/node_modules/**', '**/dist/**'] })
  return files
    .sort()
    .slice(0, MAX_FILES)
    .flatMap((file) => {
      try {
        if (statSync(join(root, file)).size > MAX_FILE_BYTES) return []
        const code = decodeText(readFileSync(join(root, file)), file).text
        // Our own regression tests only repeat what a scan generated.
        return code.includes('Written by `ordeal scan`') ? [] : { file, code }
      } catch {
        // A hint is not worth failing a scan for.
        return []
      }
    })
}

function scenariosOf({ signatures }: Target): ObjectHint['scenarios'] {
  const names = signatures.flatMap(({ parameters, table }) =>
    parameters.flatMap((parameter) => {
      const shape = resolve(parameter.shape, table)
      const slots = [parameter, ...(shape.kind === 'object' ? shape.properties : [])]
      // A scenario replaces objects and functions, never a flag or a size.
      return slots.flatMap((slot) => {
        const { kind } = resolve(slot.shape, table)
        const isMethod = slot !== parameter && kind === 'function' && slot.name !== 'fetch'
        return /^(object|function|opaque)$/.test(kind) && !isMethod ? slot.name : []
      })
    }),
  )
  return Object.entries(SCENARIOS).flatMap(([name, { holders }]) => {
    const collaborator = names.find((one) => holders.test(one))
    return collaborator ? { name, collaborator } : []
  })
}

/** For each class whose methods are scanned, how the project's tests build it and which scenarios fit it. */
export function objectHints(
  plans: readonly { label: string; targets: readonly Target[] }[],
  config: Config,
): ObjectHint[] {
  const owners = new Map<string, { label: string; owner: Target }>()
  for (const { label, targets } of plans)
    for (const method of targets.filter(({ member }) => member?.isStatic === false))
      owners.set(`${label}:${classOf(method).name}`, { label, owner: classOf(method) })
  if (owners.size === 0) return []
  const nameOf = ({ name, declaredAs }: Target): string => (name === 'default' ? declaredAs : name)
  const names = [...owners.values()].map(({ owner }) => nameOf(owner))
  const builders = readBuilders(testSources(config.root), new Set(names))
  return [...owners].map(([target, { label, owner }]) => {
    const name = nameOf(owner)
    // Tests are read by name, so two classes of one name would get each other's factories.
    const isUnique = names.indexOf(name) === names.lastIndexOf(name)
    return {
      target,
      name,
      isConfigured: objectsEntry(config, label, owner) !== undefined,
      builders: isUnique ? (builders.get(name) ?? []).slice(0, MAX_BUILDERS) : [],
      scenarios: scenariosOf(owner),
    }
  })
}
