import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, STRICT_OPTIONS, vitestConfig } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

describe('ordeal init', () => {
  const files = {
    'tsconfig.json': JSON.stringify({ compilerOptions: STRICT_OPTIONS, include: ['src'] }),
    'vitest.config.ts': vitestConfig("{ include: ['src/**/*.spec.?s'] }"),
    // A Yarn that links nothing, so that the shared install's command stays as it is.
    '.yarnrc.yml': '',
    '.git/HEAD': '',
    'src/café price.ts': `\uFEFFexport enum Tier { Free = 'free', Pro = 'pro' }\r
export default function price(count: number, tier: Tier): number {\r
  return tier === Tier.Pro ? count * 8 : count * 10\r
}\r
export const stamp = (name: string): string => \`\${name}-\${Date.now()}\`\r
export const width = (rows: string[]): number => rows[0]!.length\r
`,
    'src/server.ts':
      "import { writeFileSync } from 'node:fs'\nwriteFileSync('started.txt', '')\nexport const port = () => 80",
    'src/flaky.js':
      "import { buggify } from 'ordeal'\nexport const sign = (n = 0) => (buggify(1) ? 'lost' : Math.sign(n))",
    'src/adult.ts': 'export const isAdult = (age: number): boolean => age >= 18',
    'src/adult.spec.ts': `import { expect, test } from 'vitest'
import { isAdult } from './adult.js'
test('adult', () => expect([isAdult(3), isAdult(40)]).toEqual([false, true]))`,
    'ordeal.toml': '[init]\nci_name = "chaos"\ninstall_skill = true',
  }

  test('--dry-run imports nothing and writes nothing', async () => {
    const project = createProject({
      ...files,
      'vitest.config.ts': `throw new Error('imported')\n${files['vitest.config.ts']}`,
    })
    const before = readdirSync(project.root, { recursive: true })
    const { stdout, code } = await project.ordeal(['init', '--dry-run', '--ci', '--close-gaps'])
    expect(stdout).toContain('would  tests/café price.test.ts: create, with tests of 3 exports')
    expect(stdout).not.toContain('adult')
    expect(readdirSync(project.root, { recursive: true })).toEqual(before)
    expect(code).toBe(0)
  })

  test('--no-tests only sets up, with the sweep on, and says that tests will be repeated', async () => {
    const project = createProject({ ...files, 'ordeal.toml': null })
    const { stdout, code } = await project.ordeal(['init', '--no-tests'])
    expect(stdout).toMatch(/will be repeated.*local databases.*\n.*"enabled = false"/)
    expect(project.read('ordeal.toml')).toMatch(/^runs = 10$.*^\[io]$.*^enabled = true$/ms)
    expect(readdirSync(project.path('src'))).toHaveLength(5)
    expect(project.exists('tests')).toBe(false)
    expect(code).toBe(0)
    expect(await project.ordeal(['init', '--no-tests', '--max-time', '9'])).toMatchObject({ code: 2 })
  })

  test('a module that never loads uses up the budget, and fails nothing', async () => {
    const project = createProject({
      '.yarnrc.yml': '',
      'src/stuck.js': 'await new Promise(() => {})\nexport const double = (n = 0) => 2 * n',
    })
    const { stdout, code } = await project.ordeal(['init', '--max-time', '1'])
    expect(stdout).toMatch(
      /The set-up is done.*1 module did not fit into the time limit of 1 s\. To continue: yarn ordeal init --max-time 60/s,
    )
    expect(code).toBe(0)
  })

  test('writes a green, type-correct suite, closes gaps, and writes a workflow whose commands work', async () => {
    const project = createProject({ ...files, 'biome.json': '{}' })
    mkdirSync(project.path('node_modules/@biomejs'), { recursive: true })
    symlinkSync(join(checkout, 'node_modules/@biomejs/biome'), project.path('node_modules/@biomejs/biome'))
    const { stdout, code } = await project.ordeal(['init', '--ci', '--close-gaps', '--max-time=600'])
    expect(stdout).toContain('stamp: it reads the clock.')
    expect(stdout).toMatch(/to do {2}src\/server\.ts: no test could be generated/)
    expect(stdout).toMatch(/EVIDENCE +width\(\[\]\) throws TypeError/)
    expect(code).toBe(0)
    expect(project.exists('started.txt')).toBe(false)
    expect(project.exists('.claude/skills/ordeal/SKILL.md')).toBe(true)
    expect(project.read('src/café price.spec.ts')).toMatch(/expect\(price\(.*\)\)\.toBe\(/)
    expect(project.read('src/flaky.spec.js')).toMatch(
      /tags: \["no-chaos"\].*expect\(sign\([^)]*\)\)\.toBe\(1\)/s,
    )
    expect(project.read('src/adult.gaps.spec.ts')).toContain('expect(isAdult(18)).toBe(true)')
    expect(await project.node([join(checkout, 'node_modules/typescript/bin/tsc')])).toMatchObject({
      output: '',
      code: 0,
    })

    const generated = ['src/café price.spec.ts', 'src/flaky.spec.js', 'src/adult.gaps.spec.ts']
    const format = await project.node(['node_modules/@biomejs/biome/bin/biome', 'format', ...generated])
    expect(format).toMatchObject({ code: 0, output: expect.stringContaining('Checked 3 files') })

    // Two shards stand for the four.
    const workflow = project.read('.github/workflows/chaos.yml')
    const [sharded, merging] = [...workflow.matchAll(/yarn ordeal (.*(?:\n +--.*)*)/g)].map(
      ([, command]) => command,
    )
    const argsOf = (command, shard) =>
      command.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => (name === 'matrix.shard' ? shard : 2)).split(/\s+/)
    for (const shard of [1, 2])
      expect(await project.ordeal(argsOf(sharded, shard))).toMatchObject({ code: 0 })
    expect(await project.ordeal(argsOf(merging))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Test Files +[45] passed/),
    })
  })
})
