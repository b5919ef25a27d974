import { describeEnding, type ProgramRun, runProgram } from '@ordeal/agent'
import { shortened } from '@ordeal/errors'
import * as v from 'valibot'

const MAX_MEMORY_MB = 8192
const MAX_QUOTED = 400
/** Lean prints this after each piece of a file, which shows how far it has come. */
const MARK = 'ordeal: next piece'
/** Lean does not flush its output to a pipe. This follows each mark, and pushes it out of the buffer. */
const PADDING = ' '.repeat(2 ** 14 + 1)

const MESSAGE = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ severity: v.string(), data: v.string(), pos: v.object({ line: v.number() }) }),
)

/** An error, a warning or some output of Lean's. */
export interface LeanMessage {
  isError: boolean
  text: string
  line: number
}

/** What Lean said of some source, or why it did not get to the end of it. */
export type Elaborated = { messages: LeanMessage[] } | { problem: string }

/** A message on one line, cut short. */
export const quoted = (text: string): string => shortened(text.replace(/\s+/g, ' ').trim(), MAX_QUOTED)

/** Runs Lake and Lean in one project, always within a time limit. */
export class Lake {
  readonly program: string
  readonly dir: string
  /** For building one function's files, or for reading one file. */
  readonly limitMs: number
  readonly signal: AbortSignal

  constructor(program: string, dir: string, limitMs: number, signal: AbortSignal) {
    this.program = program
    this.dir = dir
    this.limitMs = limitMs
    this.signal = signal
  }

  /** Builds modules, or finds them built. Gives the reason if that fails. */
  async build(targets: readonly string[], limitMs = this.limitMs): Promise<string | undefined> {
    const { program, dir, signal } = this
    const command = [program, 'build', '--no-ansi', ...targets]
    const run = await runProgram({ command, cwd: dir, env: process.env, limitMs, signal })
    if (run.ending.kind === 'exited' && run.ending.code === 0) return undefined
    const error = /^error: (.*(?:\n(?!error:|warning:|info:|trace:|[✖✔⚠ℹ]|Some required).*)*)/m.exec(
      run.stdout,
    )
    return error && run.ending.kind === 'exited'
      ? `Lean rejects it: ${quoted(error[1] ?? '')}`
      : troubleOf(run, limitMs)
  }

  /**
   * Has Lean read a head and then some pieces, each within its own time limit. After a piece that hangs or
   * crashes, Lean is started again on the rest. `head` has what it said of the head.
   */
  async elaborate(
    head: string,
    pieces: readonly string[],
    limitEachMs = this.limitMs,
  ): Promise<{ head: Elaborated; pieces: Elaborated[] }> {
    const [first, ...done] = await this.elaborateOnce([head, ...pieces], limitEachMs)
    const said = first as Elaborated
    if ('problem' in said) return { head: said, pieces: pieces.map(() => said) }
    const left = pieces.slice(done.length)
    const rest = left.length > 0 ? (await this.elaborate(head, left, limitEachMs)).pieces : []
    return { head: said, pieces: [...done, ...rest] }
  }

  /** Gives a result for each piece up to and including the first that Lean did not finish. */
  private async elaborateOnce(pieces: readonly string[], limitEachMs: number): Promise<Elaborated[]> {
    const results: Elaborated[] = []
    const late = new AbortController()
    let messages: LeanMessage[] = []
    let timer = setTimeout(() => late.abort(), this.limitMs)
    const hear = (line: string): false => {
      const read = v.safeParse(MESSAGE, line)
      if (!read.success || read.output.data === PADDING) return false
      const { severity, data, pos } = read.output
      if (data !== MARK) messages.push({ isError: severity === 'error', text: data, line: pos.line })
      else {
        results.push({ messages })
        messages = []
        clearTimeout(timer)
        timer = setTimeout(() => late.abort(), limitEachMs)
      }
      return false
    }
    const options = ['--json', '--stdin', `--memory=${MAX_MEMORY_MB}`, '-DElab.async=false', '-DmaxErrors=0']
    const run = await runProgram({
      command: [this.program, 'env', 'lean', ...options],
      input: pieces.map((piece) => `${piece}\n#print "${MARK}"\n#print "${PADDING}"\n`).join(''),
      cwd: this.dir,
      env: process.env,
      limitMs: Math.min(this.limitMs + pieces.length * limitEachMs, 2 ** 31 - 1),
      signal: AbortSignal.any([this.signal, late.signal]),
      stopsAt: hear,
    })
    clearTimeout(timer)
    if (results.length >= pieces.length) return results.slice(0, pieces.length)
    const error = run.ending.kind === 'exited' ? messages.find(({ isError }) => isError) : undefined
    const ended: ProgramRun = late.signal.aborted ? { ...run, ending: { kind: 'timed out' } } : run
    const limitMs = results.length === 0 ? this.limitMs : limitEachMs
    return [
      ...results,
      { problem: error ? `Lean rejects it: ${quoted(error.text)}` : troubleOf(ended, limitMs) },
    ]
  }
}

const troubleOf = (run: ProgramRun, limitMs: number): string =>
  run.ending.kind === 'timed out'
    ? `Lean did not finish in ${limitMs / 1000} s, and was stopped. If the machine is only slow, raise --time-limit.`
    : `Lean ${quoted(describeEnding(run))}.`
