// Times `ordeal formalize` on some source, and counts what it translates and proves.
// Usage: node bench/formalize.mjs <scratch-dir> <project-dir> <target>...
// The project's src folder is copied into the scratch folder. Lean is found as the command finds it.
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { machine, printTable } from './measure.mjs'
import { ordeal, prepare, write } from './scan/project.mjs'

const TIMED_FUNCTIONS = 20
const [folder, project, ...targets] = process.argv.slice(2)
if (targets.length === 0) {
  console.error('Usage: node bench/formalize.mjs <scratch-dir> <project-dir> <target>...')
  process.exit(2)
}
const root = prepare(folder)
const cwd = join(root, 'formalized')
rmSync(cwd, { recursive: true, force: true })
cpSync(join(project, 'src'), join(cwd, 'src'), { recursive: true })
write(join(cwd, 'package.json'), '{ "private": true, "type": "module" }\n')

function formalize(args) {
  const start = performance.now()
  const { raw_details: details, summary } = ordeal(root, cwd, ['formalize', ...args])
  if (!details.records) throw new Error(summary)
  return { ...details, seconds: ((performance.now() - start) / 1000).toFixed(0) }
}

const all = formalize([...targets, '--out', 'all'])
const checked = all.records.filter(({ lean_file }) => lean_file)
// Evenly spaced, so that every target has its share.
const step = Math.max(1, checked.length / TIMED_FUNCTIONS)
const some = checked.slice(0, TIMED_FUNCTIONS).map((_, at) => checked[Math.floor(at * step)].function)
const [first, second] = [1, 2].map(() => formalize([...some, '--out', 'some', '--no-proofs']))
const proofs = checked.flatMap(({ lean_file }) =>
  readFileSync(join(cwd, 'all', lean_file), 'utf8')
    .split('\ntheorem ')
    .slice(1),
)

console.log(`${machine()}\n`)
printTable(['Status', 'Functions'], Object.entries(all.statuses))
printTable(['Hole', 'Functions'], Object.entries(all.holes).slice(0, 10))
printTable(
  ['Theorems', 'Proved', 'By induction', 'Trusting native code', 'Fewest inputs of a check'],
  [
    [
      all.theorems.stated,
      all.theorems.proved,
      proofs.filter((proof) => /\b(fun_)?induction /.test(proof)).length,
      all.theorems.trusting_native_code,
      Math.min(...checked.map(({ inputs_checked }) => inputs_checked)),
    ],
  ],
)
printTable(
  ['Run', 'Seconds'],
  [
    [`All ${all.records.length} functions, with proofs`, all.seconds],
    [`${some.length} that translate, without proofs, in a new folder`, first.seconds],
    ['The same again, with nothing changed', second.seconds],
  ],
)
