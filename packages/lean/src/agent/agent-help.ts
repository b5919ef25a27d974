import { cpSync, existsSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import {
  type AgentOptions,
  Budget,
  type CodingAgent,
  codingAgent,
  withoutKey,
  writtenFiles,
} from '@ordeal/agent'
import { ConfigError } from '@ordeal/errors'
import { writeFileAtomic } from '@ordeal/files'
import { scratchFolder } from '@ordeal/io'
import { type Lake, quoted } from '../project/lake.ts'

const ALLOWED_TOOLS = ['Edit(./Model/*.lean)', 'Edit(./Theorems/*.lean)', 'Bash(lake build *)']
/** What the agent's copy of the project starts with. The library comes already built. */
const COPIED = [
  ...['lakefile.toml', 'lean-toolchain', 'lake-manifest.json', 'Js.lean', 'Js', 'Model'],
  ...['.lake/build/lib/lean', '.lake/build/ir'],
]

/** One file for an agent to work on. */
interface AgentErrand {
  prompt: string
  /** From the project's folder. */
  path: string
  /** That file as the agent is to find it, and others to read. */
  files: Record<string, string>
}

/** The file as the agent left it, or else why there is none. `isSpent` means that it was never asked. */
export type AgentReply = { text: string } | { note: string; isSpent?: boolean }

/** A coding agent that works in a copy of the project. Of all that it does there, only one file is taken. */
export class AgentHelp {
  /** It is asked again where it has failed on the same task before. */
  readonly retriesFailures: boolean
  costUsd = 0
  /** What would fail every further task too, such as a refused key. */
  obstacle: string | undefined
  private readonly agent: CodingAgent
  private readonly budget: Budget
  private readonly limitMs: number

  constructor(options: AgentOptions & { maxTotalCostUsd: number | undefined; retriesFailures: boolean }) {
    this.agent = codingAgent(options, { allowedTools: ALLOWED_TOOLS, otherwise: 'leave out --agent' })
    if (options.maxTotalCostUsd !== undefined && this.agent.maxCostUsd === 0)
      throw new ConfigError('--max-total-cost cannot be held, as --agent has no {max_cost} in it.')
    this.budget = new Budget(options.maxTotalCostUsd ?? Infinity, this.agent.overrunUsd)
    this.retriesFailures = options.retriesFailures
    this.limitMs = options.limitMs
  }

  async ask(lake: Lake, errand: AgentErrand): Promise<AgentReply> {
    let reply: AgentReply | undefined
    await this.budget.spend(this.agent.maxCostUsd, async (allowanceUsd) => {
      if (this.obstacle) return 0
      const folder = scratchFolder('lean-agent')
      const done = await this.work(lake, errand, folder.path, allowanceUsd).finally(folder.remove)
      reply = done.reply
      this.costUsd += done.costUsd
      return done.costUsd
    })
    this.obstacle ??= reply ? undefined : '--max-total-cost is used up.'
    return reply ?? { note: `The agent was not asked. ${this.obstacle}`, isSpent: true }
  }

  private async work(
    lake: Lake,
    errand: AgentErrand,
    dir: string,
    allowanceUsd: number,
  ): Promise<{ reply: AgentReply; costUsd: number }> {
    const { path, files } = errand
    // Other functions are being built meanwhile, so only the library's part of the build is copied.
    const filter = (from: string): boolean =>
      !/\.lake.build.*[\\/](Model|Runner|Theorems)\b|\.tmp$/.test(from.slice(lake.dir.length))
    for (const name of COPIED.filter((one) => existsSync(join(lake.dir, one))))
      cpSync(join(lake.dir, name), join(dir, name), { recursive: true, filter })
    for (const [name, text] of Object.entries(files)) writeFileAtomic(join(dir, name), text)
    const prompt = `${errand.prompt}\nNobody is there to answer a question. You will be stopped after ${this.limitMs / 1000} seconds, so save your work as you go.\n`
    const env = { ...process.env, PATH: dirname(lake.program) + delimiter + process.env.PATH }
    const outcome = await this.agent.work({ prompt, dir, env, allowanceUsd, signal: lake.signal })
    const { costUsd = allowanceUsd, obstacle, logs } = outcome
    const log = join(lake.dir, '.lake/ordeal/agent', path.replace(/\.lean$/, ''))
    for (const [ending, text] of Object.entries(logs))
      if (text) writeFileAtomic(log + ending, withoutKey(text))
    this.obstacle ??= obstacle
    const text = writtenFiles(dir, path)[0]?.text.replaceAll('\r\n', '\n')
    if (text !== undefined && text !== files[path]) return { reply: { text: withoutKey(text) }, costUsd }
    const note = quoted(withoutKey(outcome.note)) || 'The agent left the file as it was.'
    return { reply: { note, isSpent: obstacle !== undefined }, costUsd }
  }
}
