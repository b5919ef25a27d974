import { ConfigError, didYouMean, ordealCommand } from '@ordeal/config'
import { parseArguments } from './arguments.ts'
import type { Command } from './command.ts'
import { COMMAND_GROUPS, COMMANDS } from './command-list/index.ts'
import { exitWith, WRONG_USAGE } from './exit.ts'
import { commandHelp, overview } from './help.ts'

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
  return invocation.flags.help ? print(commandHelp(command)) : (await command.load()).run(invocation)
}

/** Runs `ordeal <args>` and sets the exit code. */
export function main(args: string[], version: string): Promise<void> {
  return exitWith(() => dispatch(args, version))
}
