import { fileURLToPath } from 'node:url'
import { ConfigError, didYouMean } from '@ordeal/config'
import { readText } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import colors from 'picocolors'
import { commandEntries } from '../catalog/command-entries.ts'
import type { CatalogEntry } from '../catalog/entry.ts'
import { exportEntries } from '../catalog/export-entries.ts'
import { keyEntries } from '../catalog/key-entries.ts'
import type { Command, Invocation } from '../command.ts'
import { columns } from '../help.ts'
import { counted } from '../output/counted.ts'
import { respond } from '../output/respond.ts'

const built = (name: string): string => fileURLToPath(new URL(name, import.meta.url))

function catalog(commands: readonly Command[]): CatalogEntry[] {
  return [
    ...commandEntries(commands),
    ...exportEntries({
      ordeal: built('index.d.ts'),
      'ordeal/vitest': built('vitest.d.ts'),
      'ordeal/core': built('core.d.ts'),
      'ordeal/test': built('test.d.ts'),
    }),
    ...keyEntries(JSON.parse(readText(built('schema.json')))),
  ]
}

function matching(entries: CatalogEntry[], word: string): CatalogEntry[] {
  const matches = entries.filter(({ name }) => name.toLowerCase().includes(word.toLowerCase()))
  if (matches.length > 0) return matches
  const names = entries.map(({ name }) => name)
  throw new ConfigError(`No command, export or key has ${word} in its name.${didYouMean(word, names)}`)
}

function groupText(group: string, entries: CatalogEntry[], isDetailed: boolean): string {
  const body = isDetailed
    ? entries
        .map(({ name, detail }) => `  ${colors.bold(name)}\n${detail.replace(/^(?=.)/gm, '    ')}`)
        .join('\n\n')
    : columns(entries.map(({ name, summary }) => [name, summary]))
  return `${colors.bold(group)}\n${body}`
}

/** `ordeal catalog`. */
export function run(invocation: Invocation, commands: readonly Command[]): Promise<number> {
  return respond('catalog', invocation, async () => {
    const { operands, flags } = invocation
    const all = catalog(commands)
    const wanted = new Set(operands.length > 0 ? operands.flatMap((word) => matching(all, word)) : all)
    const entries = all.filter((entry) => wanted.has(entry))
    const groups = [...new Set(entries.map(({ group }) => group))]
    const count = (...kinds: CatalogEntry['kind'][]): number =>
      entries.filter(({ kind }) => kinds.includes(kind)).length
    const exports = count('function', 'class', 'type', 'value')
    const inGroup = (name: string): CatalogEntry[] => entries.filter(({ group }) => group === name)
    return {
      status: 'passed',
      target: operands.join(' ') || 'ordeal',
      text: groups.map((group) => groupText(group, inGroup(group), flags.detail === true)).join('\n\n'),
      summary: `${counted(count('command'), 'command')}, ${counted(exports, 'export')} and ${counted(count('key'), 'config key')}.`,
      recommendedAction:
        flags.detail || flags.json
          ? undefined
          : `To see an entry in full: ${ordealCommand('catalog <name> --detail')}`,
      details: { entries },
    }
  })
}
