import { ConfigError } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'
import {
  EXPANDED,
  findModules,
  type Implementation,
  type ModulePlan,
  readShell,
  splitCOperand,
  splitOperand,
} from '@ordeal/scan'
import type { Invocation } from '../command.ts'

const PROGRAM = 'run:'

const isProgram = (operand: string): boolean => operand.startsWith(PROGRAM)

/** Reads `run:python3 port.py`. Quotes group words, and nothing else of a shell's applies. */
function programOf(operand: string): Implementation {
  const line = operand.slice(PROGRAM.length)
  // A backslash is part of a path on Windows.
  const { commands, isBroken } = readShell(process.platform === 'win32' ? line.replaceAll('\\', '/') : line)
  const [command] = commands
  const redirects = /[<>]/.test(line.replace(/'[^']*'|"[^"]*"/g, ''))
  if (command && commands.length === 1 && !isBroken && !redirects && !command.join().includes(EXPANDED))
    return { kind: 'program', label: operand, command, cwd: process.cwd() }
  throw new ConfigError(
    `"${operand}" must be one program and its arguments, such as "run:python3 port.py". No shell reads it, so put pipes, variables and globs in a script.`,
  )
}

function moduleOf(operand: string): Implementation {
  const { file, name } = splitOperand(operand)
  const sources = findModules(file, process.cwd())
  if (typeof sources === 'string')
    throw new ConfigError(`"${file}" ${sources} For a program, write "${PROGRAM}${file}".`)
  const [source, second] = sources
  if (!source || second) throw new ConfigError(`"${file}" holds ${sources.length} modules. Name one.`)
  return { kind: 'module', file: source.id, name, isPackage: source.kind === 'package' }
}

/**
 * The two sides, and the operand whose signatures give the inputs: the first that is a module. Where there is none,
 * a side of C gives the inputs. `c` builds such a side.
 */
export async function readSides(
  { operands, flags }: Invocation,
  c: { open(operand: string, withStatic: boolean): Promise<Implementation> } | undefined,
): Promise<{ typed: string | undefined; sides: [Implementation, Implementation] }> {
  const [a, b] = operands
  if (a === undefined || b === undefined || operands.length > 2)
    throw new ConfigError(
      `Name two implementations, such as: ${ordealCommand('diff src/old.ts src/new.ts')}, or with quotes: ${ordealCommand('diff src/gcd.ts "run:python3 gcd.py"')}`,
    )
  const lead = operands.findIndex((operand) => !isProgram(operand) && !splitCOperand(operand))
  const source = operands[lead] ?? operands.find(splitCOperand)
  if (!source && typeof flags.types !== 'string')
    throw new ConfigError(
      'Both sides are programs, so there are no types to generate inputs from. Declare the functions in a file, and name it: --types api.ts',
    )
  if (source && flags.types)
    throw new ConfigError(
      `--types is needed only when both sides are programs. Leave it out: the types come from ${source}.`,
    )
  const side = async (operand: string, at: number): Promise<Implementation> => {
    if (at === lead) return { kind: 'scanned' }
    if (c && splitCOperand(operand)) return c.open(operand, flags['include-private'] === true)
    return isProgram(operand) ? programOf(operand) : moduleOf(operand)
  }
  return { typed: source ? operands[lead] : String(flags.types), sides: [await side(a, 0), await side(b, 1)] }
}

/** Refuses a pairing that the signatures show to be ambiguous. */
export function checkPairing(
  plans: readonly ModulePlan[],
  typed: string,
  sides: readonly Implementation[],
): void {
  if (plans.length > 1) throw new ConfigError(`"${typed}" holds ${plans.length} modules. Name one.`)
  const other = sides.find((side) => side.kind === 'module' || side.kind === 'imported')
  if (other?.name === undefined) return
  const [target, second] = plans[0]?.targets ?? []
  if (second)
    throw new ConfigError(
      `"${typed}" names several functions, and the other side names one. Name one on both sides, or on neither.`,
    )
  const [, method] = other.name.split('.')
  if (method !== target?.member?.name)
    throw new ConfigError(
      `${target?.name} cannot be compared with ${other.name}. A method needs a method of the same name.`,
    )
}
