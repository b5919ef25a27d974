import {
  type Audit,
  type AuditedModule,
  type AuditSettings,
  type Figure,
  formatScore,
  functionGaps,
  type Share,
  type SuiteFigures,
  scoreOf,
} from '@ordeal/audit'
import { oneLine } from '@ordeal/vitest'
import colors from 'picocolors'
import { counted } from '../output/counted.ts'

const LABEL_WIDTH = 11
/** The JSON envelope has them all. */
const MAX_ROWS = 12
const MAX_NAMES = 6

/** As Vitest prints it: cut, and not rounded, after two decimals. */
const percent = ({ covered, total }: Share): number =>
  total === 0 ? 100 : Math.floor((10_000 * covered) / total) / 100

function section(label: string, rows: readonly string[]): string[] {
  const more = rows.length > MAX_ROWS ? [`and ${rows.length - MAX_ROWS} more, which --json lists`] : []
  return [...rows.slice(0, MAX_ROWS), ...more].map(
    (row, at) => `  ${(at === 0 ? `${label}:` : '').padEnd(LABEL_WIDTH)} ${row}`,
  )
}

function shown<Value>(figure: Figure<Value> | undefined, words: (value: Value) => string): string[] {
  if (!figure) return []
  if (figure.status === 'verified') return [`${words(figure.value)} ${colors.green('[verified]')}`]
  const [first, ...rest] = figure.reason.split('\n').map(oneLine)
  return [`${colors.red('FAILED:')} ${first}`, ...rest]
}

const sizes = ({ tests, lines, coverage }: SuiteFigures): string =>
  `${counted(tests, 'test')} | ${counted(lines, 'line')} | ${percent(coverage.lines)}% of lines, ${percent(coverage.branches)}% of branches`

function comparison({ figures, generated }: AuditedModule): string[] {
  if (figures.status === 'failed' || generated?.figures?.status !== 'verified') return []
  const [before, after] = [figures.value, generated.figures.value]
  if (before.tests === 0) return []
  const change = (key: 'tests' | 'lines'): string => {
    const share = Math.round(100 * (after[key] / before[key] - 1))
    return share === 0 ? `as many ${key}` : `${Math.abs(share)}% ${share < 0 ? 'fewer' : 'more'} ${key}`
  }
  const more = after.coverage.lines.covered - before.coverage.lines.covered
  const coverage =
    more === 0 ? 'same coverage' : `${counted(Math.abs(more), 'line')} ${more < 0 ? 'fewer' : 'more'} covered`
  return [`${change('tests')} | ${change('lines')} | ${coverage}`]
}

const listed = (names: readonly string[]): string =>
  oneLine(names.slice(0, MAX_NAMES).join(', ')) +
  (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '')

function minedRows({ generated }: AuditedModule): string[] {
  const exports = generated?.exports ?? []
  return [...new Set(exports.flatMap(({ mined }) => mined))].map(
    (law) => `${law} (${listed(exports.flatMap(({ name, mined }) => (mined.includes(law) ? name : [])))})`,
  )
}

const placeOf = (lines: readonly number[], name: string): string =>
  `L${lines[0]}${lines.length > 1 ? `-${lines.at(-1)}` : ''}${name && ` in ${name}()`}`

function moduleText(audited: AuditedModule, settings: AuditSettings): string {
  const { module, figures, mutants, generated, uncovered, io } = audited
  const gaps = functionGaps(audited, settings)
  const gapRow = (reach: string, words: string): string[] => {
    const names = gaps.flatMap((one) => (one.reach === reach ? one.name : []))
    return names.length > 0 ? [`${words}: ${listed(names)}`] : []
  }
  const calls = io?.status === 'verified' ? io.value : []
  return [
    colors.bold(oneLine(module)),
    ...section('current', shown(figures, sizes)),
    ...section('generated', generated && !generated.figures ? ['none'] : shown(generated?.figures, sizes)),
    ...section('change', comparison(audited)),
    ...section(
      'mutation',
      [
        ...shown(mutants, (all) => `current ${formatScore(scoreOf(all))}`),
        ...shown(
          generated?.score,
          (score) =>
            `generated ${formatScore(score)}${score.searched > 0 ? `, ${score.searched} of them by the deep search` : ''}`,
        ),
      ].filter((row, at, rows) => rows.indexOf(row) === at),
    ),
    ...section('mined', minedRows(audited)),
    ...section(
      'unpinned',
      generated?.exports.flatMap(({ name, note }) => (note ? oneLine(`${name}: ${note}`) : [])) ?? [],
    ),
    ...section('functions', [
      ...gapRow('uncovered', 'never called'),
      ...gapRow('exploratory', 'reached only through other code'),
    ]),
    ...section(
      'suggest',
      uncovered.map((one) => oneLine(`${placeOf(one.lines, one.function)}: ${one.suggestion}`)),
    ),
    ...section('I/O', [
      ...(io?.status === 'failed' ? shown(io, String) : []),
      ...calls.map((call) =>
        oneLine(
          `${placeOf([call.line], call.function)}: ${call.callee}() ${call.isReached ? 'never fails in any test' : 'is not reached by any test'}; ${call.suggestion}`,
        ),
      ),
    ]),
  ].join('\n')
}

/** An audit as people read it, in paragraphs. */
export function auditText({ modules, weakest }: Audit, settings: AuditSettings): string[] {
  const weak = weakest.map(({ file, name, killed, reached }) =>
    oneLine(`  ${file} > ${name}: kills ${killed} of the ${counted(reached, 'mutant')} that it reaches`),
  )
  const texts = settings.show_generated ? modules.flatMap(({ generated }) => generated ?? []) : []
  return [
    ...modules.map((one) => moduleText(one, settings)),
    ...(weak.length > 0 ? [[colors.bold('Weakest tests'), ...weak].join('\n')] : []),
    ...texts.flatMap(({ file, text }) =>
      text === undefined ? [] : `// ${oneLine(file.path)}\n${text.trimEnd()}`,
    ),
  ]
}
