import { realNowMs } from '@ordeal/io'
import { inLanes, laneCount } from '../repeat/lanes.ts'
import type { FileSweep } from './file-sweep.ts'
import { isBasic, type Planned } from './plans.ts'
import { isOrdered } from './races.ts'
import { addOutcome } from './record.ts'
import type { SourceLines } from './source-lines.ts'
import type { Suspects } from './suspects.ts'
import type { Turn } from './turn.ts'
import { isSign, judgeTry, type SweepVerdict } from './verdict.ts'

/** A turn shorter than this would go to starting its worker. */
const MIN_TURN_MS = 4000

/**
 * Shares the time among the files by their numbers of tests, in rounds. The first records every test and
 * favours single faults at sites that no test has tried yet, so that a short budget still reaches all of
 * the code. The rest follow.
 */
export async function sweepInRounds(
  files: readonly FileSweep[],
  budgetMs: number,
  { source, suspects, isCancelled }: { source: SourceLines; suspects: Suspects; isCancelled(): boolean },
): Promise<void> {
  const endMs = realNowMs() + budgetMs
  const tried = new Set<string>()
  const isNew = ({ key }: Planned): boolean => !tried.has(key)
  const judgeIn =
    (file: FileSweep): Turn['judge'] =>
    (test, planned, report, clean) => {
      tried.add(planned.key)
      const { place, boundary, site: operation } = planned.at
      const site = file.sites.of({ place, boundary, operation })
      // A second fault that is not reached leaves only the first, which has been judged already.
      const isMissed =
        report &&
        planned.firings
          .slice(isOrdered(planned.firings) ? 1 : 0)
          .some(({ site, fault }) => !report.fired.some((step) => step.site === site && step.fault === fault))
      const verdict: SweepVerdict = !report
        ? { outcome: 'timed out' }
        : isMissed
          ? { outcome: 'not fired' }
          : test.isExcused(planned, report)
            ? { outcome: 'reported' }
            : judgeTry(report, clean, source)
      if (isSign(verdict)) suspects.add({ file, test, planned, sign: verdict, site })
      else addOutcome(site, verdict.outcome)
      return verdict
    }
  for (let round = 1; realNowMs() < endMs && !isCancelled(); round++) {
    const open = files.filter((file) => file.open.length > 0)
    if (open.length === 0) return
    const hasNew = (file: FileSweep): boolean =>
      file.open.some(
        ({ cold, waiting }) =>
          !cold || waiting.some((planned) => !planned.isCold && isBasic(planned) && isNew(planned)),
      )
    const isFrugal = open.some(hasNew)
    const due = isFrugal ? open.filter(hasNew) : open
    const lanes = laneCount(due.map(({ module }) => module))
    const weights = new Map(due.map((file) => [file, file.open.length]))
    let left = [...weights.values()].reduce((sum, weight) => sum + weight, 0)
    await inLanes(due, (file, lane) => {
      const now = realNowMs()
      const weight = weights.get(file) as number
      const shareMs = Math.max(MIN_TURN_MS * round, ((endMs - now) * lanes * weight) / left)
      left -= weight
      return file.take({
        lane,
        endMs: Math.min(endMs, now + shareMs),
        isFrugal,
        isNew,
        source,
        isCancelled,
        judge: judgeIn(file),
      })
    })
  }
}
