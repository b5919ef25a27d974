import { keepRecords, REPLAYS_FOLDER, type ScanFailure } from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import { isStrong, type MergedFinding, type ScannedModule } from '@ordeal/scan'
import { scanFailure } from '../scan/scan-failure.ts'
import type { ScanReport } from './scan-report.ts'

/** A scan's report, once its findings have been saved. */
export interface KeptReport extends ScanReport {
  /** The records of the evidence and the strong candidates. */
  strong: ScanFailure[]
  /** The ids of the findings that replay from their values. Their `proof.reproduce` does that. */
  replayable: ReadonlySet<string>
}

/** Saves a scan's findings. Weak and expected ones go where no command lists them, and can still be replayed. */
export function keepFindings(report: ScanReport, modules: readonly ScannedModule[]): KeptReport {
  const { findings, origin, shown } = report
  const recordOf = (finding: MergedFinding): ScanFailure => scanFailure(finding, origin, modules)
  const strong = findings.filter(isStrong).map(recordOf)
  const weak = findings.filter((one) => !isStrong(one) && one.regression).map(recordOf)
  const saved = [
    ...keepRecords(origin.root, strong).ids,
    ...keepRecords(origin.root, weak, REPLAYS_FOLDER).ids,
  ]
  const replayable = new Set(
    [...strong, ...weak].flatMap(({ id, written }) => (written && saved.includes(id) ? id : [])),
  )
  const at = origin.flags.indexOf('--config')
  const flags = at < 0 ? [] : origin.flags.slice(at, at + 2)
  return {
    ...report,
    strong,
    replayable,
    shown: shown.map((one) =>
      replayable.has(one.finding_id)
        ? { ...one, proof: { ...one.proof, reproduce: ordealCommand(['replay', one.finding_id, ...flags]) } }
        : one,
    ),
  }
}
