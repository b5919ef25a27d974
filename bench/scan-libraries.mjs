// Scans published libraries with no config. Prints how far the inputs got, and how many of the findings are real.
// --keep DIR saves each scan's JSON there, and reads back any that is there already, in place of a new scan.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { precisionOf, readLabels, shownRows } from './scan/labels.mjs'
import { prepare, scan, write } from './scan/project.mjs'

const USAGE =
  'Usage: node bench/scan-libraries.mjs <scratch-dir> [--coverage SECONDS] [--examples N] [--labels FILE] [--keep DIR] [package[@version]...]'
/** The versions that the labels are for. */
const LIBRARIES = [
  'change-case@5.4.4',
  'colord@2.14.1',
  'ofetch@1.5.1',
  'pathe@2.0.3',
  'query-string@9.5.1',
  'radashi@12.9.6',
  'scule@1.3.0',
  'simple-statistics@8.0.0',
  'ufo@1.6.4',
]
const LABELS = fileURLToPath(new URL('scan-labels.jsonl', import.meta.url))
const DISTINCT_INPUTS = 20
const text = { type: 'string' }
const options = { coverage: text, examples: text, labels: { ...text, default: LABELS }, keep: text }
const { values, positionals } = parseArgs({ options, allowPositionals: true })
const [folder, ...named] = positionals
if (!folder) {
  console.error(USAGE)
  process.exit(2)
}
const specs = named.length > 0 ? named : LIBRARIES
const labels = readLabels(values.labels)
const root = prepare(folder, ['@types/node@20', ...specs])
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))
const branches = ({ raw_details }) => raw_details.targets.reduce((sum, target) => sum + target.branches, 0)
/** A function with fewer inputs than that counts if it took all there are. */
const isExercised = ({ accepted, tried }) =>
  accepted >= DISTINCT_INPUTS || (accepted > 0 && accepted === tried)

function envelopeOf(library) {
  const kept = values.keep && join(values.keep, `${library.replace('/', '_')}.json`)
  if (kept && existsSync(kept)) return readJson(kept)
  const envelope = scan(root, root, [library, ...(values.examples ? ['-n', values.examples] : [])])
  if (kept) write(kept, JSON.stringify(envelope))
  return envelope
}

const table = {}
const shown = []
for (const library of specs.map((spec) => /^@?[^@]+/.exec(spec)[0])) {
  if (values.coverage) {
    const [guided, unguided] = [[], ['--no-guidance']].map((flags) =>
      branches(scan(root, root, [library, '--cpu-per-export', values.coverage, ...flags])),
    )
    table[library] = { guided, unguided, ratio: Number((guided / unguided).toFixed(3)) }
    console.error(library, table[library])
    continue
  }
  const envelope = envelopeOf(library)
  const { targets } = envelope.raw_details
  const { version } = readJson(root, 'node_modules', library, 'package.json')
  const rows = shownRows(library, version, envelope, labels)
  shown.push(...rows)
  const short = targets.filter((target) => !isExercised(target)).map(({ name }) => name)
  if (short.length > 0)
    console.log(`${library}: fewer than ${DISTINCT_INPUTS} inputs accepted: ${short.join(' ')}`)
  const { evidence, candidates } = precisionOf(rows)
  table[library] = {
    exports: targets.length,
    [`accept ${DISTINCT_INPUTS}`]: targets.length - short.length,
    'real evidence': `${evidence.real}/${evidence.shown}`,
    'real candidates': `${candidates.real}/${candidates.shown}`,
    hidden: envelope.findings.length - rows.length,
    branches: branches(envelope),
    'CPU seconds': Math.round(targets.reduce((sum, target) => sum + target.cpu_ms, 0) / 1000),
  }
}
console.table(table)
if (!values.coverage) console.table(precisionOf(shown))
const unlabelled = shown.filter(({ label }) => !label)
if (unlabelled.length > 0)
  console.log(`Unlabelled. Add each to ${values.labels} with a label, a cause and a reason:`)
for (const { summary, ...row } of unlabelled)
  console.log(JSON.stringify({ ...row, label: '', cause: '', reason: summary }))
