import { beforeAll, describe, expect, test, vi } from 'vitest'
import { createProject, STRICT_OPTIONS } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const NASTY = '\'"`${a}\n</script>|*'
const source = (fixed) => `
import { always } from 'ordeal'
${fixed ? '// An edit that moves every line.\n' : ''}
export enum Kind { A = 'a' }
interface Row { cells: string[] }
function head(row: Row): string { return row.cells[0]${fixed ? "?.trim() ?? ''" : '!.trim()'} }
const broken = (): number => ([] as string[])[0]!.length

export const title = (row: Row, kind: Kind): string => kind + head(row)
export const label = (row: Row): string => head(row)
export const last = (all: number[]): number => all[all.length - 1]!
export const tagged = (kind: Kind, on: boolean): number => (kind && on ? broken() : 0)
export function checked(n: number): void { always(!(n > 5), 'small') }
export async function order(id: string): Promise<number> { return /^ORD-\\d{4}-[A-F]{2}$/.test(id) ? (id as any).a.b : 0 }
export function port(n: number): number { return n === 4242 ? (n as any).a.b : 0 }
export function tested(key: string): number { return key.length === 21 && [...key].reverse().join('').startsWith('tset') ? (key as any).a.b : 0 }
export function quoted(text: string): number { return text.length > 3 ? (text as any).a.b : 0 }
export function put(to: Record<string, Record<string, number>>, a: string, b: string): void { (to[a] ??= {})[b] = 1 }
export const mean = (all: number[]): number => all.reduce((a, b) => a + b, 0) / all.length
export const url = (text: string): string => new URL(text).host
export const fine = (a: string): string => a
`

const project = createProject({
  'vitest.config.ts': null,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { ...STRICT_OPTIONS, noUnusedLocals: true },
    include: ['tests/ordeal-*'],
  }),
  'ordeal.toml': `[[scan]]\nmodule = "src"\nmax_examples = 400\nfixtures = { "quoted.text" = ["a", ${JSON.stringify(NASTY)}] }\nexpected_preconditions = { url = ["Invalid URL"] }`,
  'src/a.ts': source(false),
  'tests/a.test.ts': `import { test } from 'vitest'\nimport { tested } from '../src/a.js'\ntest.skip('key', () => tested('the-key-of-some-rtest'))`,
})
const REGRESSIONS = 'tests/ordeal-regressions.test.ts'
let run = null
let envelope = null
const finding = (name) => envelope.findings.find(({ target, also }) => [target, ...also].includes(name))

beforeAll(async () => {
  run = await project.ordeal(['scan', '--json', '--save-artifacts', '--report-file', 'report.md'])
  envelope = JSON.parse(run.stdout)
})

describe('a scan with no Vitest config', () => {
  test('fails on evidence, and prints one envelope', () => {
    expect([run.code, envelope.tool, envelope.status]).toEqual([1, 'scan', 'failed'])
    expect(envelope.raw_details.config_suggestions[0].toml).toContain('# expected_failures = [')
  })

  test.each([
    ['order', /^order\("ORD-0000-AA"\)$/],
    ['port', /^port\(4242\)$/],
    ['tested', /test"\)$/],
  ])('%s is reached by what the code and its tests tell', (name, witness) => {
    expect(finding(name)).toMatchObject({
      strength: 'evidence',
      proof: { witness: expect.stringMatching(witness) },
    })
  })

  test('two exports that fail in one function have one finding, with its proof', () => {
    expect(finding('title')).toBe(finding('label'))
    expect(finding('label').proof).toMatchObject({
      witness: 'label({"cells":[]})',
      replays: { made: 3, failed: 3 },
      failure_path: [expect.stringMatching(/^head \(src\/a\.ts:6:/), expect.stringContaining('label')],
      demotion_reason: null,
    })
  })

  test('candidates and expected findings say why they are not evidence', () => {
    expect(finding('put')).toMatchObject({ check: 'prototype_pollution', strength: 'candidate' })
    expect(finding('mean').proof.demotion_reason).toContain('NaN')
    expect(finding('url')).toMatchObject({
      strength: 'expected',
      proof: { demotion_reason: 'listed in expected_preconditions' },
    })
    expect(finding('fine')).toBeUndefined()
  })

  test("a weak candidate's own commands replay it from its values, and find it again", async () => {
    const { reproduce, search, witness } = finding('mean').proof
    const [replayed, searched] = await Promise.all([project.paste(reproduce), project.paste(search)])
    expect(replayed.stdout).toMatch(/^REPRODUCED/)
    for (const { stdout } of [replayed, searched]) expect(stdout).toContain(witness)
  })

  test('odd text stays text in the report', () => {
    expect(project.read('report.md')).toContain(`\`\`\`ts\nquoted(${JSON.stringify(NASTY)})\n\`\`\``)
  })
})

describe('the regression file', () => {
  test('type-checks, and each of its tests fails for its own reason', async () => {
    const [types, { json }] = await Promise.all([
      project.node([`${checkout}/node_modules/typescript/lib/tsc.js`]),
      project.results([REGRESSIONS]),
    ])
    expect(types.output).toBe('')
    expect(project.read(REGRESSIONS)).toContain("tagged('a' as never, true)")
    expect(project.read(REGRESSIONS)).not.toContain('@ts-ignore')
    const tests = json.testResults[0].assertionResults
    expect(tests.length).toBeGreaterThanOrEqual(9)
    for (const { title, failureMessages } of tests)
      expect(failureMessages[0], title).toMatch(/^AssertionError/)
  })

  test('verify records a fix, and a finding that still stands', async () => {
    project.write({ 'src/a.ts': source(true) })
    const [fixed, open] = ['label', 'last'].map((name) => finding(name).finding_id)
    expect(await project.ordeal(['verify', fixed])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('is fixed'),
    })
    // This one is also scanned again, so its id has survived the edit.
    expect(await project.ordeal(['verify', open])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(
        /^Checked the failure that was saved for "last" \(src\/a\.ts\):\n.*still open/s,
      ),
    })
    const { findings } = JSON.parse(project.read('.ordeal/findings/index.json'))
    expect(findings[fixed].history.map(({ by, status }) => `${by} ${status}`)).toEqual([
      'scan open',
      'verify fixed',
    ])
  })
})

test('with no config at all, it scans CommonJS and namespaces, and state that one export leaves is no evidence against another', async () => {
  const bare = createProject({
    'vitest.config.ts': null,
    'lib/old.cjs': '/** @param {string[]} all */\nexports.first = (all) => all[0].length',
    'node_modules/tiny/package.json': '{ "name": "tiny", "main": "index.js" }',
    'node_modules/tiny/index.js':
      'let rows = [[1]]\nexports.clear = () => { rows = [] }\nexports.width = (on) => on ? rows[0].length : 0',
    'node_modules/tiny/index.d.ts':
      'export function clear(): void\nexport function width(on: boolean): number',
    'whole/index.ts': "export * as default from './parts.ts'",
    'whole/parts.ts': 'export const last = (all: string[]): number => all.at(-1)!.length',
  })
  const { stdout, code } = await bare.ordeal(['scan', 'lib', 'tiny', 'whole/index.ts', '-n', '20'])
  expect(stdout).toMatch(/EVIDENCE +default\.last throws TypeError/)
  expect(stdout).toMatch(/EVIDENCE +first throws TypeError.*\n +first\(\[\]\)/)
  expect(stdout).toContain('4 exports scanned: 2 clean, 2 evidence.')
  expect(code).toBe(1)
})

test('a scan that is interrupted with exports left does not pass', async () => {
  const slow = createProject({
    'vitest.config.ts': `import { writeFileSync } from 'node:fs'
const transform = (_, id) => { if (id.endsWith('src/a.ts')) writeFileSync('loaded', '') }
export default { plugins: [{ name: 'note', transform }] }`,
    'src/a.ts': [...'abc'].map((name) => `export const ${name} = (text: string): string => text`).join('\n'),
  })
  const { child, done } = slow.startOrdeal(['scan', 'src', '-n', '1000000'])
  await vi.waitUntil(() => slow.exists('loaded'), 60_000)
  child.kill('SIGINT')
  expect(await done).toMatchObject({
    code: 2,
    output: expect.stringMatching(/Interrupted, with \d exports? not scanned/),
  })
})

test.each([
  [['scan', 'scr'], '"scr" is not a file'],
  [['scan', '-n', '0'], '--max-examples must be a whole number'],
  [['scan', '--write-regression', 'tests/a.test.ts'], 'ordeal scan did not write it'],
  [['verify', 'fnd_0'], 'No failure fnd_0 is saved'],
])('%j is refused', async (args, message) => {
  expect(await project.ordeal(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
})
