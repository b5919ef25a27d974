import { ordealCommand } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import { minedAnswer, nearMisses, runMining, unblocking } from '../mining/mined-answer.ts'
import { minedText, miningOf } from '../mining/mined-text.ts'
import { counted } from '../output/counted.ts'
import { respond } from '../output/respond.ts'
import { scanRequest } from '../scan/request.ts'

const EXAMPLES = 500

/** `ordeal mine`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('mine', invocation, async (signal) => {
    const request = scanRequest(invocation, { max_examples: EXAMPLES })
    const results = await runMining(request, signal, () => ({ kind: 'mine' }))
    const { items, errors } = results
    const always = items
      .flatMap((item) => miningOf(item).properties)
      .filter(({ held, checked }) => held === checked)
    const blocked = items.filter((item) => item.blocked).length
    const findings = nearMisses(items)
    const texts = items.map((item) => minedText(`${item.module}:${item.name}`, item))
    return {
      ...minedAnswer(request, results, texts, unblocking(request, items)),
      status: errors.length > 0 || blocked === items.length ? 'error' : 'passed',
      target: invocation.operands.join(' '),
      summary: `${counted(items.length - blocked, 'export')} mined${blocked > 0 ? `, ${blocked} blocked` : ''}. Properties that always held: ${always.length}; nearly always: ${findings.length}.`,
      recommendedAction: `Mining cannot tell whether a result is right. To check that a function has a property: ${ordealCommand('check FILE:NAME -p PROPERTY')}`,
      findings,
    }
  })
}
