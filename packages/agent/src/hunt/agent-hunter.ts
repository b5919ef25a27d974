import { mkdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { huntInstructions } from '../skill/skill-text.ts'
import { type AgentOptions, codingAgent } from './coding-agent.ts'
import { type Hunter, REPORTS } from './hunter.ts'
import { writtenFiles } from './written-files.ts'

const ALLOWED_COMMANDS = ['scan', 'mine', 'explore', 'explain', 'catalog', 'vitest run']
/** A hunter writes only tests and reports, and runs only ordeal. */
const ALLOWED_TOOLS = [
  'Edit(./*.test.ts)',
  'Edit(./bug_reports/*.md)',
  ...ALLOWED_COMMANDS.map((name) => `Bash(ordeal ${name} *)`),
]

const promptFor = (module: string, limitMs: number): string =>
  `${huntInstructions(module)}
## This run

Nobody is there to answer a question. The package is in \`node_modules\`, unless it is built into Node. Run \`ordeal\` by that name, one command at a time, and keep your test files in this folder. You will be stopped after ${limitMs / 1000} seconds, so write each report as soon as you are sure of it. Its reproduction will be run on a fresh install, and the report ranked last unless that fails.
`

/** Hunts with a coding agent. */
export function agentHunter(options: AgentOptions): Hunter {
  const agent = codingAgent(options, { allowedTools: ALLOWED_TOOLS, otherwise: 'hunt with --no-agent' })
  return {
    name: 'agent',
    maxCostUsd: agent.maxCostUsd,
    overrunUsd: agent.overrunUsd,
    async hunt({ module, workspace, dir, allowanceUsd, signal }) {
      const prompt = promptFor(module, options.limitMs)
      mkdirSync(join(dir, 'bug_reports'))
      const outcome = await agent.work({ prompt, dir, env: workspace.agentEnv, allowanceUsd, signal })
      const drafts = writtenFiles(dir, REPORTS).map(
        ({ path, text }) => ({ name: basename(path, '.md'), text, strength: 'claim' }) as const,
      )
      return { ...outcome, drafts }
    },
  }
}
