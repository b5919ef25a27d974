/** One flag of a command. */
export interface Flag {
  /** How help names the value. A switch has none. */
  value?: string
  /** One letter that also names it. */
  short?: string
  /** With `'optional'` the value may be left out, and with `'repeated'` the flag may be given again. */
  arity?: 'optional' | 'repeated'
  summary: string
}

/** What the user typed after the command's name. */
export interface Invocation {
  /** By name, without the dashes: `true` for a switch, the text for a flag with a value. */
  flags: Record<string, string | true | undefined>
  /** Every value of each flag that may be repeated. */
  lists: Record<string, string[] | undefined>
  operands: string[]
}

/** What help and the parser know of a command. Its code loads only when it runs. */
export interface Command {
  name: string
  summary: string
  /** How help names the arguments that are not flags. Left out, the command takes none. */
  operands?: string
  /** With `'passed on'`, every argument arrives unread in `operands`. */
  flags: Record<string, Flag> | 'passed on'
  /**
   * `run` is given every command, for those that describe them. It gives the exit code, or nothing
   * to leave that to the program that it started.
   */
  load(): Promise<{
    run(invocation: Invocation, all: readonly Command[]): number | undefined | Promise<number | undefined>
  }>
}

/** Commands that the help text lists under one heading. */
export interface CommandGroup {
  title: string
  commands: readonly Command[]
}
