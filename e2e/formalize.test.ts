// The tests of one `describe` share a project, as Lean's library takes long to build, and run in their order.
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { findLean, skipsLean } from '../scripts/lean.js'
import { createProject } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const LEAN = findLean() ?? 'nowhere'
const LAKE = join(LEAN, 'lake')
const fixture = (name) => join(checkout, 'e2e/fixtures', name)

const LISTS = `
export function evens(values: number[]): number[] {
  const kept: number[] = []
  for (const value of values) if (value % 2 === 0) kept.push(value)
  return kept
}
`
const NUMBERS = `
export const encode = (n: number): number => n + 7
export const decode = (n: number): number => n - 7
`
const REMAINDER = `
import { always } from 'ordeal'
export function remainder(n: number): number {
  const rest = n % 7
  always(rest < 7, 'it is below the divisor')
  return rest
}
`
const OTHERS = `
export const roll = (sides: number): number => Math.floor(Math.random() * sides)
export const year = (date: Date): number => date.getUTCFullYear()
export const evaluate = (code: string) => new Function(code)()
`

function formalizing(files) {
  const project = createProject(files)
  const formalize = async (args, env = {}) => {
    const run = await project.ordeal(['formalize', ...args, '--json'], { ORDEAL_LEAN: LEAN, ...env })
    const envelope = JSON.parse(run.stdout || `{"summary": ${JSON.stringify(run.output)}}`)
    const records = envelope.raw_details?.records ?? []
    const byName = Object.fromEntries(records.map((one) => [one.function.split(':').at(-1), one]))
    return { ...run, ...envelope, records, byName }
  }
  const edit = (file, from, to) => {
    expect(project.read(file)).toMatch(from)
    project.write({ [file]: project.read(file).replace(from, to) })
    return project.read(file)
  }
  const inProject = ([program, ...args], input) =>
    execFileSync(program, args, { cwd: project.path('formal'), input, encoding: 'utf8' })
  const script = (file, text) => {
    project.write({ [file]: `#!/bin/sh\n${text}\n` })
    chmodSync(project.path(file), 0o755)
  }
  return { project, formalize, edit, inProject, script }
}

const lawsOf = ({ theorems }) =>
  Object.fromEntries(theorems.map(({ law, name, proved }) => [law ?? name, proved]))

describe.skipIf(skipsLean)('with Lean', () => {
  const { project, formalize, edit, inProject, script } = formalizing({
    'src/gcd.ts': readFileSync(join(checkout, 'examples/gcd/src/gcd.ts'), 'utf8'),
    'src/lists.ts': LISTS,
    'src/numbers.ts': NUMBERS,
    'src/others.ts': OTHERS,
    'src/remainder.ts': REMAINDER,
    'src/broken.ts': 'export const half = (n: number): number => n /\n',
  })

  test('it checks a model of each function that it can, and proves theorems that Lean confirms', async () => {
    const { code, records, byName, summary } = await formalize([
      'src',
      '--inputs',
      '200',
      '--proof-time',
      '60',
    ])
    expect(
      Object.fromEntries(Object.entries(byName).map(([name, one]) => [name, one.status])),
      summary,
    ).toEqual({
      half: 'build_failure',
      ...{ gcd: 'formalized', evens: 'formalized' },
      ...{ encode: 'formalized', decode: 'formalized', remainder: 'formalized' },
      ...{ roll: 'non_deterministic', year: 'non_json_input_domain', evaluate: 'translation_hole' },
    })
    expect(code).toBe(2)
    expect(byName.half.reason).toMatch(/^src\/broken.ts:2 has a syntax error/)
    expect(byName.evaluate.holes[0]).toMatchObject({ file: 'src/others.ts', line: 4 })
    const stored = project.read('formal/results.jsonl').trim().split('\n').map(JSON.parse)
    expect(stored).toEqual(records.toSorted((a, b) => (a.function < b.function ? -1 : 1)))

    const { gcd, evens, encode, remainder } = byName
    expect(gcd).toMatchObject({ function: 'src/gcd.ts:gcd', domain: expect.stringContaining('safe integer') })
    expect(gcd.inputs_checked).toBeGreaterThanOrEqual(200)
    // Sums at the end of the safe integers are outside the domain.
    expect(encode.inputs_left_out).toBeGreaterThan(0)
    expect(lawsOf(gcd)).toMatchObject({
      'non-negative': true,
      'divides its arguments': true,
      commutative: false,
    })
    expect(lawsOf(evens)).toMatchObject({ 'never longer': true, 'subset of input': true })
    expect(lawsOf(evens)).not.toHaveProperty(['prefix of input'])
    expect(project.read(`formal/${evens.lean_file}`)).toContain('fun_induction')
    expect(lawsOf(encode)).toMatchObject({ 'round trip with decode': true })
    expect(lawsOf(remainder)).toMatchObject({ 'declared properties': true })

    inProject([LAKE, 'build'])
    const theorems = records.flatMap((one) => one.theorems)
    const checks = theorems.map(
      ({ name, statement }) => `example : ${statement} := @${name}\n#print axioms ${name}\n`,
    )
    const axioms = inProject([LAKE, 'env', 'lean', '--stdin'], `import Theorems\n${checks.join('')}`)
    expect(
      axioms
        .split(/^'/m)
        .slice(1)
        .map((said) => !said.includes('sorryAx')),
    ).toEqual(theorems.map(({ proved }) => proved))
    const requests = ['[12,-18]', '[0.5,1]'].map((args) => `{"function":"gcd","args":${args}}\n`)
    const answers = inProject(gcd.runner, requests.join('')).trim().split('\n').map(JSON.parse)
    expect(answers).toEqual([{ result: 6 }, { outside: expect.any(String) }])
  })

  test('a later run keeps edited files, judges them, and does nothing else again', async () => {
    const theorems = 'formal/Theorems/Gcd.lean'
    edit(theorems, /(gcd_idempotent :)[\s\S]*?sorry/, '$1 True := trivial')
    edit(theorems, /(gcd_associative[\s\S]*?)sorry/, '$1exact wish.elim')
    edit(theorems, /(gcd_commutative[\s\S]*?)sorry/, (_, head) => `${head}simp [is_gcd, Int.gcd_comm]`)
    const lemmas = readFileSync(join(checkout, 'examples/gcd/is-gcd.lean'), 'utf8')
    const finished = edit(theorems, /\n-\/\n/, (end) => `${end}axiom wish : False\n${lemmas}`)
    // Lean's own % differs from JavaScript's for a negative number.
    const broken = edit('formal/Model/Remainder.lean', /\w+\.tmod 7|Int\.tmod \w+ 7/, 'n % 7')
    project.write({ 'src/others.ts': OTHERS.replace(/.*year.*/, '') })
    rmSync(project.path('src/broken.ts'))

    const { code, byName, findings, raw_details } = await formalize(['src', '--inputs', '200'])
    expect([project.read(theorems), project.read('formal/Model/Remainder.lean')]).toEqual([finished, broken])
    expect(lawsOf(byName.gcd)).toMatchObject({
      commutative: true,
      'Model.Gcd.is_gcd': true,
      idempotent: false,
      associative: false,
    })
    const notes = byName.gcd.theorems.map(({ note }) => note).join('\n')
    expect(notes).toMatch(/now states something else[\s\S]*axiom that is not Lean's own: wish/)
    expect(findings).toMatchObject([
      { kind: 'disagreement', call: 'remainder(-1)', original: 'returns -1', model: 'returns 6' },
    ])
    expect(byName.remainder).toMatchObject({
      status: 'translation_disagreement',
      author: 'user',
      theorems: [],
    })
    expect(code).toBe(1)
    expect(raw_details.resumed).toBe(4)
    expect(project.read('formal/results.jsonl')).not.toMatch(/:year|:half/)
  })

  test('a Lean that hangs on one function is stopped, and the others are done', async () => {
    script('slow/lake', `case "$*" in *Runner.Decode*) sleep 600;; esac\nexec '${LAKE}' "$@"`)
    const targets = ['src/numbers.ts:decode', 'src/lists.ts', '--inputs', '200', '--time-limit', '8']
    const { code, byName } = await formalize(targets, { ORDEAL_LEAN: project.path('slow') })
    expect(byName.decode).toMatchObject({
      status: 'build_failure',
      reason: expect.stringContaining('did not finish in 8 s'),
    })
    expect([code, byName.evens.status]).toEqual([2, 'formalized'])
    // The other function's round trip was about a model that no longer stands.
    expect(project.read('formal/Theorems/Encode.lean') + project.read('formal/results.jsonl')).not.toContain(
      'round_trip',
    )
  })

  test("an agent's work is kept only if it passes the same checks", async () => {
    const keeping = (name, pattern) =>
      `export const ${name} = (text: string): string => text.normalize().replace(new RegExp(${pattern}, 'g'), '')\n`
    project.write({
      'text/digits.ts': keeping('digits', "'[^0-9]'"),
      'text/letters.ts': keeping('letters', "'[^a-z]'"),
      'text/spaces.ts': keeping('spaces', "'[^ ]'"),
      'text/product.ts': 'export const product = (a: number, b: number): number => a * b\n',
    })
    const agent = JSON.stringify([
      process.execPath,
      fixture('lean-agent.mjs'),
      project.path('asked.log'),
      '{prompt}',
    ])
    const args = ['text', '--inputs', '200', '--no-proofs', '--agent', agent]
    const { code, byName } = await formalize(args)
    const { digits, letters, spaces, product } = byName
    expect(digits).toMatchObject({ status: 'formalized', author: 'agent' })
    expect(digits.reason).toMatch(/proofs were refused.*now states something else/)
    expect(digits.theorems.filter(({ proved }) => proved)).toEqual([])
    expect(project.read(`formal/${digits.lean_file}`)).not.toContain('True')
    expect(letters).toMatchObject({ status: 'agent_unclear', reason: expect.stringContaining('`sorry`') })
    expect([code, spaces.status]).toEqual([1, 'translation_disagreement'])
    expect(lawsOf(product)).toMatchObject({ commutative: true, associative: false })
    expect(project.read('formal/Js.lean')).not.toContain('axiom')

    const asked = project.read('asked.log')
    const again = await formalize(['text/letters.ts', 'text/product.ts', ...args.slice(1)])
    expect([project.read('asked.log'), again.byName.letters.status]).toEqual([asked, 'agent_unclear'])
    expect(again.byName.product.theorems).toEqual(product.theorems)
  })

  test("it takes a hunt's results, and installs the package again", async () => {
    const call = {
      schema_version: 1,
      call_id: 'a',
      source: 'tiny@tiny.tgz',
      version: '1.0.0',
      module: 'tiny',
      hunter: 'scan',
    }
    const ended = {
      timestamp: '',
      status: 'done',
      note: '',
      cost_usd: 0,
      bug_reports: [],
      aux_files_dir: null,
    }
    project.write({
      'package/package.json': JSON.stringify({ name: 'tiny', version: '1.0.0', type: 'module' }),
      'package/index.js': 'export const flip = (n) => 1 - n\n',
      'package/index.d.ts': 'export declare function flip(n: number): number\n',
      'results/tiny/call_mappings.jsonl': JSON.stringify({ ...call, ...ended }),
    })
    execFileSync('tar', ['czf', 'tiny.tgz', 'package'], { cwd: project.root })
    const { records, summary } = await formalize(['results', '--inputs', '200', '--no-proofs'], {
      npm_config_offline: 'true',
    })
    expect(records, summary).toMatchObject([{ function: 'tiny:flip', status: 'formalized' }])
    expect(lawsOf(records[0])).toHaveProperty('involution')
  })
})

describe('without Lean', () => {
  const { project, formalize, script } = formalizing({
    'src/lists.ts': LISTS,
    'theirs/lakefile.toml': 'name = "x"',
  })

  test('it says how to get Lean, and refuses what it would harm or ignore', async () => {
    script('stuck/lake', 'sleep 600')
    const stuck = { ORDEAL_LEAN: project.path('stuck') }
    const runs = await Promise.all([
      formalize(['src'], { ORDEAL_LEAN: '', PATH: '', ELAN_HOME: project.root }),
      formalize(['src', '--time-limit', '0.5'], stuck),
      formalize(['src', '--out', 'theirs'], stuck),
      formalize(['src', '--verdict', 'correct']),
      formalize(['src', '--max-cost', '1']),
    ])
    expect(runs.map(({ code, summary }) => `${code} ${summary}`)).toEqual(
      [
        /^2 ordeal formalize needs Lean 4.*ORDEAL_LEAN/,
        /^2 Lean does not work.*no answer in 0.5 s/,
        /^2 theirs holds a Lake project that ordeal did not write/,
        /^2 --verdict goes only with ordeal formalize mark/,
        /^2 --max-cost applies only to an agent/,
      ].map((pattern) => expect.stringMatching(pattern)),
    )
    expect(project.exists('formal')).toBe(false)
  })

  test('results of version 1 can be reviewed and exported', async () => {
    cpSync(fixture('formal-v1'), project.path('formal'), { recursive: true })
    const names = ({ raw_details }) => raw_details.theorems.map(({ name }) => name)
    const corpus = () => project.read('formal/corpus.jsonl').split('\n').filter(Boolean).map(JSON.parse)
    const unreviewed = names(await formalize(['sample']))
    expect(unreviewed).toContain('Model.Gcd.gcd_idempotent')
    expect(unreviewed).not.toContain('Model.Gcd.gcd_commutative')
    await formalize([
      'mark',
      'gcd_idempotent',
      '--verdict',
      'trivial',
      '--notes',
      'It follows from the others.',
    ])
    const [shown, stats] = await Promise.all([
      project.ordeal(['formalize', 'show', 'gcd_idempotent']),
      formalize(['stats']),
      formalize(['export']),
    ])
    expect(shown.stdout).toMatch(
      /function gcd[\s\S]*def gcd[\s\S]*trivial: It follows from the others[\s\S]*about the Lean model/,
    )
    expect(stats.raw_details).toMatchObject({
      functions: 2,
      reviewed: 2,
      verdicts: { correct: 1, trivial: 1 },
    })
    expect(corpus()).toMatchObject([
      { source: expect.stringContaining('function gcd'), definition: expect.stringContaining('def gcd') },
    ])
    expect(corpus()[0].theorems.map(({ law }) => law)).toEqual([
      'non-negative',
      'commutative',
      'associative',
      'divides its arguments',
    ])

    project.write({ 'formal/Model/Gcd.lean': 'def other := 1\n' })
    const [, refused] = await Promise.all([
      formalize(['export', '--all']),
      formalize(['export', '-o', 'src/lists.ts']),
    ])
    expect(corpus().map(({ clean }) => clean)).toEqual([false, false])
    expect([refused.code, project.read('src/lists.ts')]).toEqual([2, LISTS])
  })
})
