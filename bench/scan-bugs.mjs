// Measures `ordeal scan` on a corpus of real bugs, each with a buggy and a fixed version.
// Usage: node bench/scan-bugs.mjs <corpus-dir> <scratch-dir> <search|unguided|judgement> [seeds] [case...]
// EXAMPLES=N in the environment gives the judgement's scans that many inputs for each export,
// and CPU_SECONDS=N gives each search that much processor time in place of 5 s.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { prepare, scan, write } from './scan/project.mjs'

const SECONDS = Number(process.env.CPU_SECONDS ?? 5)
const [corpus, folder, measure, seeds = '10', ...only] = process.argv.slice(2)
if (!folder || !['search', 'unguided', 'judgement'].includes(measure) || !/^[1-9]\d*$/.test(seeds)) {
  console.error(
    'Usage: node bench/scan-bugs.mjs <corpus-dir> <scratch-dir> <search|unguided|judgement> [seeds] [case...]',
  )
  process.exit(2)
}
const read = (id, file) => readFileSync(join(corpus, 'cases', id, file), 'utf8')
const cases = (only.length > 0 ? only : readdirSync(join(corpus, 'cases')).sort()).map((id) =>
  JSON.parse(read(id, 'case.json')),
)
const examples = process.env.EXAMPLES ? ['-n', process.env.EXAMPLES] : []
const SIDES = ['buggy', 'fixed']
const root = prepare(
  folder,
  cases.flatMap((one) => SIDES.map((side) => `${one.id}-${side}@npm:${one.package}@${one[side]}`)),
)
const judgeUrl = pathToFileURL(resolve(corpus, 'verify.mjs')).href
const subject = ({ id }, side) => read(id, 'subject.ts').replace(/"SUBJECT(?=["/])/g, `"${id}-${side}`)
const each = Array.from({ length: Number(seeds) }, (_, index) => index + 1)

function project(name) {
  const cwd = join(root, name)
  rmSync(cwd, { recursive: true, force: true })
  write(join(cwd, 'package.json'), '{ "type": "module" }')
  return cwd
}

/** A scan mixes each export's name into its seed, so one process can run all the seeds of a case. */
function search(one) {
  const cwd = project(`${measure}-${one.id}`)
  write(join(cwd, 'subject.ts'), subject(one, 'buggy'))
  write(
    join(cwd, 'oracle.ts'),
    [
      "import { unreachable } from 'ordeal'",
      "import * as subject from './subject'",
      `const { judge } = await import(/* @vite-ignore */ process.env.JUDGE)`,
      `const check = (args) => judge(${JSON.stringify({ export: one.export, oracle: one.oracle, inverse: one.inverse })}, subject, args) && unreachable('bug')`,
      ...each.map(
        (seed) =>
          `export const seed${seed}: (...args: Parameters<typeof subject.${one.export}>) => void = (...args) => void check(args)`,
      ),
    ]
      .join('\n')
      .replace(/\(\.\.\.args: Parameters<[^>]*>\)/g, (all) => parametersOf(one) ?? all)
      .replace('import * as subject', `${typesOf(one)}\nimport * as subject`),
  )
  const flags = ['--cpu-per-export', String(SECONDS), ...(measure === 'unguided' ? ['--no-guidance'] : [])]
  const {
    findings,
    raw_details: { targets },
  } = scan(root, cwd, ['oracle.ts', ...flags])
  // A call that is merely slow on an extreme input is not the bug.
  const isBug = ({ check, proof }) =>
    one.oracle === 'hang'
      ? check === 'hang' && !/^it takes/.test(proof.demotion_reason)
      : check === 'violated_property'
  const bugs = findings.filter(isBug)
  const found = targets.filter(({ finding_ids }) =>
    bugs.some(({ finding_id }) => finding_ids.includes(finding_id)),
  )
  const inputs = found.map(({ examples }) => examples).sort((a, b) => a - b)
  return {
    found: `${found.length}/${seeds}`,
    'median inputs': inputs[inputs.length >> 1],
    witness: bugs[0]?.proof.witness.replace(/^seed\d+/, '').slice(0, 60),
  }
}

const parametersOf = (one) => new RegExp(`function ${one.export}(\\(.*\\)):`).exec(subject(one, 'buggy'))?.[1]
const typesOf = (one) => (subject(one, 'buggy').match(/^interface [^}]*\}|^type .*/gm) ?? []).join('\n')

/** Whether the case's own oracle is content with a witness on the fixed version. */
function passesWhenFixed(cwd, one, { target, proof }) {
  const args = `[${proof.witness.slice(proof.witness.indexOf(`${one.export}(`) + one.export.length + 1).replace(target === one.export && proof.witness.startsWith(target) ? /\)$/ : /\)\)$/, '')}]`
  const code = `const { judge, load } = await import(process.env.JUDGE)
    const one = ${JSON.stringify(one)}
    process.exit(judge(one, await load(${JSON.stringify(root)}, one.id, 'fixed'), ${args}) === null ? 0 : 1)`
  return (
    spawnSync(process.execPath, ['--input-type=module', '-e', code], { cwd, timeout: 20_000 }).status === 0
  )
}

function judgement() {
  prepare(root, ['esbuild'])
  const plain = cases.filter(({ oracle }) => oracle !== 'property')
  const cwd = project('judgement')
  for (const one of plain)
    for (const side of SIDES) write(join(cwd, side, `${one.id}.ts`), subject(one, side))
  const rows = Object.fromEntries(
    plain.map(({ id }) => [id, { reported: 0, 'as evidence': 0, 'evidence when fixed': 0 }]),
  )
  for (const seed of each) {
    const [buggy, fixed] = SIDES.map(
      (side) => scan(root, cwd, [side, '--seed', String(seed), ...examples]).findings,
    )
    for (const one of plain) {
      const row = rows[one.id]
      const own = (findings) => findings.filter(({ module }) => module.endsWith(`/${one.id}.ts`))
      const hit = own(buggy).find(
        (finding) => finding.target === one.export && passesWhenFixed(cwd, one, finding),
      )
      if (hit) Object.assign(row, { reported: row.reported + 1, witness: hit.proof.witness.slice(0, 50) })
      if (hit?.strength === 'evidence') row['as evidence']++
      for (const { summary, proof } of own(fixed).filter(({ strength }) => strength === 'evidence')) {
        row['evidence when fixed']++
        console.log(`evidence on fixed ${one.id}: ${proof.witness.slice(0, 100)} ${summary}`)
      }
    }
  }
  return rows
}

process.env.JUDGE = judgeUrl
const rows = measure === 'judgement' ? judgement() : {}
for (const one of measure === 'judgement' ? [] : cases) {
  rows[one.id] = search(one)
  console.error(one.id, JSON.stringify(rows[one.id]))
}
console.table(rows)
