import { availableParallelism } from 'node:os'
import { ConfigError, dollars, explorerFields, integer, parseFlag, seconds } from '@ordeal/config'
import { AgentHelp, formalize } from '@ordeal/lean'
import { ordealCommand } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import type { Answer } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { projectConfig, seedOf } from '../scan/request.ts'
import { formalizedAnswer } from './formalized-answer.ts'

const INPUTS = { least: 200, usual: 500, most: 100_000 }
const DEFAULT_SECONDS = { lean: 120, proof: 20, agent: 600 }
/** Each Lean process takes about half a gigabyte. */
const MOST_DEFAULT_WORKERS = 4
const PROGRESS_EVERY_MS = 10_000
const AGENT_FLAGS = ['model', 'agent-time', 'max-cost', 'max-total-cost', 'retry-failures']

function agentOf({ flags }: Invocation): AgentHelp | undefined {
  if (flags.agent === undefined) {
    const idle = AGENT_FLAGS.find((flag) => flags[flag] !== undefined)
    if (idle) throw new ConfigError(`--${idle} applies only to an agent. Leave it out, or add --agent.`)
    return undefined
  }
  return new AgentHelp({
    agent: flags.agent === true ? undefined : flags.agent,
    model: typeof flags.model === 'string' ? flags.model : undefined,
    limitMs: 1000 * (parseFlag(flags, 'agent-time', seconds()) ?? DEFAULT_SECONDS.agent),
    maxCostUsd: parseFlag(flags, 'max-cost', dollars()),
    maxTotalCostUsd: parseFlag(flags, 'max-total-cost', dollars()),
    retriesFailures: flags['retry-failures'] === true,
  })
}

/** `ordeal formalize <target...>`. */
export async function formalizeTargets(
  invocation: Invocation,
  outDir: string,
  signal: AbortSignal,
): Promise<Answer> {
  const { flags, operands } = invocation
  const agent = agentOf(invocation)
  if (operands.length === 0)
    throw new ConfigError(`Name what to formalize, such as: ${ordealCommand('formalize src/maths.ts')}`)
  if (flags['no-proofs'] && flags['proof-time'])
    throw new ConfigError('Give --no-proofs or --proof-time, not both.')
  const cores = availableParallelism()
  const progress = new Progress(PROGRESS_EVERY_MS)
  const formalized = await formalize({
    ...{ operands, outDir, agent, signal },
    config: projectConfig(invocation),
    seed: seedOf(flags),
    workers:
      (parseFlag(flags, 'workers', explorerFields.workers) ?? Math.min(cores, MOST_DEFAULT_WORKERS)) || cores,
    includePrivate: flags['include-private'] === true,
    inputs: parseFlag(flags, 'inputs', integer(INPUTS.least, INPUTS.most)) ?? INPUTS.usual,
    limitMs: 1000 * (parseFlag(flags, 'time-limit', seconds()) ?? DEFAULT_SECONDS.lean),
    proofSeconds: flags['no-proofs']
      ? 0
      : (parseFlag(flags, 'proof-time', seconds()) ?? DEFAULT_SECONDS.proof),
    onProgress: (line) => progress.update(line),
  }).finally(() => progress.clear())
  return formalizedAnswer(formalized, { invocation, outDir, agent, interrupted: signal.aborted })
}
