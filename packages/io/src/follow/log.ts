import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs'
import { unpatched } from '../intercept/patch.ts'

const { parse, stringify } = JSON
const chunk = Buffer.allocUnsafe(65_536)

/**
 * A file of JSON lines that several processes append to and read. It takes the place of a socket: it keeps
 * no process alive, works while the other side is blocked, and loses nothing when a writer is killed.
 */
export class Log<Entry> {
  private readonly fd: number
  private position: number
  private rest: Buffer = Buffer.alloc(0)

  /** Reading starts `position` bytes into the file, which is made if it is not there. */
  constructor(path: string, position = 0) {
    this.fd = unpatched(() => openSync(path, 'a+', 0o600))
    this.position = position
  }

  /** Where the next entry will begin. */
  get size(): number {
    return unpatched(() => fstatSync(this.fd).size)
  }

  /** An entry is one write, so those of different processes do not mix. */
  append(entry: Entry): void {
    unpatched(() => writeSync(this.fd, `${stringify(entry)}\n`))
  }

  /** The entries that are new since the last call, each with where it begins. */
  read(): { entry: Entry; offset: number }[] {
    const entries: { entry: Entry; offset: number }[] = []
    for (let count = this.fill(); count > 0; count = this.fill()) {
      for (let end = this.rest.indexOf(10); end >= 0; end = this.rest.indexOf(10)) {
        const offset = this.position - this.rest.length
        const line = this.rest.toString('utf8', 0, end)
        this.rest = this.rest.subarray(end + 1)
        try {
          entries.push({ entry: parse(line), offset })
        } catch {
          // Its writer was killed in the middle of it.
        }
      }
    }
    return entries
  }

  close(): void {
    unpatched(() => closeSync(this.fd))
  }

  private fill(): number {
    const count = unpatched(() => readSync(this.fd, chunk, 0, chunk.length, this.position))
    this.position += count
    if (count > 0) this.rest = Buffer.concat([this.rest, chunk.subarray(0, count)])
    return count
  }
}
