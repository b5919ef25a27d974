import type { ModulePlan } from '@ordeal/scan'
import { builtFile } from '../built-file.ts'
import type { ScanFile } from './messages.ts'

const literal = JSON.stringify

/** Each item is written out, as `vitest list` may read a test file without running it. */
function statements({ sources: _, ...plan }: ModulePlan, replays: string[]): string[] {
  const { targets, problems, source } = plan
  const file: ScanFile = { ...plan, replays }
  return [
    `const file = JSON.parse(${literal(literal(file))})`,
    `const scan = openScan(file, () => import(${literal(source.id)}), importFile)`,
    'beforeAll(() => scan.load(), 0)',
    problems.length > 0 ? `test('ordeal.toml', () => scan.complain())` : '',
    problems.length + targets.length === 0 ? `test.skip('exports no function', () => {})` : '',
    ...targets.map(
      ({ name }, index) => `test(${literal(name)}, (context) => scan.run(${index}, context), 0)`,
    ),
  ]
}

const OPENING = (): string[] => [
  `import { beforeAll, describe, test } from 'vitest'`,
  `import { openScan } from ${literal(builtFile('scan-items.js'))}`,
  'const importFile = (path) => import(/* @vite-ignore */ path)',
]

/** The source of the virtual test file of one module. */
export function moduleFile(plan: ModulePlan, replays: string[]): string {
  return [...OPENING(), ...statements(plan, replays)].join('\n')
}

/** The source of a virtual test file in which several modules share the cost of starting a worker. */
export function batchFile(plans: readonly ModulePlan[]): string {
  // Probes are set up once for each worker, before its first module is loaded.
  const packages = [...new Set(plans.flatMap((plan) => plan.packages))]
  const suites = plans.flatMap((plan) => [
    `describe(${literal(plan.label)}, () => {`,
    ...statements({ ...plan, packages }, []),
    '})',
  ])
  return [...OPENING(), ...suites].join('\n')
}
