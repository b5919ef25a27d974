import { failureLines, printable } from '@ordeal/core'
import { headline, PLAIN_OUTCOMES, testCaseLines } from '@ordeal/failures'
import type { Colors } from 'picocolors/types.js'
import { type IoRecord, SiteMap, type SiteRecord } from '../sweep/record.ts'

/** The sweep of one run, or of merged shards. */
export type IoReport = Omit<IoRecord, 'timing'> & { readonly ms: number }

const MAX_PLACES_SHOWN = 25
const MAX_OPERATION_WIDTH = 56

/** The legend of the map. A symptom needs none, as its finding stands above the map. */
const MEANINGS: Record<string, string> = {
  survived: 'the test still passed',
  reported: 'the error came back to the caller',
  'not fired': 'the operation was not made when the test was repeated',
  'timed out': 'the test was still working or waiting when its time ran out',
  unconfirmed: 'a symptom appeared once, and new workers did not show it again',
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** Any order and grouping of the records gives the same report. */
export function mergeIo(records: readonly IoRecord[]): IoReport {
  const sum = (key: 'tests' | 'operations' | 'tries' | 'orders' | 'untried'): number =>
    records.reduce((all, record) => all + record[key], 0)
  const sites = new SiteMap()
  for (const record of records) sites.merge(record.sites)
  const findings = new Map<string, IoRecord['findings'][number]>()
  const order = ({ strength, place, id, replay }: IoRecord['findings'][number]): string =>
    `${strength === 'evidence' ? 0 : 1} ${place} ${id} ${replay}`
  const all = records.flatMap((record) => record.findings)
  for (const finding of all.sort((a, b) => order(a).localeCompare(order(b), 'en', { numeric: true }))) {
    const known = findings.get(finding.id)
    findings.set(
      finding.id,
      known ? { ...known, otherTests: known.otherTests + finding.otherTests + 1 } : finding,
    )
  }
  const skipped: IoRecord['skipped'] = {}
  for (const [reason, tests] of records.flatMap((record) => Object.entries(record.skipped)).sort()) {
    skipped[reason] = [...(skipped[reason] ?? []), ...tests].sort()
  }
  return {
    tests: sum('tests'),
    operations: sum('operations'),
    tries: sum('tries'),
    orders: sum('orders'),
    untried: sum('untried'),
    sites: sites.list(),
    findings: [...findings.values()],
    skipped,
    uncovered: [...new Set(records.flatMap((record) => record.uncovered))].sort(),
    ms: [...new Map(records.map(({ timing }) => [timing.run, timing.ms])).values()].reduce(
      (a, b) => a + b,
      0,
    ),
    replay: records.find((record) => record.replay)?.replay,
  }
}

function outcomeText(sites: readonly SiteRecord[], bySymptom: boolean): string {
  const counts = new Map(PLAIN_OUTCOMES.map((outcome) => [outcome, 0]))
  const add = (name: string, count: number): unknown => counts.set(name, (counts.get(name) ?? 0) + count)
  for (const { outcomes, evidence } of sites) {
    if (!bySymptom) add('with evidence', evidence)
    if (!bySymptom) add('with a candidate', -evidence)
    for (const [name, count] of Object.entries(outcomes))
      add(bySymptom || PLAIN_OUTCOMES.includes(name) ? name : 'with a candidate', count)
  }
  return [...counts]
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${count} ${name}`)
    .join(', ')
}

function findingLines(finding: IoRecord['findings'][number], colors: Colors): string[] {
  const isEvidence = finding.strength === 'evidence'
  const label = finding.isExpected
    ? colors.dim('EXPECTED')
    : isEvidence
      ? colors.red('EVIDENCE')
      : colors.yellow('CANDIDATE')
  const broke = `${label}  ${headline(finding)}   ${colors.dim(finding.id)}`
  return [
    ...failureLines({ broke, smallestCase: testCaseLines(finding), replay: finding.replay }, 'entry'),
    '',
  ]
}

/** A line for each place, with its first operation. The JSON report has every operation apart. */
function mapLines(sites: readonly SiteRecord[], colors: Colors): string[] {
  const places = new Map<string, SiteRecord[]>()
  for (const site of sites) places.set(site.place, [...(places.get(site.place) ?? []), site])
  const hasSymptom = (at: SiteRecord[]): boolean =>
    at.some(({ outcomes }) => Object.keys(outcomes).some((name) => !PLAIN_OUTCOMES.includes(name)))
  const shown = new Set(
    [...places.values()]
      .sort((a, b) => Number(hasSymptom(b)) - Number(hasSymptom(a)))
      .slice(0, MAX_PLACES_SHOWN),
  )
  const rows = [...places].flatMap(([place, at]) => {
    const { operation } =
      at.find((site) => !/connect|start-up|authentication/.test(site.operation)) ?? (at[0] as SiteRecord)
    const more = at.length > 1 ? ` (+${at.length - 1} more)` : ''
    const room = MAX_OPERATION_WIDTH - more.length
    const name = operation.length > room ? `${operation.slice(0, room - 1)}…` : operation
    return shown.has(at)
      ? { place: printable(place), name: printable(name + more), text: outcomeText(at, true) || 'not tried' }
      : []
  })
  const widths = (key: 'place' | 'name'): number => Math.max(...rows.map((row) => row[key].length))
  const lines = rows.map(
    ({ place, name, text }) =>
      `${place.padEnd(widths('place'))}  ${colors.dim(name.padEnd(widths('name')))}  ${text}`,
  )
  const hidden = places.size - rows.length
  if (hidden > 0)
    lines.push(
      `and ${counted(hidden, 'more place')}. To write them all to a file, set format = "both" under [report].`,
    )
  if (lines.length === 0) return []
  const legend = PLAIN_OUTCOMES.filter((outcome) => sites.some(({ outcomes }) => outcomes[outcome])).map(
    (outcome) => colors.dim(`  ${outcome}: ${MEANINGS[outcome]}`),
  )
  return [
    colors.dim('Each place that does I/O, its operations, and how the faults there ended:'),
    ...lines,
    ...legend,
    '',
  ]
}

function nothingSwept({ operations }: IoReport): string {
  return operations > 0
    ? 'I/O: no fault was tried. The tests did I/O, but none of it in a passing test and through a file that [io] include covers. To fault what the tests and their packages do themselves, set include = ["**"] under [io] in ordeal.toml.'
    : 'I/O: no fault was tried, as no test used a socket, fetch, a file or a child process. If vi.mock has replaced them, sweep tests that use a local server or a temporary folder.'
}

/** Several faults often show one finding, so the findings are counted apart from the faults. */
function findingCounts({ findings }: IoReport): string[] {
  const open = findings.filter(({ isExpected }) => !isExpected)
  const candidates = open.filter(({ strength }) => strength !== 'evidence').length
  if (open.length === 0) return []
  const counts = `${counted(open.length, 'finding')}: ${open.length - candidates} evidence, ${counted(candidates, 'candidate')}.`
  return [candidates > 0 ? `${counts} Candidates do not fail the run.` : counts]
}

/** The totals of the sweep, and what it left out. */
export function ioSummary(report: IoReport, colors: Colors): string[] {
  const { sites, tries, orders, untried, skipped, uncovered, replay } = report
  if (replay) return [(replay.isConclusive ? colors.green : colors.yellow)(printable(replay.text))]
  const places = counted(new Set(sites.map(({ place }) => place)).size, 'place')
  const total = `I/O: ${places}, ${counted(tries - orders, 'fault')}${orders > 0 ? ` and ${counted(orders, 'order')}` : ''} tried in ${(report.ms / 1000).toFixed(1)} s`
  return [
    report.tests === 0 ? nothingSwept(report) : tries > 0 ? `${total}: ${outcomeText(sites, false)}` : total,
    ...findingCounts(report),
    ...(untried > 0
      ? [
          `${counted(untried, 'fault')} went untried. To try more, raise max_time or max_tries under [io] in ordeal.toml.`,
        ]
      : []),
    ...Object.entries(skipped).map(([reason, [first, ...others]]) => {
      const more = others.length > 0 ? ` (and ${counted(others.length, 'more test')})` : ''
      return printable(`not fully swept: "${first}"${more}, because ${reason}.`)
    }),
    ...(uncovered.length > 0
      ? [printable(`not covered: the tests use ${uncovered.join(', ')}, which the sweep cannot make fail.`)]
      : []),
  ]
}

/** The findings, and the map of the project's I/O. */
export function renderIo(report: IoReport, colors: Colors): string {
  const lines = [
    ...report.findings.flatMap((finding) => findingLines(finding, colors)),
    ...mapLines(report.sites, colors),
  ]
  return lines.length === 0
    ? ''
    : `${colors.bold('--- Ordeal I/O Sweep ---')}\n${lines.map((line) => `${line && '  '}${line}\n`).join('')}`
}

/** The `io` part of the JSON report. */
export function ioJson({
  tries,
  orders,
  untried,
  ms,
  sites,
  findings,
  skipped,
  uncovered,
}: IoReport): object {
  return {
    tries,
    orders,
    untried,
    duration_ms: Math.round(ms),
    sites: sites.map(({ place, boundary, operation, outcomes }) => ({
      place,
      boundary,
      operation,
      outcomes,
    })),
    findings: findings.map(({ id, strength, symptom, message, faults, place, test, replay, isExpected }) => ({
      id,
      strength,
      symptom,
      message,
      boundary: faults.at(-1)?.boundary,
      fault: faults.at(-1)?.fault?.replace(/:.*/, ''),
      operation: faults.at(-1)?.site,
      place,
      faults,
      test: test.title,
      file: test.file,
      project: test.project,
      replay,
      expected: isExpected,
    })),
    skipped: Object.entries(skipped).map(([reason, tests]) => ({ reason, tests })),
    uncovered,
  }
}
