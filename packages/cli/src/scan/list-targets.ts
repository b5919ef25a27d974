import { printable } from '@ordeal/core'
import { listTargets, objectHints } from '@ordeal/scan'
import { objectSuggestions, planSelection, type ScanRequest } from '@ordeal/vitest'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { supportFile } from './request.ts'

/** What `--list-targets` says. None of the scanned code is run. */
export async function targetsAnswer(request: ScanRequest, target: string): Promise<Answer> {
  const plans = await planSelection(request)
  const targets = plans.flatMap((plan) => listTargets(plan, request.config))
  const lines = targets.flatMap(({ module, name, kind, signature, needs }, index) => [
    ...(targets[index - 1]?.module === module ? [] : [module]),
    printable(`  ${kind.padEnd(8)}  ${name}${signature}${needs ? `  [needs a fixture for ${needs}]` : ''}`),
  ])
  const stuck = targets.filter(({ needs }) => needs).length
  const summary = `${counted(targets.length, 'target')}${stuck > 0 ? `, ${stuck} in need of a fixture` : ''}.`
  const objects = objectHints(plans, request.config)
  const suggestions = objectSuggestions(objects, supportFile(request.config.root))
  const toml = suggestions.map((one) => one.toml)
  const text = [lines.join('\n'), ...(toml.length > 0 ? ['Suggested ordeal.toml:', ...toml] : [])].join(
    '\n\n',
  )
  return {
    status: 'passed',
    target,
    summary,
    text,
    details: { targets, objects, config_suggestions: suggestions },
  }
}
