import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import * as v from 'valibot'

/** Claude Code, headless. It reads only its own folder, and the job says what it may write and run. */
const CLAUDE_CODE = [
  ['claude', '--print', '--output-format', 'stream-json', '--verbose', '--no-session-persistence'],
  ['--model', '{model}', '--max-budget-usd', '{max_cost}'],
  // Neither the user's settings nor a package's own CLAUDE.md may widen what it does.
  ['--restricted', '--safe-mode', '--strict-mcp-config', '--permission-mode', 'dontAsk'],
  ['--tools', 'Read,Glob,Grep,Write,Edit,Bash'],
].flat()

/** What the places in a command stand for. */
type Placeholders = Readonly<Record<'prompt' | 'model' | 'max_cost', string>>

/** The argument list that `--agent` gives as JSON, or else that of Claude Code with these tools allowed. */
export function agentCommand(json: string | undefined, allowedTools: readonly string[]): readonly string[] {
  if (json === undefined) return [...CLAUDE_CODE, '--allowedTools', ...allowedTools]
  const read = v.safeParse(v.pipe(v.string(), v.parseJson(), v.array(v.string())), json)
  const [program, ...args] = read.success ? read.output : []
  if (!program)
    throw new ConfigError(
      `--agent must be a JSON list of a program and its arguments, such as '["my-agent", "--task", "{prompt}"]'.`,
    )
  // It is started in another folder.
  return [/[\\/]/.test(program) ? resolve(program) : program, ...args]
}

/** Whether a command has a place for this value. */
export const takes = (command: readonly string[], name: keyof Placeholders): boolean =>
  command.some((arg) => arg.includes(`{${name}}`))

/** A command with its places filled in. */
export const filledIn = (command: readonly string[], values: Placeholders): string[] =>
  command.map((arg) =>
    arg.replace(/\{(prompt|model|max_cost)\}/g, (_, name: keyof Placeholders) => values[name]),
  )
