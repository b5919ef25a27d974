import { type ContractsConfig, checksOf } from '@ordeal/config'
import { checkContracts, contractsOf } from '../contracts/check-contracts.ts'
import type { NewFinding } from '../findings/finding.ts'
import { checkName, isIgnored } from '../findings/settle.ts'
import type { JobContext } from '../job-context.ts'
import type { Outcome } from '../outcome.ts'
import type { MinedProperty, Mining } from './mine.ts'
import { mineJob } from './mine-jobs.ts'

/** Holds one export to some properties and contracts. The outcome's `details` are a `Mining`. */
export interface CheckJob {
  kind: 'check'
  /** Properties by name. With no contract either: the standard ones, and the contracts of `ordeal.toml`. */
  laws: string[]
  /** Built-in checks and packs. */
  contracts: string[]
}

/** Any breach of these is a defect, unless the signature or doc comment allows it. */
const FIRM = ['declared type', 'never nullish', 'no NaN', 'finite', 'deterministic']
/** Most functions are not meant to keep these, so only a rare breach counts. */
const USUAL = ['never empty', 'idempotent']

/** Each named check with the keys of the entry that lists it, or else with the arguments of any entry. */
function named(names: readonly string[], configured: readonly ContractsConfig[]): ContractsConfig[] {
  return names.map((name) => {
    const own = configured.find(({ checks }) =>
      checks.flatMap(checksOf).some((check) => checksOf(name).includes(check)),
    )
    const bare = { target: '', kwargs: {}, tracked_params: [], protected_keys: [], followup_phases: [] }
    return { ...bare, ...(own ?? configured[0]), checks: [name] }
  })
}

/** Does a `CheckJob`. */
export async function checkJob(job: CheckJob, context: JobContext): Promise<Outcome> {
  const { scan, label, target } = context
  const isStandard = job.laws.length + job.contracts.length === 0
  const configured = contractsOf(context)
  const promised = await checkContracts(context, isStandard ? configured : named(job.contracts, configured))
  const isOn = (name: string): boolean =>
    !isIgnored(scan, { module: label, target: target.name }, 'property', name)
  const laws = isStandard ? [...FIRM, ...USUAL].filter(isOn) : job.laws
  if (laws.length === 0 || (isStandard && promised.findings.length > 0)) return promised
  const mined = await mineJob({ kind: 'mine', laws }, context)
  // Its contracts are how a function with side effects is checked.
  if (mined.blocked && isStandard && configured.length > 0) return promised
  const isBroken = ({ name, counterexample, waived, nearly }: MinedProperty): boolean =>
    counterexample !== undefined && (!isStandard || (!waived && (FIRM.includes(name) || nearly)))
  const [first, second] = [mined.details, promised.details] as [Mining | undefined, Mining]
  const findings = (first?.properties ?? []).filter(isBroken).map(({ name, counterexample }): NewFinding => {
    const { call = '', what = '' } = counterexample ?? {}
    return { kind: 'property', check: checkName(name), strength: 'evidence', call, what }
  })
  const details: Mining = {
    ...(first ?? second),
    properties: [...(first?.properties ?? []), ...second.properties],
    notChecked: [...(first?.notChecked ?? []), ...second.notChecked],
  }
  return {
    ...mined,
    blocked: mined.blocked ?? promised.blocked,
    findings: [...findings, ...promised.findings],
    details,
  }
}
