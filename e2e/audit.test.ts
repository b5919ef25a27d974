import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProject, vitestConfig } from './harness/project.ts'

const filesOf = ({ root }) =>
  readdirSync(root, { recursive: true })
    .filter((file) => /\.\w+$|^\./.test(file) && !file.includes('node_modules'))
    .sort()

describe('ordeal audit', () => {
  const files = {
    'src/shop.ts': `import { readFileSync } from 'node:fs'
export function fee(total: number): number {
  if (total < 0) {
    throw new RangeError('negative')
  }
  return half(total)
}
export const half = (n: number): number => n / 2
export const label = (n: number): string => \`#\${n}\`
export const load = (path: string): string => readFileSync(path, 'utf8')
export const count = async (db: { size(): Promise<number> }) => await db.size()
`,
    'test/shop.test.ts': `import { expect, test } from 'vitest'
import { count, fee, load } from '../src/shop.ts'
test('asserts nothing', () => { fee(4) })
test('counts', async () => expect(await count({ size: async () => 1 })).toBe(1))
test('has no file', () => expect(() => load('missing')).toThrow())
`,
  }

  test('measures both suites, says what is missed, and writes tests that pass', async () => {
    const project = createProject({
      ...files,
      // Under Vitest 5's name and Vitest 4's. It must not change a figure.
      'vitest.config.ts': vitestConfig('{ fsModuleCache: true, experimental: { fsModuleCache: true } }'),
      'ordeal.toml':
        '[audit]\nmodules = ["src"]\nmax_examples = 1\nvalidation_mode = "deep"\nrequire_direct_tests = true',
    })
    const before = filesOf(project)
    const run = await project.ordeal([
      'audit',
      '--json',
      '--write-gaps',
      'test/gaps',
      '--save-generated',
      'test/new',
    ])
    const { findings, artifacts, raw_details: details } = JSON.parse(run.stdout)
    const [audited] = details.modules
    const of = (kind) => findings.filter((one) => one.kind === kind)
    expect(of('failed_figure')).toEqual([])
    expect(run.code).toBe(1)
    expect(audited.current).toEqual({
      status: 'verified',
      files: ['test/shop.test.ts'],
      tests: 3,
      lines: 5,
      coverage: { lines: { covered: 6, total: 7 }, branches: { covered: 1, total: 2 } },
    })
    // Stryker 10 makes a mutant more than Stryker 9.
    expect(audited.current_mutation).toEqual({
      status: 'verified',
      caught: 4,
      total: expect.toBeOneOf([11, 12]),
    })
    expect(of('mutation_gap')).toHaveLength(audited.current_mutation.total - 4)
    expect(audited.generated_mutation.searched).toBeGreaterThan(0)
    expect(audited.generated_mutation.caught).toBeGreaterThan(audited.current_mutation.caught)
    expect(audited.functions.find(({ name }) => name === 'half').mined).toContain('monotonic increasing')
    expect(of('function_gap')).toMatchObject([
      { function: 'half', reach: 'exploratory' },
      { function: 'label', reach: 'uncovered' },
    ])
    expect(of('uncovered')).toMatchObject([
      { lines: [4], summary: 'test when `total < 0`, and expect the error' },
    ])
    expect(of('io')).toMatchObject([{ callee: 'db.size', line: 11, reached: true }])
    expect(details.weakest_tests[0]).toMatchObject({ name: 'asserts nothing' })

    const written = [
      'test/new/shop.test.ts',
      'test/gaps/shop.functions.test.ts',
      'test/gaps/shop.gaps.test.ts',
    ]
    expect(artifacts.map(({ path }) => path)).toEqual(written)
    expect(filesOf(project)).toEqual([...before, ...written].sort())
    expect(project.read('src/shop.ts')).toBe(files['src/shop.ts'])
    const coverage = ['--coverage', '--coverage.reporter=json-summary', '--coverage.include=src/**']
    expect(await project.stockVitest(['run', 'test/new', ...coverage])).toMatchObject({ code: 0 })
    expect(JSON.parse(project.read('coverage/coverage-summary.json')).total).toMatchObject(
      audited.generated.coverage,
    )
  })

  test('gives no figure from tests that fail, or for a module with too little to call', async () => {
    const project = createProject({
      'src/conn.ts': `export class Conn {
  private constructor() {}
  ping(): number { return 1 }
}
export class Pool {
  constructor(private size: number) { if (size !== 7) throw new Error('no') }
  free(): number { return this.size }
  drain(): number { return 0 }
}
export const quit = (): void => process.exit(1)`,
      'support.ts': "import { Pool } from './src/conn.ts'\nexport const make = () => new Pool(7)",
      'test/conn.test.ts': "import { expect, test } from 'vitest'\ntest('adds', () => expect(1).toBe(2))",
      'ordeal.toml': `[audit]
min_fixture_completeness = 0.9
[[audit.targets]]
target = "src/conn.ts:Pool"
factory = "support.ts:make"
methods = ["free"]`,
    })
    const { stdout, code } = await project.ordeal(['audit', '--show-generated'])
    expect(stdout).toMatch(/current: +FAILED: test\/conn\.test\.ts > adds fails: expected 1 to be 2/)
    expect(stdout).toMatch(/generated: +FAILED: Only 1 of the module's \d exports can be called/)
    expect(stdout).toContain('const pool = await make()')
    expect(stdout).not.toMatch(/verified|drain/)
    expect(code).toBe(1)
  })

  const project = createProject(files)
  test.for([
    [['--save-generated', 'test/shop.test.ts'], /test\/shop\.test\.ts exists/],
    [['--write-gaps', '../gaps'], /--write-gaps must be a path that stays inside/],
    [['--test-dir', 'tset'], /There is no folder tset/],
    [['src/shop.ts:fee'], /This command takes whole files/],
  ])('refuses %j', async ([args, message]) => {
    expect(await project.ordeal(['audit', ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    })
  })
})
