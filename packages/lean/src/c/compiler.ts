import { existsSync } from 'node:fs'
import { keepTail, launch } from '@ordeal/io'
import { readShell } from '@ordeal/scan'

const LIMIT_MS = 120_000
const MAX_MESSAGES_LENGTH = 200_000
const MAX_QUOTED_ERRORS = 3

/** Why some C could not be read or built, in whole sentences. */
export class BuildError extends Error {}

/** The words of `CC`, such as `ccache gcc`, or else `cc`. */
function compilerCommand(): string[] {
  const given = process.env.CC?.trim()
  if (!given) return ['cc']
  return existsSync(given) ? [given] : (readShell(given).commands[0] ?? [given])
}

function errorsIn(messages: string): string {
  const lines = messages.split('\n').map((line) => line.trim())
  const errors = lines.filter((line) => /\berror\b|undefined|multiple definition|cannot find/i.test(line))
  return (errors.length > 0 ? errors : lines.filter(Boolean)).slice(0, MAX_QUOTED_ERRORS).join(' ')
}

/** Runs the user's C compiler. */
export class CCompiler {
  readonly name: string
  private readonly command = compilerCommand()
  private readonly signal: AbortSignal | undefined

  constructor(signal?: AbortSignal) {
    this.name = this.command.join(' ')
    this.signal = signal
  }

  /** If the compiler fails, this throws a `BuildError` that starts with `failure`, such as "a.c does not compile". */
  async run(args: readonly string[], cwd: string, failure: string): Promise<void> {
    const { child, ended } = launch({
      command: [...this.command, ...args],
      stdio: ['ignore', 'ignore', 'pipe'],
      ...{ cwd, limitMs: LIMIT_MS, signal: this.signal },
    })
    const messages = keepTail(child.stderr, MAX_MESSAGES_LENGTH)
    const ending = await ended
    if (ending.kind === 'not started')
      throw new BuildError(
        `There is no C compiler: "${this.name}" could not be started. Install gcc or clang, or name yours in the variable CC.`,
      )
    if (ending.kind === 'timed out')
      throw new BuildError(`${failure}: ${this.name} did not finish within ${LIMIT_MS / 1000} s.`)
    if (ending.kind !== 'exited') throw new BuildError(`${failure}: ${this.name} was interrupted.`)
    if (ending.code !== 0)
      throw new BuildError(`${failure}: ${errorsIn(messages()) || `${this.name} ended with ${ending.code}.`}`)
  }
}
