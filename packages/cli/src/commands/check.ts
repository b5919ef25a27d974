import { CONTRACT_NAMES, ConfigError, didYouMean, type ScanConfig } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import { checkName, LAWS, type MinedProperty } from '@ordeal/scan'
import type { Suggestion } from '@ordeal/vitest'
import { describeNote, type ScanItem, type ScanRequest } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { minedAnswer, onlyTarget, runMining, unblocking } from '../mining/mined-answer.ts'
import { minedText, miningOf } from '../mining/mined-text.ts'
import { counted } from '../output/counted.ts'
import { respond } from '../output/respond.ts'
import { scanRequest } from '../scan/request.ts'

/** What a flag asks for is checked, whatever `ordeal.toml` turns off. */
const ALL_ON: Partial<ScanConfig> = {
  ignore_properties: [],
  property_overrides: {},
  ignore_contracts: [],
  contract_overrides: {},
}

/** The property with this name, or else the only one whose name holds these words. */
function lawNamed(words: string): string {
  const names = LAWS.map(({ name }) => name)
  const exact = names.find((name) => checkName(name) === checkName(words))
  const [first, ...others] = names.filter((name) => checkName(name).includes(checkName(words)))
  if (exact ?? (first && others.length === 0)) return (exact ?? first) as string
  if (first) throw new ConfigError(`--property "${words}" could be any of: ${[first, ...others].join('; ')}.`)
  throw new ConfigError(
    `--property: there is no "${words}".${didYouMean(words, names)} The choices are: ${names.join('; ')}.`,
  )
}

function contractNamed(name: string): string {
  if (CONTRACT_NAMES.includes(name)) return name
  throw new ConfigError(
    `--contract: there is no "${name}".${didYouMean(name, CONTRACT_NAMES)} The choices are: ${CONTRACT_NAMES.join(', ')}.`,
  )
}

/** The TOML that keeps this function under `vitest --chaos`, unless `ordeal.toml` already does. */
function keeping(
  { config, modules }: ScanRequest,
  { module, name }: ScanItem,
  contracts: string[],
): Suggestion[] {
  const [text, target] = [JSON.stringify, `${module}:${name}`]
  const listed = config.contracts.filter((one) => one.target === target).flatMap(({ checks }) => checks)
  const missing = contracts.filter((check) => !listed.includes(check))
  const toml = `[[contracts]]\ntarget = ${text(target)}\nchecks = [${missing.map((one) => text(one)).join(', ')}]`
  if (missing.length > 0) return [{ title: `Check these contracts of ${name} under vitest --chaos`, toml }]
  if (listed.length > 0 || modules.every(({ entry }) => config.scan[entry]?.line !== 0)) return []
  return [
    {
      title: `Scan ${name} under vitest --chaos`,
      toml: `[[scan]]\nmodule = ${text(module)}\ntargets = [${text(name)}]`,
    },
  ]
}

/** `ordeal check`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('check', invocation, async (signal) => {
    const { operands, lists } = invocation
    const [target] = operands
    if (target === undefined || operands.length > 1)
      throw new ConfigError(
        `Name one function, such as: ${ordealCommand('check src/text.ts:slugify -p idempotent')}`,
      )
    const [laws, contracts] = [
      (lists.property ?? []).map(lawNamed),
      (lists.contract ?? []).map(contractNamed),
    ]
    const asked = scanRequest(invocation, laws.length + contracts.length > 0 ? ALL_ON : {})
    // The source is read before any job runs, for the entries that say so.
    const scan = asked.config.scan.map((one) => ({
      ...one,
      shell_injection_check: contracts.includes('shell_injection_check'),
    }))
    const request = { ...asked, config: { ...asked.config, scan } }
    const results = await runMining(request, signal, (plans) => {
      onlyTarget(plans, target)
      return { kind: 'check', laws, contracts }
    })
    const [item] = results.items
    if (!item) return { status: 'error', target, summary: 'The check was interrupted before it ended.' }
    const { properties, notChecked } = miningOf(item)
    const labelOf = ({ name, counterexample }: MinedProperty): string => {
      const strength = item.findings.find(({ check }) => check === checkName(name))?.strength
      return !counterexample ? 'PASS' : strength === 'expected' ? 'KNOWN' : strength ? 'FAIL' : 'N/A'
    }
    const broken = item.findings.filter(({ strength }) => strength !== 'expected')
    const unchecked = notChecked.find(({ name }) => laws.includes(name))
    const held = properties.filter(({ counterexample }) => !counterexample).length
    const isUnchecked = unchecked !== undefined || item.blocked !== undefined || properties.length === 0
    const why = unchecked
      ? `"${unchecked.name}" could not be checked: it needs ${unchecked.needs}.`
      : `${item.name} could not be checked.`
    const suggested = item.blocked ? unblocking(request, [item]) : keeping(request, item, contracts)
    return {
      ...minedAnswer(request, results, [minedText(`${item.module}:${item.name}`, item, labelOf)], suggested),
      status: broken.length > 0 ? 'failed' : isUnchecked ? 'error' : 'passed',
      target,
      summary:
        broken.length > 0
          ? `${item.name} breaks: ${broken.map(({ check }) => check).join(', ')}.`
          : isUnchecked
            ? why
            : `${item.name} passed ${counted(held, 'check')}.`,
      findings: item.findings.map((finding) => ({ ...finding, summary: describeNote(finding) })),
    }
  })
}
