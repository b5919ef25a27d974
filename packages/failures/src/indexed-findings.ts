// The adapter from the index of findings, and the bundles that it names, to failure records.
import { resolve } from 'node:path'
import { readText, staysInside } from '@ordeal/files'
import type { ScanFailure } from './failure.ts'
import type { IndexEntry } from './findings-index.ts'
import { readScanFinding } from './scan-finding.ts'

/** The `file:line` of a frame, which is `name (file:line:column)` or `file:line:column`. */
export function placeOfFrame(frame: string | undefined): string | undefined {
  const location = frame?.endsWith(')') ? frame.slice(frame.indexOf(' (') + 2, -1) : frame
  return location?.replace(/:\d+$/, '')
}

/** What a finding's bundle says of it. A later scan may have replaced the bundle. */
function bundled(root: string, id: string, { bundle }: IndexEntry): Partial<ScanFailure> {
  try {
    if (!staysInside(root, bundle)) return {}
    const { findings } = JSON.parse(readText(resolve(root, bundle)))
    const found = readScanFinding(findings.find((one: { finding_id: string }) => one.finding_id === id))
    if (!found) return {}
    const { strength, module, target } = found
    const { witness, legitimacy, failure_path: frames, impact, demotion_reason } = found.proof
    return {
      strength: strength === 'evidence' ? strength : 'candidate',
      place: placeOfFrame(frames[0]),
      ...{ module, target, call: witness, legitimacy, impact, frames, doubt: demotion_reason ?? undefined },
    }
  } catch {
    return {}
  }
}

/** The record of an entry of the index. The values of its call are in the regression file that it names. */
export function indexedFailure(root: string, id: string, entry: IndexEntry): ScanFailure {
  const { summary, check, scan, regression } = entry
  const [module = '', , target = ''] = scan
  return {
    ...{ id, kind: 'scan', strength: 'candidate', message: summary, check, module, target, isPackage: false },
    ...{ call: '', legitimacy: '', impact: '', frames: [], search: scan },
    regressionFile: regression ?? undefined,
    ...bundled(root, id, entry),
  }
}
