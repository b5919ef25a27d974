import { ConfigError } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import { planSelection } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { minedAnswer, nearMisses, onlyTarget, runMining, unblocking } from '../mining/mined-answer.ts'
import { minedText, miningOf } from '../mining/mined-text.ts'
import { respond } from '../output/respond.ts'
import { scanRequest } from '../scan/request.ts'

/** `ordeal mine-pair`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('mine-pair', invocation, async (signal) => {
    const { operands } = invocation
    const [f, g] = operands
    if (f === undefined || g === undefined || operands.length > 2)
      throw new ConfigError(
        `Name two functions, such as: ${ordealCommand('mine-pair src/url.ts:encode src/url.ts:decode')}`,
      )
    const request = scanRequest({ ...invocation, operands: [f] })
    const other = onlyTarget(await planSelection(scanRequest({ ...invocation, operands: [g] })), g)
    const results = await runMining(request, signal, (plans) => {
      onlyTarget(plans, f)
      return { kind: 'pair', other }
    })
    const { items } = results
    const properties = items.flatMap((item) => miningOf(item).properties)
    const always = properties.filter(({ held, checked }) => held === checked).map(({ name }) => name)
    const texts = items.map((item) => minedText(`${item.name} and ${other.target.name}`, item))
    return {
      ...minedAnswer(request, results, texts, unblocking(request, items)),
      status: properties.length > 0 ? 'passed' : 'error',
      target: operands.join(' '),
      summary:
        properties.length > 0
          ? `Always held: ${always.join(', ') || 'none'}.`
          : 'No relation between the two functions could be checked.',
      findings: nearMisses(items),
    }
  })
}
