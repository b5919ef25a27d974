import { realNowMs } from '@ordeal/core'
import { keepTail, type Launched, launch } from '@ordeal/io'
import { unguarded } from '../guard/guard.ts'

// Taken before they are faked.
const { setTimeout, clearTimeout } = globalThis

/** A worker that makes no progress for 20 s is given up. */
const FIRST_ANSWER_MS = 15_000
const MAX_LINE_LENGTH = 2 ** 23
const MAX_LAST_WORDS = 2000

/** What came back for a line. `how` follows "it". */
export type ProgramReply =
  { kind: 'line'; line: string } | { kind: 'silent' } | { kind: 'ended'; how: string }

/** A program that answers each line with one line. It is started again after it has ended or stalled. */
export class LineProgram {
  private running: Launched | undefined
  private hear: ((reply: ProgramReply) => void) | undefined
  /** How long its first answer ever took, which is mostly the time that it needs to start. */
  private startMs: number | undefined
  private readonly command: readonly string[]
  private readonly cwd: string
  private readonly firstAnswerMs: number

  constructor(command: readonly string[], cwd: string, firstAnswerMs = FIRST_ANSWER_MS) {
    this.firstAnswerMs = firstAnswerMs
    this.command = command
    this.cwd = cwd
  }

  ask(line: string, timeMs: number): Promise<ProgramReply> {
    const allowanceMs = this.running ? 0 : 2 * (this.startMs ?? this.firstAnswerMs)
    const askedMs = realNowMs()
    this.running ??= this.start()
    this.running.child.stdin?.write(`${line}\n`)
    return new Promise((resolve) => {
      const waitMs = Math.min(timeMs + allowanceMs, this.firstAnswerMs)
      const timer = setTimeout(() => this.hear?.({ kind: 'silent' }), waitMs)
      this.hear = (reply): void => {
        this.hear = undefined
        clearTimeout(timer)
        if (reply.kind === 'line') this.startMs ??= realNowMs() - askedMs
        else this.stop()
        resolve(reply)
      }
    })
  }

  stop(): void {
    this.running?.child.stdin?.destroy()
    this.running?.stop()
    this.running = undefined
  }

  private start(): Launched {
    const running = unguarded(() => launch({ command: this.command, cwd: this.cwd, stdio: 'pipe' }))
    const { child, ended } = running
    const lastWords = keepTail(child.stderr, MAX_LAST_WORDS)
    let pending = ''
    const tell = (reply: ProgramReply): void => {
      if (running !== this.running) return
      if (this.hear) this.hear(reply)
      // What it says unasked would be taken for the next answer.
      else this.stop()
    }
    child.stdout?.setEncoding('utf8').on('data', (text) => {
      const lines = (pending + text).split('\n')
      pending = lines.pop() ?? ''
      for (const line of lines) if (line.trim()) tell({ kind: 'line', line: line.trim() })
      if (pending.length > MAX_LINE_LENGTH) tell({ kind: 'ended', how: 'writes a line of more than 8 MB' })
    })
    void ended.then((ending) => {
      if (ending.kind === 'not started') tell({ kind: 'ended', how: `cannot be started (${ending.message})` })
      if (ending.kind !== 'exited') return
      const last = lastWords().trim().split('\n').at(-1)
      const how = `${typeof ending.code === 'string' ? 'is ended by' : 'exits with code'} ${ending.code}`
      tell({ kind: 'ended', how: last ? `${how} (${last})` : how })
    })
    return running
  }
}
