import { failureLines, PARTLY_SHRUNK } from '@ordeal/core'
import { caseLines, headline, type ScanFailure } from '@ordeal/failures'
import { isStrong } from '@ordeal/scan'
import type { Reported, ScanReport } from '@ordeal/vitest'
import { blockedLine, findingLine, oneLine } from '@ordeal/vitest'
import colors from 'picocolors'
import { counted } from '../output/counted.ts'

const MAX_LINES = 10

function evidenceBlock({ also, proof }: Reported, failure: ScanFailure, replay: string | undefined): string {
  const parts = {
    broke: `${colors.red('EVIDENCE')}  ${headline(failure)}  ${colors.dim(failure.id)}`,
    smallestCase: caseLines(failure),
    notes: [
      ...(proof.partly_shrunk ? [PARTLY_SHRUNK] : []),
      ...(also.length > 0 ? [`also through ${oneLine(also.join(', '))}`] : []),
    ],
    ...(replay ? { replay } : { search: proof.search }),
  }
  // The headline and the call stand out from the rest.
  return failureLines(parts, 'entry')
    .map((line, at) => (at < 2 ? line : colors.dim(line)))
    .join('\n')
}

/**
 * A scan's findings for a terminal: evidence in full, and unless `isVerbose` only the first of the rest.
 *
 * @param replays The commands of the findings whose values are saved, by id.
 */
export function terminalReport(
  { findings, shown, items, errors, suggestions }: ScanReport,
  failures: readonly ScanFailure[],
  replays: ReadonlyMap<string, string>,
  isVerbose: boolean,
): string {
  const firstOf = (lines: string[], all: number, noun: (count: number) => string): string => {
    const kept = isVerbose ? lines : lines.slice(0, MAX_LINES)
    const more = all - kept.length
    return [
      ...kept,
      ...(more > 0
        ? [
            colors.dim(
              `${kept.length > 0 ? 'and ' : ''}${noun(more)}; --verbose lists ${more === 1 ? 'it' : 'them'}`,
            ),
          ]
        : []),
    ].join('\n')
  }
  const candidates = findings.filter(({ strength }) => strength === 'candidate')
  const expected = findings.filter(({ strength }) => strength === 'expected')
  const blocked = items.flatMap((item) => blockedLine(item) ?? [])
  const toml = suggestions.map((one) => one.toml).join('\n\n')
  return [
    ...shown.flatMap((one) => {
      const failure = failures.find(({ id, strength }) => id === one.finding_id && strength === 'evidence')
      return failure ? evidenceBlock(one, failure, replays.get(failure.id)) : []
    }),
    firstOf(
      candidates.filter((one) => isVerbose || isStrong(one)).map(findingLine),
      candidates.length,
      (count) => counted(count, 'weaker candidate'),
    ),
    firstOf(expected.map(findingLine), expected.length, (count) => `${count} more expected`),
    firstOf(blocked, blocked.length, (count) => `${count} more blocked`),
    ...errors.map((error) => `${colors.red('ERROR')}  ${oneLine(error)}`),
    toml && `Suggested ordeal.toml:\n\n${toml}`,
  ]
    .filter(Boolean)
    .join('\n\n')
}
