import { ConfigError } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import { EXAMPLES, findExample } from '@ordeal/studio'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import type { Answer } from '../output/envelope.ts'
import { respond } from '../output/respond.ts'
import { requestsFor } from '../studio/choose.ts'
import { runRequests, sectionsAnswer } from '../studio/sections-answer.ts'

function list({ flags }: Invocation): Answer {
  const other = Object.keys(flags).find((flag) => flag !== 'json')
  if (other) throw new ConfigError(`ordeal example list runs nothing, so --${other} does not go with it.`)
  const width = Math.max(...EXAMPLES.map(({ id }) => id.length))
  return {
    status: 'passed',
    target: 'examples',
    summary: `${EXAMPLES.length} examples.`,
    recommendedAction: `To run one: ${ordealCommand('example run chunk-buggy')}`,
    details: { examples: EXAMPLES.map(({ id, summary, expected }) => ({ id, summary, expected })) },
    text: EXAMPLES.map(({ id, summary }) => `${id.padEnd(width)}  ${summary}`).join('\n'),
  }
}

/** `ordeal example`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('example', invocation, async (signal) => {
    const [action, id, ...rest] = invocation.operands
    if (action === 'list' && id === undefined) return list(invocation)
    if (action !== 'run' || id === undefined || rest.length > 0)
      throw new ConfigError(`Say ${ordealCommand('example list')}, or ${ordealCommand('example run <id>')}.`)
    const requests = requestsFor([{ kind: 'example', id: findExample(id).id }], invocation)
    return sectionsAnswer(
      await runRequests(requests, invocation, new CommandPlace(invocation), signal),
      signal,
    )
  })
}
