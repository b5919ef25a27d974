import { consult, type ExplainLlmOptions, type Explanation, printableLines } from '@ordeal/agent'
import { ConfigError } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import colors from 'picocolors'
import { llmOptions } from '../agent/llm-flags.ts'
import { savedFailure } from '../agent/saved-failure.ts'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { respond } from '../output/respond.ts'

function wantedLlm(invocation: Invocation, place: CommandPlace): ExplainLlmOptions | undefined {
  const { flags, lists } = invocation
  if (flags.llm || flags['dry-run']) {
    const sources = lists.source?.map((path) => place.resolve(path))
    return { ...llmOptions(invocation), sources, dryRun: flags['dry-run'] === true }
  }
  const idle = ['model', 'effort', 'timeout', 'source'].find((flag) => flags[flag] !== undefined)
  if (idle) throw new ConfigError(`--${idle} is for asking a model. Add --llm, or --dry-run.`)
  return undefined
}

function llmText({ llm, request }: Explanation, isDryRun: boolean): string | undefined {
  if (!request) return undefined
  if (isDryRun) {
    const { system, messages, ...settings } = request
    const blocks = [...system, ...messages.flatMap(({ content }) => content)].map(
      ({ text, cache_control }, at) =>
        `${colors.bold(`--- Part ${at + 1}${cache_control ? ', cached' : ''} ---`)}\n${printableLines(text)}`,
    )
    return [`Nothing was sent. --llm sends these parts, with ${JSON.stringify(settings)}`, ...blocks].join(
      '\n\n',
    )
  }
  if (llm.status === 'ok')
    return `${colors.bold(printableLines(`Written by ${llm.model}, and not checked:`))}\n\n${printableLines(llm.text)}`
  const what = llm.status === 'skipped' ? 'No model was asked' : 'The model gave no explanation'
  return colors.yellow(printableLines(`${what}: ${llm.reason}`))
}

/** `ordeal explain`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('explain', invocation, async (signal) => {
    const [target, ...more] = invocation.operands
    if (target === undefined || more.length > 0)
      throw new ConfigError(
        `Name one failure, by its id or its file. ${ordealCommand('seeds')} lists the saved ones.`,
      )
    const place = new CommandPlace(invocation)
    const llm = wantedLlm(invocation, place)
    const { root, account, answer } = await savedFailure(target, place, signal)
    const explanation = await consult(root, account, llm && { ...llm, signal })
    const text = [explanation.analysis, llmText(explanation, llm?.dryRun === true)]
    return { ...answer, target, text: text.filter(Boolean).join('\n\n'), details: explanation }
  })
}
