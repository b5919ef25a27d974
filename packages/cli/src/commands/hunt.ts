import { resolve } from 'node:path'
import { agentHunter, type Hunter, hunt, readManifest, scanHunter } from '@ordeal/agent'
import { ConfigError, dollars, integer, parseFlag, seconds } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import { callLine, huntAnswer } from '../agent/hunt-answer.ts'
import type { Invocation } from '../command.ts'
import { parseShard } from '../explorer/search-plan.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'

const DEFAULT_SECONDS = { agent: 900, scan: 30 }

function chosenHunter({ flags }: Invocation): Hunter {
  const text = (name: string): string | undefined =>
    typeof flags[name] === 'string' ? flags[name] : undefined
  const limit = parseFlag(flags, 'time-limit', seconds())
  if (flags['no-agent']) {
    const idle = ['agent', 'model', 'max-cost', 'max-total-cost'].find((flag) => flags[flag] !== undefined)
    if (idle)
      throw new ConfigError(`--${idle} applies only to an agent. Leave it out, or leave out --no-agent.`)
    return scanHunter(1000 * (limit ?? DEFAULT_SECONDS.scan))
  }
  const hunter = agentHunter({
    agent: text('agent'),
    model: text('model'),
    maxCostUsd: parseFlag(flags, 'max-cost', dollars()),
    limitMs: 1000 * (limit ?? DEFAULT_SECONDS.agent),
  })
  if (flags['max-total-cost'] !== undefined && hunter.maxCostUsd === 0)
    throw new ConfigError(
      '--max-total-cost cannot be enforced, because the --agent command has no {max_cost} placeholder.',
    )
  return hunter
}

/** `ordeal hunt`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('hunt', invocation, async (signal) => {
    const { flags, operands } = invocation
    const [manifest, ...more] = operands
    if (manifest === undefined || more.length > 0)
      throw new ConfigError(`Name one manifest: ${ordealCommand('hunt packages.json')}`)
    const { index, count } = parseShard(String(flags.shard ?? '1/1'))
    const progress = new Progress(0)
    const halt = new AbortController()
    const results = await hunt({
      hunter: chosenHunter(invocation),
      packages: readManifest(manifest).filter((_, at) => at % count === index - 1),
      outDir: resolve(String(flags['out-dir'] ?? 'results')),
      workers: parseFlag(flags, 'max-workers', integer(1, 256)) ?? 1,
      maxTotalCostUsd: parseFlag(flags, 'max-total-cost', dollars()) ?? Infinity,
      retriesFailures: flags['retry-failures'] === true,
      signal: AbortSignal.any([signal, halt.signal]),
      onObstacle: (reason) => halt.abort(reason),
      onCall: (call) => progress.say(callLine(call)),
    })
    return huntAnswer(manifest, results, signal.aborted, halt.signal.reason)
  })
}
