import { OTHER } from '../schedule/ledger.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import type { Inode, NameChange } from './folders.ts'

/** Decides, on the tape, what a crash does to one node's disk. */
export class CrashDamage {
  private readonly scheduler: Scheduler
  private readonly node: string

  constructor(scheduler: Scheduler, node: string) {
    this.scheduler = scheduler
    this.node = node
  }

  /** Whether one of `count` unsynced changes of names is lost. About one in a crash is. */
  readonly losesName = ({ text }: NameChange, count: number): boolean => {
    const { ledger } = this.scheduler
    const isLost = ledger.strikes(ledger.stream(`names ${this.node}`), 1 / (count + 1))
    if (isLost) this.report(`${text} is undone, as its folder was not synced`)
    return isLost
  }

  /** What is left of a file. `key` names the decision on the tape, and `path` in the trace. */
  survivor({ synced, written, isTruncated }: Inode, key: string, path: string): Buffer {
    if (synced.equals(written)) return written
    const { ledger } = this.scheduler
    let start = 0
    if (!isTruncated) while (start < synced.length && synced[start] === written[start]) start++
    const tears = Math.max(0, written.length - start)
    // 0 keeps all, 1 loses all, and the rest keep that many bytes of what changed, less two.
    const damage = ledger.decide(
      ledger.stream(`disk ${this.node} ${key}`).next() + OTHER,
      1 + tears,
      (strategy) => {
        const kind = strategy.choose(tears > 0 ? 3 : 2)
        return kind < 2 ? kind : 2 + strategy.choose(tears)
      },
    )
    if (damage === 0) return written
    const end = start + damage - 2
    this.report(damage === 1 ? `${path} loses what was not synced` : `${path} is torn at byte ${end}`)
    if (damage === 1) return synced
    return Buffer.concat([written.subarray(0, end), synced.subarray(isTruncated ? synced.length : end)])
  }

  private report(text: string): void {
    const { journal } = this.scheduler
    journal?.fault(`${text} on ${this.node}`)
    journal?.note('node', text)
  }
}
