import { type ContractCheck, type ContractsConfig, checksOf } from '@ordeal/config'
import { constant } from 'fast-check'
import { isNamedBy } from '../classes/declared.ts'
import type { NewFinding } from '../findings/finding.ts'
import { isIgnored } from '../findings/settle.ts'
import type { JobContext } from '../job-context.ts'
import type { Law } from '../mining/law.ts'
import { type MinedProperty, type Mining, mine } from '../mining/mine.ts'
import { minedOf, optionsOf } from '../mining/mine-jobs.ts'
import type { Obstacle, Outcome } from '../outcome.ts'
import { intercepting, SINKS } from '../sinks/reached.ts'
import { commandArgStability, quotedPaths, shellInjection, shellSafe } from './commands.ts'
import { jsonRoundTrip, protectedEnvKeys } from './data.ts'
import { cleanupAfterCancellation, cleanupAfterFailure, cleanupAttemptsAll } from './lifecycle.ts'
import { type Contract, withSlots } from './probe.ts'
import { TRUST_CHECKS } from './trust.ts'

type ContractLaw = (contract: ContractsConfig) => Law

/** The checks that follow text to a sink. They need to know where text stands, and not what it is. */
const FOLLOWING: Partial<Record<ContractCheck, ContractLaw>> = {
  shell_safe: shellSafe,
  quoted_paths: quotedPaths,
  command_arg_stability: commandArgStability,
  shell_injection: shellInjection,
  cleanup_attempts_all: cleanupAttemptsAll,
  cleanup_after_failure: cleanupAfterFailure,
  cleanup_after_cancellation: cleanupAfterCancellation,
}
/** The checks that are about data, for which strings vary as in any scan. */
const VARYING: Partial<Record<ContractCheck, ContractLaw>> = {
  protected_env_keys: protectedEnvKeys,
  json_round_trip: jsonRoundTrip,
}

/** Probes multiply each input, and inputs differ only in what is not text. */
const MAX_PROBED_INPUTS = 40

const NOTHING: Mining = { tried: 0, accepted: 0, properties: [], notChecked: [] }

/** The `[[contracts]]` of an export. */
export const contractsOf = ({ config, label, target }: JobContext): ContractsConfig[] =>
  config.contracts.filter((one) => isNamedBy(one.target, config.root, label, target))

/** Checks laws with every sink intercepted. */
async function probe(
  context: JobContext,
  laws: Law[],
  kwargs: ContractsConfig['kwargs'],
  slots: boolean,
): Promise<Mining> {
  if (laws.length === 0) return NOTHING
  const { target, scan } = context
  const given = Object.entries(kwargs).map(
    ([name, value]) => [`${target.name}.${name}`, constant(0).map(() => structuredClone(value))] as const,
  )
  const fixtures = new Map([...context.fixtures, ...given])
  const f = await minedOf({ ...context, fixtures }, slots ? withSlots(target) : target)
  if ('kind' in f) return { ...NOTHING, blocked: f }
  const examples = slots ? Math.min(MAX_PROBED_INPUTS, scan.max_examples) : scan.max_examples
  return intercepting(SINKS, () =>
    mine(f, laws, { ...optionsOf(context), fixtures, examples, hints: undefined, mayThrow: true }),
  )
}

function findingsOf(
  properties: readonly MinedProperty[],
  legitimacy: string,
  doubtOf?: (name: string) => string | undefined,
): NewFinding[] {
  return properties.flatMap(({ name, counterexample, flaky }): NewFinding[] => {
    if (!counterexample) return []
    const doubt = flaky ? 'it did not happen again when the call was repeated' : doubtOf?.(name)
    const { call, what } = counterexample
    const strength = doubt ? 'candidate' : 'evidence'
    return [{ kind: 'contract', check: name, strength, call, what: `${what} (${name})`, doubt, legitimacy }]
  })
}

/** What reading the source has shown, in the form of a check that was run. */
function readFlows({ target }: JobContext, tracked: readonly string[]): MinedProperty {
  const flow = target.shellFlows?.find(
    ({ parameter }) => tracked.length === 0 || tracked.some((one) => one.split('.')[0] === parameter),
  )
  const parameters = target.signatures[0]?.parameters.map(({ name }) => name).join(', ')
  const counterexample = flow && {
    call: `${target.name}(${parameters})`,
    what: `puts \`${flow.parameter}\` into the command of ${flow.api} at line ${flow.line}, unquoted and unchecked`,
  }
  return {
    name: 'shell_injection_check',
    held: flow ? 0 : 1,
    checked: 1,
    nearly: false,
    waived: false,
    counterexample,
  }
}

/** Checks some contracts of an export. The outcome's `details` are a `Mining`. */
export async function checkContracts(
  context: JobContext,
  contracts: readonly ContractsConfig[],
): Promise<Outcome> {
  const { scan, label, target } = context
  const isOn = (check: string): boolean =>
    !isIgnored(scan, { module: label, target: target.name }, 'contract', check)
  const all: Mining[] = []
  let blocked: Obstacle | undefined
  for (const contract of contracts) {
    const written = contract.checks.filter(isOn)
    const checks = [...new Set(written.flatMap(checksOf))].filter(isOn)
    const laws = (table: typeof VARYING): Law[] => checks.flatMap((name) => table[name]?.(contract) ?? [])
    const parts = [
      await probe(context, laws(FOLLOWING), contract.kwargs, true),
      await probe(context, laws(VARYING), contract.kwargs, false),
    ]
    if (checks.includes('shell_injection_check')) {
      const unread = { name: 'shell_injection_check', needs: 'the source of the function' }
      parts.push(
        target.shellFlows
          ? { ...NOTHING, properties: [readFlows(context, contract.tracked_params)] }
          : { ...NOTHING, notChecked: [unread] },
      )
    }
    const unchecked = parts.flatMap((part) => part.notChecked)
    // A pack is met if any of its checks applies. A contract that nothing could check must not pass.
    const isIdle = (name: string): boolean =>
      checksOf(name)
        .filter(isOn)
        .every((check) => unchecked.some((one) => one.name === check))
    const idle = unchecked.find((one) =>
      written.some((name) => isIdle(name) && checksOf(name).some((check) => check === one.name)),
    )
    blocked ??=
      parts.find((part) => part.blocked)?.blocked ?? (idle && { kind: 'unchecked contract', ...idle })
    all.push(...parts)
  }
  const properties = all.flatMap((one) => one.properties)
  const [tried, accepted] = [
    Math.max(0, ...all.map((one) => one.tried)),
    Math.max(0, ...all.map((one) => one.accepted)),
  ]
  const details: Mining = { tried, accepted, properties, notChecked: all.flatMap((one) => one.notChecked) }
  return { findings: findingsOf(properties, 'A contract declares it.'), blocked, tried, accepted, details }
}

/** Most functions are free to return what JSON cannot hold. One with such a name makes data to be sent. */
const MAKES_JSON = /json|seriali[sz]e|payload|message|tool|request|response/i

/** What the entry's `auto_contracts` find. A check that has nothing to judge in a function says nothing. */
export async function checkAutomatic(context: JobContext): Promise<NewFinding[]> {
  const { scan, label, target } = context
  const isOn = (check: string): boolean =>
    !isIgnored(scan, { module: label, target: target.name }, 'contract', check)
  const declared = contractsOf(context).flatMap(({ checks }) => checks.flatMap(checksOf))
  const checks = scan.auto_contracts
    .filter(isOn)
    .flatMap(checksOf)
    .filter((check) => !declared.includes(check))
    .filter((check) => check !== 'json_round_trip' || MAKES_JSON.test(target.name))
  if (checks.length === 0 || target.isClass) return []
  const contract: Contract = {
    target: `${label}:${target.name}`,
    checks,
    ...{ kwargs: {}, tracked_params: [], protected_keys: [], followup_phases: [] },
    isAutomatic: true,
  }
  const { findings } = await checkContracts(context, [contract])
  return findings.map((finding) => ({ ...finding, legitimacy: 'auto_contracts asks for this check.' }))
}

/** What `security_focus` finds. */
export async function checkTrust(context: JobContext): Promise<NewFinding[]> {
  const { properties } = await probe(context, [...TRUST_CHECKS], {}, true)
  const checkOf = (name: string): (typeof TRUST_CHECKS)[number] | undefined =>
    TRUST_CHECKS.find((one) => one.name === name)
  return findingsOf(
    properties,
    'Its type allows any text, and security_focus takes text to be untrusted.',
    (name) => checkOf(name)?.doubt,
  ).map((finding) => ({ ...finding, plausibility: checkOf(finding.check)?.plausibility }))
}

/** What a scan's `shell_injection_check` finds. */
export function checkSource(context: JobContext): NewFinding[] {
  const doubt = 'it was read in the source, and not run'
  const findings = findingsOf([readFlows(context, [])], 'Its type allows any text.', () => doubt)
  return findings.map((finding) => ({ ...finding, plausibility: 0.9 }))
}
