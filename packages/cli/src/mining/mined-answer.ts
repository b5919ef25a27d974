import { ConfigError, type ScanConfig } from '@ordeal/config'
import { testFolder } from '@ordeal/project'
import type { Job, ModulePlan } from '@ordeal/scan'
import {
  openScanner,
  type ScanItem,
  type ScanRequest,
  type ScanResults,
  type Suggestion,
  suggestions,
} from '@ordeal/vitest'
import type { Answer, EnvelopeFinding } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { miningOf } from './mined-text.ts'

const PROGRESS_EVERY_MS = 10_000

/** Does the job that `jobFor` makes of the plans. It may refuse them, before any code runs. */
export async function runMining(
  request: ScanRequest,
  signal: AbortSignal,
  jobFor: (plans: ModulePlan[]) => Job,
  verb = 'Mined',
): Promise<ScanResults> {
  const progress = new Progress(PROGRESS_EVERY_MS)
  const onItem: ScanRequest['onItem'] = ({ module }, done, total) =>
    progress.update(`${verb} ${done} of ${total} exports  ${module}`)
  const scanner = await openScanner({ ...request, onItem, signal })
  try {
    const results = await scanner.run(jobFor(scanner.plans))
    if (results.items.length === 0 && results.errors.length > 0)
      throw new ConfigError(results.errors.join('\n'))
    return results
  } finally {
    progress.clear()
    await scanner.close()
  }
}

/** The one function that an operand names. */
export function onlyTarget(
  plans: readonly ModulePlan[],
  operand: string,
): { label: string; target: ModulePlan['targets'][0] } {
  const all = plans.flatMap(({ label, targets }) => targets.map((target) => ({ label, target })))
  const [first] = all
  if (first && all.length === 1) return first
  throw new ConfigError(
    `"${operand}" names ${all.length} functions. Name one, such as ${first?.label}:${first?.target.name}`,
  )
}

/** The properties that nearly hold, as the envelope's findings. */
export function nearMisses(items: readonly ScanItem[]): EnvelopeFinding[] {
  return items.flatMap((item) =>
    miningOf(item).properties.flatMap(({ name, nearly, held, checked, counterexample }) => {
      const summary = `${name} holds for ${held} of ${checked} inputs: ${counterexample?.call} ${counterexample?.what}`
      return nearly
        ? { kind: 'property', summary, module: item.module, target: item.name, check: name, counterexample }
        : []
    }),
  )
}

/** The TOML that lets blocked exports be called. */
export function unblocking({ config }: ScanRequest, items: readonly ScanItem[]): Suggestion[] {
  const blocked = items.filter((item) => item.blocked && item.blocked.kind !== 'unchecked contract')
  const isListed = (module: string): boolean =>
    config.scan.some((one: ScanConfig) => one.line > 0 && one.module === module)
  const modules = [...new Set(blocked.map(({ module }) => module))].filter((module) => !isListed(module))
  return blocked.length > 0
    ? suggestions(modules, blocked, [], `${testFolder(config.root)}/ordeal-support.ts`)
    : []
}

/** What the answers of `mine`, `mine-pair` and `check` have in common. */
export function minedAnswer(
  { seed }: ScanRequest,
  { items, errors, interrupted }: ScanResults,
  texts: readonly string[],
  suggested: readonly Suggestion[],
): Pick<Answer, 'text' | 'details'> {
  const toml =
    suggested.length > 0 ? [`Suggested ordeal.toml:\n\n${suggested.map((one) => one.toml).join('\n\n')}`] : []
  const targets = items.map((item) => {
    const { tried, accepted, properties, notChecked, range = null } = miningOf(item)
    const { module, name, blocked = null } = item
    return {
      module,
      name,
      tried,
      accepted,
      blocked,
      observed_range: range,
      properties: properties.map(({ name, held, checked, counterexample = null }) => ({
        name,
        held,
        checked,
        counterexample,
      })),
      not_checked: notChecked,
    }
  })
  return {
    text: [...texts, ...errors, ...toml].join('\n\n'),
    details: { seed, interrupted, errors, config_suggestions: suggested, targets },
  }
}
