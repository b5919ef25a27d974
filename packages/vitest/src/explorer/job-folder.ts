import {
  appendFileSync,
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import type { Tape, TapeExchange } from '@ordeal/core'
import { writeFileAtomic } from '@ordeal/files'
import type { JobProgress } from './job.ts'

const MAX_SHARED_BYTES = 32 * 1024 * 1024

/**
 * The folder through which a command and its workers talk. Files outlive a worker, and need no
 * turn of its event loop. A worker's replacement is its next `life`, and writes files of its own.
 */
export class JobFolder {
  readonly path: string

  constructor(path: string) {
    this.path = path
  }

  post(worker: number, life: number, progress: JobProgress): void {
    writeFileAtomic(join(this.path, `${worker}-${life}.json`), JSON.stringify(progress))
  }

  /** The last progress report of each life of a worker, the earliest first. */
  read(worker: number): JobProgress[] {
    return readdirSync(this.path)
      .filter((name) => name.startsWith(`${worker}-`) && name.endsWith('.json'))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .map((name) => JSON.parse(readFileSync(join(this.path, name), 'utf8')))
  }

  stop(): void {
    writeFileSync(join(this.path, 'stop'), '')
  }

  get isStopped(): boolean {
    return existsSync(join(this.path, 'stop'))
  }
}

/** Shares checkpoints among the workers of one search, and with those that replace them. */
export class FolderExchange implements TapeExchange {
  private readonly path: string
  private readonly own: string
  private readonly offsets = new Map<string, number>()
  private given = ''
  private room = MAX_SHARED_BYTES
  private waiting: string[] = []

  constructor({ path }: JobFolder, worker: number, life: number) {
    this.path = path
    this.own = `${worker}-${life}.tapes`
  }

  /** Only the values travel: a run draws their ranges afresh. */
  give(tape: Tape): void {
    if (this.room <= 0) return
    const values = tape.map((step) =>
      step.map((span) => span.map(({ value }) => (typeof value === 'bigint' ? String(value) : value))),
    )
    const line = `${JSON.stringify(values)}\n`
    this.room -= line.length
    this.given += line
  }

  take(): Tape | undefined {
    const line = this.waiting.pop()
    if (line === undefined) return undefined
    const choice = (stored: number | string): Tape[0][0][0] => {
      const value = typeof stored === 'string' ? BigInt(stored) : stored
      return { value, min: value, max: value }
    }
    return (JSON.parse(line) as (number | string)[][][]).map((step) => step.map((span) => span.map(choice)))
  }

  /** Writes out what was given, and reads what the others have written since the last time. */
  sync(): void {
    if (this.given) appendFileSync(join(this.path, this.own), this.given)
    this.given = ''
    for (const name of readdirSync(this.path)) {
      if (name.endsWith('.tapes') && name !== this.own)
        this.waiting = this.newLines(name).reverse().concat(this.waiting)
    }
  }

  private newLines(name: string): string[] {
    const offset = this.offsets.get(name) ?? 0
    const file = openSync(join(this.path, name), 'r')
    const bytes = Buffer.alloc(fstatSync(file).size - offset)
    readSync(file, bytes, { position: offset })
    closeSync(file)
    // The last line may be half written.
    const end = bytes.lastIndexOf('\n') + 1
    this.offsets.set(name, offset + end)
    return bytes.toString('latin1', 0, end).split('\n').slice(0, -1)
  }
}
