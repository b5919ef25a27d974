import { readFileSync, statSync } from 'node:fs'

/** Larger files are not checked for damage. */
const MAX_BYTES = 1_000_000

function contentOf(path: string): Buffer | undefined {
  try {
    const stats = statSync(path)
    return stats.isFile() && stats.size <= MAX_BYTES ? readFileSync(path) : undefined
  } catch {
    return undefined
  }
}

/** A file that had content and is being written anew, in place. */
export class Rewrite {
  private readonly locate: () => string
  private readonly old: Buffer
  private intended: Buffer = Buffer.alloc(0)

  private constructor(locate: () => string, old: Buffer) {
    this.locate = locate
    this.old = old
  }

  /** Call it before the file is emptied. `locate` says where its content is at the time. */
  static of(locate: () => string): Rewrite | undefined {
    const old = contentOf(locate())
    return old?.length ? new Rewrite(locate, old) : undefined
  }

  /** Notes what the code asked to write, whether or not it was written. */
  add(bytes: Uint8Array): void {
    if (this.intended.length <= MAX_BYTES) this.intended = Buffer.concat([this.intended, bytes])
  }

  /** Gives a check of whether the file holds only a start of what has been asked so far. */
  check(): () => boolean {
    const { locate, old, intended } = this
    return () => {
      const now = contentOf(locate())
      if (now === undefined || now.equals(old)) return false
      return now.length < intended.length && intended.subarray(0, now.length).equals(now)
    }
  }
}
