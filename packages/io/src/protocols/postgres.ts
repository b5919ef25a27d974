import type { Grammar, Need } from './framer.ts'
import { digestOf, maskSql, shorten } from './mask.ts'
import { postgresRefusal } from './postgres-refusals.ts'
import type { Exchange, Listener, Protocol, ProtocolRefusal, RefusingFault, ServerFault } from './protocol.ts'
import { SqlSession } from './session.ts'
import {
  claimsRows,
  commits,
  isControl,
  isRepeatable,
  type SqlStatement,
  waitsForLocks,
  writes,
} from './statement.ts'

const VERSION_3 = 3
const ENCRYPTION_REQUESTS = [80877103, 80877104]
const MAX_STATEMENTS = 1000
const LEVEL = /isolation(?: level|\W+to)?\W+(serializable|repeatable|read)/i
const SETS_DEFAULT = /^set (session )?(characteristics|default_transaction_isolation)/i
const SETS_LEVEL = /^(begin|start|set (local )?transaction)/i

function* readMessage(): Generator<Need, { type: string; body: Buffer }, Buffer> {
  const header = yield { kind: 'bytes', count: 5 }
  const body = yield { kind: 'bytes', count: header.readInt32BE(1) - 4, isBody: true }
  return { type: header.toString('latin1', 0, 1), body }
}

function levelIn(text: string): string | undefined {
  return LEVEL.exec(text)?.[1]?.toLowerCase()
}

/** The parameters of a Bind message, as far as its bytes were kept. */
function parametersOf(body: Buffer): string[] {
  const values: string[] = []
  let at = body.indexOf(0, body.indexOf(0) + 1) + 1
  at += 2 + 2 * body.readUInt16BE(at)
  let left = body.readUInt16BE(at)
  for (at += 2; left > 0 && at + 4 <= body.length; left--) {
    const length = Math.max(0, body.readInt32BE(at))
    values.push(body.toString('utf8', at + 4, at + 4 + length))
    at += 4 + length
  }
  return values
}

/** PostgreSQL's frontend and backend protocol, version 3. */
export class Postgres implements Protocol {
  readonly name = 'postgres'
  readonly splitsBodyOnly = false
  private status = 'I'
  private hasStarted: boolean
  /** The isolation levels that the client has asked for. A default that is set on the server is not seen. */
  private defaultLevel = 'read'
  private level: string | undefined
  private readonly statements = new Map<string, SqlStatement>()
  /** The last message of each exchange's reply, where that is not ReadyForQuery. */
  private readonly endings = new WeakMap<Exchange, 'byte' | 'challenge' | 'flush'>()
  private readonly session: SqlSession
  private readonly listener: Listener

  constructor(listener: Listener, hasStarted = false) {
    this.listener = listener
    this.hasStarted = hasStarted
    this.session = new SqlSession(listener)
  }

  get transaction(): Exchange | undefined {
    return this.session.transaction
  }

  /** Whether bytes from the middle of a connection begin a statement. */
  static continues(bytes: Buffer): boolean {
    if (bytes.length < 7 || !'QPB'.includes(bytes.toString('latin1', 0, 1))) return false
    const end = 1 + bytes.readUInt32BE(1)
    return end > 5 && end <= bytes.length && (bytes[0] !== 0x51 || bytes[end - 1] === 0)
  }

  /** Whether a client's first bytes are a start-up message. */
  static begins(bytes: Buffer): boolean {
    if (bytes.length < 8 || bytes.readInt32BE(0) !== bytes.length) return false
    return bytes.readInt16BE(4) === VERSION_3 || ENCRYPTION_REQUESTS.includes(bytes.readInt32BE(4))
  }

  *request(exchange: Exchange): Grammar {
    if (!this.hasStarted) {
      const length = (yield { kind: 'bytes', count: 4 }).readInt32BE()
      const body = yield { kind: 'bytes', count: length - 4 }
      this.hasStarted = !ENCRYPTION_REQUESTS.includes(body.readInt32BE())
      this.defaultLevel = levelIn(body.toString()) ?? this.defaultLevel
      if (this.hasStarted) exchange.faults = ['too-many-connections']
      exchange.name = this.hasStarted ? 'start-up' : 'encryption request'
      this.endings.set(exchange, this.hasStarted ? 'challenge' : 'byte')
      return
    }
    let statement: SqlStatement | undefined
    let values: Buffer | string = ''
    let types = ''
    for (;;) {
      const { type, body } = yield* readMessage()
      const named = this.statementOf(type, body)
      statement = named ?? statement
      if (type === 'B') values = body.subarray(body.indexOf(0, body.indexOf(0) + 1))
      if (!types.includes(type)) types += type
      if (named?.masked && type !== 'P') exchange.name ??= shorten(named.masked)
      if (type === 'p') {
        exchange.name = 'authentication'
        this.endings.set(exchange, 'challenge')
        this.listener.secret(body.toString().replaceAll('\0', ''))
      } else if (type === 'H') this.endings.set(exchange, 'flush')
      else if ('Xdcf'.includes(type)) exchange.isOneWay = true
      else if (type !== 'Q' && type !== 'S') continue
      exchange.isPreparation = types.includes('P') && !types.includes('B')
      if (exchange.isPreparation) exchange.name ??= shorten(`prepare ${statement?.masked ?? ''}`)
      if (!exchange.isOneWay) exchange.name ??= 'sync'
      if (!statement?.masked || exchange.isPreparation) return
      const faults = this.faultsOf(exchange, statement)
      if (type === 'Q' || (type === 'S' && types.includes('E'))) exchange.faults = faults
      if (isRepeatable(statement)) exchange.effect = { digest: digestOf(statement.text, values) }
      return
    }
  }

  *reply(exchange: Exchange): Grammar {
    const ending = this.endings.get(exchange)
    if (ending === 'byte') {
      yield { kind: 'bytes', count: 1 }
      return
    }
    for (;;) {
      const { type, body } = yield* readMessage()
      if (type === 'C') this.complete(exchange, body.toString().replace('\0', ''))
      if (type === 'E') {
        exchange.hasFailed = true
        this.session.forget()
      }
      if (type === 'Z') return this.ready(exchange, body.toString())
      // Codes 0 and 12 say that authentication is done. The others ask the client for more.
      if (ending === 'challenge' && type === 'R' && ![0, 12].includes(body.readInt32BE())) return
      if (ending === 'flush' && 'TnCsE'.includes(type)) return
    }
  }

  refuse(fault: RefusingFault, exchange: Exchange): ProtocolRefusal {
    return postgresRefusal(fault, exchange, (this.level ?? this.defaultLevel) === 'serializable')
  }

  private faultsOf(exchange: Exchange, statement: SqlStatement): ServerFault[] {
    const { session } = this
    const { masked, text } = statement
    if (SETS_DEFAULT.test(masked)) this.defaultLevel = levelIn(text) ?? this.defaultLevel
    else if (SETS_LEVEL.test(masked)) this.level = levelIn(text) ?? this.level
    const level = this.level ?? this.defaultLevel
    const faults: ServerFault[] = session.asks(exchange, statement) ? ['lost-commit'] : []
    // A transaction that has failed answers everything in the same way.
    if (this.status === 'E') return []
    if (!isControl(statement)) faults.push('error-reply')
    if (waitsForLocks(statement)) faults.push('deadlock')
    const isInConflict = commits(statement) ? session.hasWritten : /^select\b.* from /i.test(masked)
    const isSerialized = level === 'serializable' && (isInConflict || waitsForLocks(statement))
    if (isSerialized || (level === 'repeatable' && claimsRows(statement)))
      faults.push('serialization-failure')
    // A transaction that has written stays able to.
    if (writes(statement) && !session.hasWritten) faults.push('read-only')
    return faults
  }

  private statementOf(type: string, body: Buffer): SqlStatement | undefined {
    const [first = '', second = ''] = 'QPB'.includes(type) ? body.toString().split('\0', 2) : []
    const secret = (value: string): void => this.listener.secret(value)
    if (type === 'Q') return { text: first, masked: maskSql(first, secret) }
    if (type === 'B') parametersOf(body).forEach(secret)
    if (type === 'P' && (this.statements.size < MAX_STATEMENTS || this.statements.has(first))) {
      this.statements.set(first, { text: second, masked: maskSql(second, secret) })
    }
    return type === 'P' ? this.statements.get(first) : type === 'B' ? this.statements.get(second) : undefined
  }

  private complete(exchange: Exchange, tag: string): void {
    // A rollback to a savepoint has this tag too.
    if (tag === 'ROLLBACK') this.session.forget()
    const [, rows] = /^(?:INSERT \d+|UPDATE|DELETE|MERGE) (\d+)/.exec(tag) ?? []
    if (rows !== undefined) this.session.wrote(exchange, Number(rows))
  }

  private ready(exchange: Exchange, status: string): void {
    this.status = status
    if (status === 'I') this.level = undefined
    this.session.settle(exchange, status !== 'I')
  }
}
