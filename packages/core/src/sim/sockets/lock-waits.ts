import { realNowMs } from '@ordeal/io'
import type { Link, LinkOperation } from './link.ts'

/** Most replies come sooner than this, and need no question. */
const ASK_AFTER_MS = 2
/** Redis cannot be asked, but it answers at once whatever it does not wait with. */
const REDIS_PATIENCE_MS = 50
/** Where PostgreSQL cannot be asked. It is above the second after which the server ends a deadlock. */
const POSTGRES_PATIENCE_MS = 1500
/** MySQL names its waits only to an administrator, and from a cache. It ends a deadlock at once. */
const MYSQL_PATIENCE_MS = 200
const NEVER_WAITS = /^(begin|start|commit|rollback|set)\b/i
const NAMED_LOCK = /\bget_lock\b/i
const BLOCKING_COMMAND = /^(B[LRZ]\w*(POP|MOVE)\w*|XREAD\w*|WAIT\w*)\b/

/** Asks for a connection's process. It fails, and so gives nothing, on a server that cannot name blockers. */
export const PID_QUERY = 'select pg_backend_pid()::text where pg_blocking_pids(0) is not null'

/**
 * Whether each of some processes waits, through any chain of the others, for one of `idle`.
 * A cycle does not count, as the server will end it. Nor does a wait for another program.
 */
function allWaitFor(idle: readonly number[], rows: readonly string[]): boolean {
  const still = new Set(idle)
  let left = rows.map((row) => row.trim().split(' ').map(Number))
  for (let count = 0; count !== left.length; ) {
    count = left.length
    left = left.filter(
      ([pid, ...blockers]) => !(blockers.some((each) => still.has(each)) && still.add(pid as number)),
    )
  }
  return rows.length > 0 && left.length === 0
}

/** Whether a MySQL statement could be waiting for what another of the run's connections holds. */
function mayWaitInMysql(
  { link, isSetUp, exchange: { name = '' } }: LinkOperation,
  links: readonly Link[],
): boolean {
  if (isSetUp || NEVER_WAITS.test(name)) return false
  return (
    NAMED_LOCK.test(name) ||
    links.some((other) => other !== link && other.dialect === 'mysql' && other.status !== 'I')
  )
}

/**
 * Tells a request that waits in the server for another of ours from one that is only slow. A guess by
 * the time would make the schedule depend on the load of the machine, so PostgreSQL is asked.
 */
export class LockWaits {
  private stirredAtMs = 0
  private askedAtMs = 0
  /** What the server has said since the last change. */
  private answer = { allWait: false }
  private count = 0

  /** Something has been sent or closed, which may have freed a lock. */
  stir(): void {
    this.stirredAtMs = this.askedAtMs = realNowMs()
    this.answer = { allWait: false }
  }

  /** Whether none of the unanswered requests can end before we let something else go. Ask until it is so. */
  allWait(unanswered: readonly LinkOperation[], links: readonly Link[]): boolean {
    if (unanswered.length !== this.count) this.stir()
    this.count = unanswered.length
    const quietMs = realNowMs() - this.stirredAtMs
    const commands = unanswered.filter(({ link }) => link.dialect === 'redis')
    const statements = unanswered.filter(({ link }) => link.dialect === 'postgres')
    const inMysql = unanswered.filter(({ link }) => link.dialect === 'mysql')
    return (
      inMysql.every((each) => quietMs > MYSQL_PATIENCE_MS && mayWaitInMysql(each, links)) &&
      commands.every(
        ({ exchange }) => BLOCKING_COMMAND.test(exchange.name ?? '') && quietMs > REDIS_PATIENCE_MS,
      ) &&
      (statements.length === 0 || this.allWaitForLocks(statements, links, quietMs))
    )
  }

  private allWaitForLocks(
    statements: readonly LinkOperation[],
    links: readonly Link[],
    quietMs: number,
  ): boolean {
    const { answer } = this
    if (answer.allWait) return true
    const idle = links.filter((link) => link.pid !== undefined && !link.outstanding)
    if (idle.length === 0 || statements.some(({ isSetUp }) => isSetUp)) return false
    const pids = statements.map(({ link }) => link.pid)
    const { remoteAddress, remotePort } = (statements[0] as LinkOperation).link.socket
    const isNear = ({ socket }: Link): boolean =>
      socket.remotePort === remotePort && socket.remoteAddress === remoteAddress
    const carrier = idle.find((link) => link.mayBeAsked && isNear(link))
    if (!carrier || pids.includes(null) || !statements.every(({ link }) => isNear(link)))
      return quietMs > POSTGRES_PATIENCE_MS
    if (realNowMs() - this.askedAtMs < Math.max(ASK_AFTER_MS, quietMs / 4)) return false
    this.askedAtMs = realNowMs()
    const sql = `select pid || ' ' || array_to_string(pg_blocking_pids(pid), ' ') from unnest(array[${pids}]) pid`
    carrier.ask(sql, (rows) => {
      answer.allWait = allWaitFor(
        idle.flatMap(({ pid }) => pid ?? []),
        rows,
      )
    })
    return false
  }
}
