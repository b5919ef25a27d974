import { placeOfFrame, type ScanFailure } from '@ordeal/failures'
import type { MergedFinding, ScannedModule } from '@ordeal/scan'
import { reported, type ScanOrigin, scanArguments } from './proof.ts'

/** The record of a scan's finding. */
export function scanFailure(
  finding: MergedFinding,
  origin: ScanOrigin,
  modules: readonly Pick<ScannedModule, 'label' | 'source'>[],
): ScanFailure {
  const { id, check, module, target, call, doubt, regression } = finding
  const { summary, proof } = reported(finding, origin)
  return {
    id,
    kind: 'scan',
    strength: finding.strength === 'evidence' ? 'evidence' : 'candidate',
    message: summary,
    place: placeOfFrame(proof.failure_path[0]),
    ...{ check, module, target, call, doubt },
    isPackage: modules.some(({ label, source }) => label === module && source.kind === 'package'),
    legitimacy: proof.legitimacy,
    impact: proof.impact,
    frames: proof.failure_path,
    written: regression,
    search: scanArguments(finding, origin),
  }
}
