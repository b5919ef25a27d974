import { createHash } from 'node:crypto'
import { hostname } from 'node:os'

const hostMark = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 6)

/** A unique word for a file's name, from which `isAbandoned` can tell whether this process still runs. */
export const processMark = (): string => `${process.pid}_${hostMark()}_${crypto.randomUUID().slice(0, 8)}`

/** Whether a name holds the mark of a process that has ended. Of another machine's process nothing is known. */
export function isAbandoned(name: string): boolean {
  const [, pid, host] = /(\d+)_([\da-f]{6})_[\da-f]{8}/.exec(name) ?? []
  if (host !== hostMark()) return false
  try {
    process.kill(Number(pid), 0)
    return false
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH'
  }
}
