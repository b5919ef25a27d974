import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { scratchFolder } from '@ordeal/io'
import { isLlmOff } from '../llm/settings.ts'
import { describeEnding, type ProgramRun, runProgram } from '../process/run-program.ts'
import { agentCommand, filledIn, takes } from './agent-command.ts'
import { costOf, hopelessRetry, lastingFailure, readEvent } from './agent-events.ts'
import type { Haul } from './hunter.ts'
import { keyHelperSettings } from './key-helper.ts'

const DEFAULT_MODEL = 'opus'
const DEFAULT_MAX_COST_USD = 5
/** Claude Code looks at its cost limit only after a turn. This much is held back for that turn, until one costs more. */
const LAST_TURN_USD = 0.25

/** How an agent is run. What is undefined has a default. */
export interface AgentOptions {
  /** An argument list, as JSON. */
  readonly agent: string | undefined
  readonly model: string | undefined
  readonly maxCostUsd: number | undefined
  readonly limitMs: number
}

/** What a command has an agent for. */
interface AgentRole {
  /** What Claude Code may write and run, in its own notation. */
  readonly allowedTools: readonly string[]
  /** How to do without an agent, as a command: "hunt with --no-agent". */
  readonly otherwise: string
}

/** One piece of work, which the agent does in `dir`. */
interface AgentTask {
  readonly prompt: string
  readonly dir: string
  readonly env: NodeJS.ProcessEnv
  readonly allowanceUsd: number
  readonly signal: AbortSignal
}

/** A coding agent whose flags have been checked. */
export interface CodingAgent {
  /** The most that one task may cost. It is 0 where nothing counts the cost. */
  readonly maxCostUsd: number
  /** By how much it is expected to pass its allowance. */
  readonly overrunUsd: number
  /** Throws a `ConfigError` if the agent cannot be started. */
  work(task: AgentTask): Promise<Omit<Haul, 'drafts'>>
}

/**
 * How an agent's run ended. Of an agent that prints no result as Claude Code does, the exit code tells.
 *
 * @param isShort It had less than a module's full allowance, so that using it up does not finish the module.
 */
export function agentOutcome(run: ProgramRun, isShort: boolean): Omit<Haul, 'drafts' | 'logs'> {
  const events = run.stdout.split('\n').flatMap((line) => readEvent(line) ?? [])
  const result = events.findLast((event) => event.type === 'result')
  const costUsd = costOf(events)
  const obstacle = lastingFailure(events)
  if (obstacle) return { status: 'failed', note: obstacle, costUsd, obstacle }
  // An agent that is stopped may still print a result, which then tells only its cost.
  if (run.ending.kind === 'timed out')
    return { status: 'timed_out', note: `The agent ${describeEnding(run)}`, costUsd }
  if (result?.subtype === 'error_max_budget_usd')
    return isShort
      ? { status: 'failed', note: 'The agent used up the rest of --max-total-cost.', costUsd }
      : { status: 'done', note: 'The agent stopped at the cost limit.', costUsd }
  if (result && (result.is_error || result.subtype !== 'success')) {
    const why = result.errors.join('; ') || result.result || result.subtype
    return { status: 'failed', note: `The agent failed: ${why}`, costUsd }
  }
  if (result || (run.ending.kind === 'exited' && run.ending.code === 0))
    return { status: 'done', note: '', costUsd }
  return { status: 'failed', note: `The agent ${describeEnding(run)}`, costUsd }
}

/** Runs Claude Code with the user's key helper, if there is one. That goes in a file, as a command line is public. */
async function withKeyHelper(run: (flags: string[]) => Promise<ProgramRun>): Promise<ProgramRun> {
  const settings = keyHelperSettings()
  if (settings === undefined) return run([])
  const folder = scratchFolder('agent')
  const file = join(folder.path, 'settings.json')
  writeFileSync(file, settings)
  return run(['--settings', file]).finally(folder.remove)
}

/** Claude Code, or the agent that `--agent` names. */
export function codingAgent(options: AgentOptions, { allowedTools, otherwise }: AgentRole): CodingAgent {
  const { agent, model, maxCostUsd, limitMs } = options
  if (isLlmOff())
    throw new ConfigError(`ORDEAL_LLM_OFF is set, so no agent is run. Unset it, or ${otherwise}.`)
  const template = agentCommand(agent, allowedTools)
  if (model !== undefined && !takes(template, 'model'))
    throw new ConfigError('--model would do nothing, as --agent has no {model} in it.')
  if (maxCostUsd !== undefined && !takes(template, 'max_cost'))
    throw new ConfigError('--max-cost would do nothing, as --agent has no {max_cost} in it.')
  const fullUsd = takes(template, 'max_cost') ? (maxCostUsd ?? DEFAULT_MAX_COST_USD) : 0
  const isClaudeCode = agent === undefined
  return {
    maxCostUsd: fullUsd,
    overrunUsd: isClaudeCode ? LAST_TURN_USD : 0,
    async work({ prompt, dir, env, allowanceUsd, signal }) {
      const values = { prompt, model: model ?? DEFAULT_MODEL, max_cost: String(allowanceUsd) }
      const input = takes(template, 'prompt') ? undefined : prompt
      const [program = '', ...args] = filledIn(template, values)
      let obstacle: string | undefined
      const start = (flags: string[]): Promise<ProgramRun> =>
        runProgram({
          command: [program, ...flags, ...args],
          ...{ input, cwd: dir, env, limitMs, signal },
          // After a SIGTERM Claude Code prints no result, and so no cost.
          stopSignal: isClaudeCode ? 'SIGINT' : undefined,
          stopsAt(line) {
            obstacle ??= hopelessRetry(readEvent(line), limitMs)
            return obstacle !== undefined
          },
        })
      const run = await (isClaudeCode ? withKeyHelper(start) : start([]))
      if (run.ending.kind === 'not started')
        throw new ConfigError(
          `The agent ${describeEnding(run)}. Install it, name another with --agent, or ${otherwise}.`,
        )
      return {
        ...agentOutcome(run, allowanceUsd < fullUsd),
        ...(obstacle && { status: 'failed', note: obstacle, obstacle }),
        logs: { '.jsonl': run.stdout, '.log': run.stderr },
      }
    },
  }
}
