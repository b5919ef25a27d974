import { parseArgs } from 'node:util'
import { ConfigError, didYouMean } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import type { Command, Flag, Invocation } from './command.ts'

/** Reads a command's arguments. Every command that has flags of its own also has `--help`. */
export function parseArguments(command: Command, args: string[]): Invocation {
  if (command.flags === 'passed on') return { flags: {}, lists: {}, operands: args }
  const known = new Map<string, Flag>(
    Object.entries({ ...command.flags, help: { summary: '', value: undefined, short: 'h' } }),
  )
  const options = Object.fromEntries(
    [...known].map(([name, flag]) => [
      name,
      { type: flag.value ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) } as const,
    ]),
  )
  const refuse = (problem: string): never => {
    throw new ConfigError(`${problem} See ${ordealCommand(`${command.name} --help`)}.`)
  }
  const invocation: Invocation = { flags: {}, lists: {}, operands: [] }
  // The parser would take the next flag for the value that is left out.
  const isBare = (word: string, at: number): boolean =>
    known.get(word.slice(2))?.arity === 'optional' &&
    word.startsWith('--') &&
    (args[at + 1] ?? '-').startsWith('-')
  for (const word of args.filter(isBare)) invocation.flags[word.slice(2)] = true
  for (const token of parseArgs({
    args: args.filter((word, at) => !isBare(word, at)),
    options,
    strict: false,
    tokens: true,
  }).tokens) {
    if (token.kind === 'positional') {
      if (!command.operands)
        refuse(`ordeal ${command.name} takes no argument, but got ${JSON.stringify(token.value)}.`)
      invocation.operands.push(token.value)
    } else if (token.kind === 'option') {
      const { name } = token
      const flag = known.get(name)
      const spellings = [...known.keys()].map((each) => `--${each}`)
      if (!flag)
        refuse(`${token.rawName} is not a flag of ordeal ${command.name}.${didYouMean(name, spellings)}`)
      const missing = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'))
      if (flag?.value && missing) refuse(`--${name} needs a value: --${name} ${flag.value}.`)
      if (!flag?.value && !missing) refuse(`--${name} takes no value.`)
      invocation.flags[name] = token.value ?? true
      if (flag?.arity === 'repeated')
        invocation.lists[name] = [...(invocation.lists[name] ?? []), token.value as string]
    }
  }
  return invocation
}
