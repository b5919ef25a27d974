import { ConfigError, didYouMean } from '@ordeal/config'
import { findUp } from '@ordeal/files'
import { OLDEST_VITEST, ordealCommand, versionProblem } from '@ordeal/project'
import { parseArguments } from './arguments.ts'
import type { Command, Invocation } from './command.ts'
import { COMMAND_GROUPS, COMMANDS } from './command-list/index.ts'
import { exitWith, WRONG_USAGE } from './exit.ts'
import { commandHelp, overview } from './help.ts'
import { respond } from './output/respond.ts'

function findCommand(name: string): Command {
  const command = COMMANDS.find((each) => each.name === name)
  if (command) return command
  const hint = /^--(chaos|buggify)/.test(name)
    ? ` Did you mean ${ordealCommand(`vitest ${name}`)}?`
    : didYouMean(name, [...COMMANDS.map((each) => each.name), '--help', '--version'])
  throw new ConfigError(`${name} is not a command.${hint} See ${ordealCommand('--help')}.`)
}

function print(text: string): number {
  console.log(text)
  return 0
}

/** These load no fast-check. Under `ordeal vitest`, the plugin checks Vitest. */
const UNCHECKED = ['link', 'vitest']
const WITHOUT_VITEST = ['catalog', 'skill', 'score', 'example']

/** Versions are checked before the command is loaded, as an unfit fast-check throws on import. */
async function start(command: Command, invocation: Invocation): Promise<number | undefined> {
  const { name } = command
  const project = findUp(process.cwd(), 'package.json') ?? process.cwd()
  const vitest = WITHOUT_VITEST.includes(name) ? undefined : OLDEST_VITEST.commands
  const problem = !UNCHECKED.includes(name) && versionProblem(project, { vitest, fastCheck: true })
  if (problem) return respond(name, invocation, () => Promise.reject(new ConfigError(problem)))
  return (await command.load()).run(invocation, COMMANDS)
}

async function dispatch([first, ...rest]: string[], version: string): Promise<number | undefined> {
  if (first === undefined) {
    console.error(overview(COMMAND_GROUPS))
    return WRONG_USAGE
  }
  if (first === '--version' || first === '-v') return print(version)
  if (first === '--help' || first === '-h' || first === 'help') {
    return print(rest[0] === undefined ? overview(COMMAND_GROUPS) : commandHelp(findCommand(rest[0])))
  }
  const command = findCommand(first)
  const invocation = parseArguments(command, rest)
  return invocation.flags.help ? print(commandHelp(command)) : start(command, invocation)
}

/** Runs `ordeal <args>` and sets the exit code. */
export function main(args: string[], version: string): Promise<void> {
  return exitWith(() => dispatch(args, version))
}
