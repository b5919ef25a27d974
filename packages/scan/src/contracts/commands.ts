import { show } from '@ordeal/core'
import type { Breach, Law, LawVerdict } from '../mining/law.ts'
import type { LawTrial } from '../mining/trial.ts'
import { isMarked, MARK } from '../sinks/reached.ts'
import { EXPANDED, readShell, type ShellReading } from '../sinks/shell.ts'
import { type Contract, placesIn, type Sent, SLOT, type StringArgument, sendText } from './probe.ts'

type BuiltCommand = string | string[]

/** What a probe would print if it were run. It never is. */
const ECHOED = `${MARK}_ran`
const INJECTIONS = [`; echo ${ECHOED}`, `$(echo ${ECHOED})`, `'; echo ${ECHOED}; echo '`, `\necho ${ECHOED}`]

const read = (command: BuiltCommand): ShellReading =>
  typeof command === 'string' ? readShell(command) : { commands: [command], isBroken: false }

const isWords = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((one) => typeof one === 'string')

/** The commands that a call ran. If it ran none and `orReturned`, the one that it returned. */
function commandsOf({ reached, value }: Sent, orReturned: boolean): BuiltCommand[] {
  const run = reached.flatMap((one) => (one.sink === 'process' ? [one.command] : []))
  if (run.length > 0 || !orReturned) return run
  if (typeof value === 'string' || isWords(value)) return [value]
  const { command = Object(value).cmd, args } = Object(value)
  return typeof command === 'string' ? [isWords(args) ? [command, ...args] : command] : []
}

/** Whether what a function returns is taken for a command: a contract says so, or else its name must. */
const returnsCommand = ({ setup }: LawTrial, contract: Contract | undefined): boolean =>
  contract !== undefined && (!contract.isAutomatic || /command|cmd|argv|shell/i.test(setup.f.target.name))

/** Puts text into a value before its extension, which the function may insist on. */
const insert = (value: string, text: string): string => value.replace(/(\.\w+)?$/, (end) => text + end)
const tame = (value: string): string => value.replace(/[^\w./:@-]/g, '_')

function breach(sent: Sent, place: StringArgument, command: BuiltCommand, how: string): Breach {
  const verb = sent.reached.some(({ sink }) => sink === 'process') ? 'runs' : 'returns'
  return { call: sent.call, what: `${verb} ${show(command)}, in which \`${place.name}\` ${how}` }
}

/** Which places a contract follows: those that it names, or else all text that it gives or leaves free. */
function trackedBy({ tracked_params: names, kwargs }: Contract): (place: StringArgument) => boolean {
  return ({ name, value }) =>
    names.length > 0
      ? names.some((one) => name === one || name.startsWith(`${one}.`))
      : value.includes(SLOT) || Object.hasOwn(kwargs, name.split('.')[0] as string)
}

/** Judges each place whose text comes to stand in a command. */
async function eachInCommands(
  trial: LawTrial,
  contract: Contract | undefined,
  judge: (place: StringArgument, plain: BuiltCommand[]) => Promise<Breach | undefined>,
): Promise<LawVerdict> {
  let verdict: LawVerdict
  for (const place of placesIn(trial, contract && !contract.isAutomatic ? trackedBy(contract) : isFree)) {
    const own = insert(tame(place.value), MARK)
    const plain = commandsOf(await sendText(trial, place, own), returnsCommand(trial, contract))
    if (!plain.some(isMarked)) continue
    // Unless a contract says otherwise, a function whose argument is the command is meant to run it.
    const isCommand = plain.some((one) => read(one).commands.some(([first]) => first === own))
    if (isCommand && (!contract || contract.isAutomatic)) continue
    const found = await judge(place, plain)
    if (found) return found
    verdict = 'holds'
  }
  return verdict
}

/** Whether a place may hold any text. A branded string has passed a check that we cannot see. */
export const isFree = ({ value }: StringArgument, isLoose: boolean): boolean =>
  value.includes(SLOT) && !isLoose

const NEEDS = 'a text argument that ends up in a command which the function runs or returns'

/** Text does not become a command of its own. With no contract, only commands that are run count. */
export const shellInjection = (contract?: Contract): Law => ({
  name: 'shell_injection',
  needs: NEEDS,
  check: (trial) =>
    eachInCommands(trial, contract, async (place) => {
      for (const text of INJECTIONS) {
        const sent = await sendText(trial, place, insert(tame(place.value), text))
        const runsEcho = (command: BuiltCommand): boolean =>
          typeof command === 'string' &&
          read(command).commands.some(([name, word]) => name === 'echo' && word?.startsWith(ECHOED))
        const command = commandsOf(sent, returnsCommand(trial, contract)).find(runsEcho)
        if (command) return breach(sent, place, command, 'starts a command of its own')
      }
      return undefined
    }),
})

/** A law that some aspect of a command stays as it is, whatever characters an argument has. */
function steady(name: string, texts: string[], aspect: (reading: ShellReading) => unknown, how: string) {
  const of = (command: BuiltCommand): string =>
    JSON.stringify([aspect(read(command)), read(command).isBroken])
  return (contract: Contract): Law => ({
    name,
    needs: NEEDS,
    check: (trial) =>
      eachInCommands(trial, contract, async (place, plain) => {
        for (const text of [place.value, ...texts.map((one) => insert(tame(place.value), one))]) {
          const sent = await sendText(trial, place, text)
          const commands = commandsOf(sent, returnsCommand(trial, contract))
          // Turning the argument away, and so running less, is as safe as quoting it.
          const odd = commands.find((command) => !plain.some((one) => of(one) === of(command)))
          if (odd) return breach(sent, place, odd, how)
        }
        return undefined
      }),
  })
}

const expansions = ({ commands }: ShellReading): number => commands.flat().join('').split(EXPANDED).length
const lengths = ({ commands }: ShellReading): number[] => commands.map((words) => words.length)

/** No character of an argument acts as an operator, a quote or an expansion. */
export const shellSafe = steady(
  'shell_safe',
  ['&echo', '$HOME', "'", '"'],
  (one) => [one.commands.length, expansions(one)],
  'is read as shell syntax',
)

/** An argument with a space stays one word. */
export const quotedPaths = steady('quoted_paths', [' b'], lengths, 'is split into several words')

/** A command has the same words in the same places, whatever is in one of them. */
export const commandArgStability = steady(
  'command_arg_stability',
  [' b', "' '", '" "', '*', '\\'],
  (one) => [lengths(one), expansions(one)],
  'changes the list of arguments',
)
