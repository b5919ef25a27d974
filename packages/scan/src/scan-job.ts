import { isContractsOnly } from './classes/declared.ts'
import {
  checkAutomatic,
  checkContracts,
  checkSource,
  checkTrust,
  contractsOf,
} from './contracts/check-contracts.ts'
import type { ScanJob } from './job.ts'
import type { JobContext } from './job-context.ts'
import { scanLaws } from './mining/scan-laws.ts'
import type { Outcome } from './outcome.ts'
import { scanTarget } from './scan-target.ts'

/** A function with one of these findings is not called with arbitrary text afterwards. */
const DANGEROUS = /^(shell_injection|shell_safe|path_traversal|import_traversal|ipc_traversal|code_injection)/

/** All that a scan does with one export: its contracts, the checks of trust, single calls, and laws. */
export async function scanJob(job: ScanJob, context: JobContext): Promise<Outcome> {
  const { scan } = context
  const contracts = contractsOf(context)
  const { details: _, ...promised } = await checkContracts(context, contracts)
  if (isContractsOnly(scan)) return promised
  const shown = [
    ...promised.findings,
    ...(await checkAutomatic(context)),
    ...(scan.security_focus ? await checkTrust(context) : []),
  ]
  const isKnown = shown.some(({ check }) => check.startsWith('shell_injection'))
  const early = [...shown, ...(scan.shell_injection_check && !isKnown ? checkSource(context) : [])]
  if (early.some(({ check }) => DANGEROUS.test(check))) return { ...promised, findings: early }
  const outcome = await scanTarget(context, job)
  const findings = [...early, ...outcome.findings, ...(await scanLaws(context, outcome))]
  const checked = [
    contracts.length + scan.auto_contracts.length > 0 && 'contracts',
    scan.security_focus && 'security checks',
  ]
    .filter(Boolean)
    .join(' and ')
  const { blocked } = outcome
  const noted = blocked?.kind === 'side effect' && checked ? { ...blocked, checked } : blocked
  // A probe shows the same pollution as evidence, and more plainly.
  const isProbed = shown.some(({ check }) => check === 'unsafe_deserialization')
  return {
    ...outcome,
    blocked: promised.blocked ?? noted,
    findings: findings.filter(({ check }) => !isProbed || check !== 'prototype_pollution'),
  }
}
