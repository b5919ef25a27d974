import type { Grammar, Need } from './framer.ts'
import { digestOf, maskMysql, shorten } from './mask.ts'
import {
  isEnd,
  type MysqlPacket,
  numberAt,
  packet,
  readPacket,
  type StatementParameters,
  valuesOf,
} from './mysql-packets.ts'
import type { Exchange, Listener, Protocol, ProtocolRefusal, RefusingFault, ServerFault } from './protocol.ts'
import { SqlSession } from './session.ts'
import { commits, isControl, isRepeatable, type SqlStatement, waitsForLocks, writes } from './statement.ts'

const CLIENT = { compress: 0x20, protocol41: 0x200, deprecateEof: 0x1000000, queryAttributes: 0x8000000 }
const STATUS = { inTransaction: 0x01, autocommit: 0x02, moreResults: 0x08, cursor: 0x40 }
const COMMAND = { query: 0x03, changeUser: 0x11, prepare: 0x16, execute: 0x17, close: 0x19 }
const ONE_WAY = [0x01, 0x18, COMMAND.close]
/** Their replies are one OK packet. */
const SIMPLE: Record<number, string> = { 2: 'use', 14: 'ping', 26: 'reset statement', 31: 'reset connection' }
const [OK, MORE_AUTHENTICATION, LOCAL_FILE, ERROR] = [0x00, 0x01, 0xfb, 0xff]
const DEADLOCK = 1213
/** MariaDB reports progress in an error packet of this number. */
const PROGRESS = 0xffff
const ENCRYPTION_REQUEST_BYTES = 32
const MAX_STATEMENTS = 1000

interface Prepared extends SqlStatement, StatementParameters {}

type Asked =
  | { readonly kind: 'authentication' | 'simple'; readonly sequence: number }
  | { readonly kind: 'prepare'; readonly statement: SqlStatement }
  | { readonly kind: 'statement'; readonly statement: SqlStatement | undefined }

function error(sequence: number, code: number, state: string, text: string): Buffer {
  return packet(
    sequence,
    Buffer.concat([Buffer.from([ERROR, code, code >> 8]), Buffer.from(`#${state}${text}`)]),
  )
}

function errorCode({ body }: MysqlPacket): number | undefined {
  return body[0] === ERROR ? body.readUInt16LE(1) : undefined
}

/** The client and server protocol of MySQL and MariaDB, from version 4.1. */
export class Mysql implements Protocol {
  readonly name = 'mysql'
  readonly splitsBodyOnly = false
  private capabilities: number | undefined
  private isAutocommit = true
  private readonly statements = new Map<number, Prepared>()
  private readonly asked = new WeakMap<Exchange, Asked>()
  private readonly session: SqlSession
  private readonly listener: Listener
  private readonly product: string

  /** `greeting` is what the server said first, where that was seen. */
  constructor(listener: Listener, greeting?: Buffer) {
    this.listener = listener
    this.session = new SqlSession(listener)
    this.product = greeting?.includes('MariaDB') ? 'MariaDB' : 'MySQL'
  }

  get transaction(): Exchange | undefined {
    return this.session.transaction
  }

  /** Whether a client's first bytes answer a server's greeting. Over TLS they are its second packet. */
  static begins(bytes: Buffer): boolean {
    if (bytes.length < 36 || bytes.readUIntLE(0, 3) !== bytes.length - 4) return false
    const isFilled = bytes.subarray(13, 32).every((byte) => byte === 0)
    return isFilled && (bytes[3] === 1 || bytes[3] === 2) && (bytes.readUInt32LE(4) & CLIENT.protocol41) !== 0
  }

  /** Whether bytes from the middle of a connection are a statement. */
  static continues(bytes: Buffer): boolean {
    if (bytes.length < 8 || bytes.readUInt32LE(0) !== bytes.length - 4 || bytes[3] !== 0) return false
    return [COMMAND.query, COMMAND.prepare, COMMAND.execute].includes(bytes.readUInt8(4))
  }

  *request(exchange: Exchange): Grammar {
    const { sequence, length, body } = yield* readPacket()
    const command = sequence === 0 ? body.readUInt8(0) : undefined
    if (command === undefined || command === COMMAND.changeUser) {
      const isFirst = command === undefined && this.capabilities === undefined
      if (isFirst) this.capabilities = body.readUInt32LE(0)
      else this.listener.secret(body.toString().replaceAll('\0', ''))
      exchange.isOneWay = isFirst && length === ENCRYPTION_REQUEST_BYTES
      exchange.name = isFirst ? 'start-up' : 'authentication'
      if (isFirst) exchange.faults = ['too-many-connections']
      this.asked.set(exchange, { kind: 'authentication', sequence })
      return
    }
    this.capabilities ??= 0
    if (command === COMMAND.close) this.statements.delete(body.readUInt32LE(1))
    if (ONE_WAY.includes(command)) exchange.isOneWay = true
    else if (command === COMMAND.prepare) {
      const statement = this.statementOf(body.subarray(1))
      exchange.name = shorten(`prepare ${statement.masked}`)
      exchange.isPreparation = true
      this.asked.set(exchange, { kind: 'prepare', statement })
    } else if (command === COMMAND.query) {
      // A client that may send attributes puts their count first, and nearly always has none.
      const hasCount = body[2] === 1 && body.readUInt8(1) < 9
      this.run(
        exchange,
        hasCount && body[1] !== 0 ? undefined : this.statementOf(body.subarray(hasCount ? 3 : 1)),
      )
    } else if (command === COMMAND.execute) {
      const prepared = this.statements.get(body.readUInt32LE(1))
      const values = prepared ? valuesOf(body, prepared, this.can(CLIENT.queryAttributes)) : []
      for (const value of values) this.listener.secret(value)
      this.run(exchange, prepared, body.subarray(5))
    } else {
      exchange.name = SIMPLE[command]
      if (exchange.name === undefined) throw new Error('This command of MySQL is not understood.')
      this.asked.set(exchange, { kind: 'simple', sequence })
    }
  }

  *reply(exchange: Exchange): Grammar {
    const asked = this.asked.get(exchange)
    if (asked?.kind === 'prepare') return yield* this.prepared(asked.statement)
    if (asked?.kind !== 'authentication') {
      const statement = asked?.kind === 'statement' ? asked.statement : undefined
      if (asked?.kind === 'simple' || /^rollback\b/i.test(statement?.masked ?? '')) this.session.forget()
      while (yield* this.result(exchange, statement));
      return
    }
    let { body } = yield* readPacket()
    // This says that the password was found in the server's cache, and the OK follows unasked.
    if (body[0] === MORE_AUTHENTICATION && body[1] === 3) ({ body } = yield* readPacket())
    if (body[0] !== OK) return
    this.session.forget()
    this.settle(exchange, body.readUInt16LE(3))
    exchange.switchesProtocol = this.can(CLIENT.compress)
  }

  refuse(fault: RefusingFault, exchange: Exchange): ProtocolRefusal {
    const asked = this.asked.get(exchange)
    if (asked?.kind === 'authentication')
      return { reply: () => error(asked.sequence + 1, 1040, '08004', 'Too many connections') }
    const statement = asked?.kind === 'statement' ? asked.statement : undefined
    const isDeadlock = fault === 'deadlock' || fault === 'serialization-failure'
    // A deadlock undoes the whole transaction, as does a COMMIT that fails. Other errors leave it open.
    const isRolledBack = isDeadlock || exchange.committed !== undefined
    if (isRolledBack) this.session.forget()
    this.asked.set(exchange, { kind: 'statement', statement: undefined })
    const readOnly = `The ${this.product} server is running with the --read-only option so it cannot execute this statement`
    let reply = error(1, 1317, '70100', 'Query execution was interrupted')
    if (isDeadlock)
      reply = error(
        1,
        DEADLOCK,
        '40001',
        'Deadlock found when trying to get lock; try restarting transaction',
      )
    else if (fault === 'read-only') reply = error(1, 1290, 'HY000', readOnly)
    else if (statement && waitsForLocks(statement))
      reply = error(1, 1205, 'HY000', 'Lock wait timeout exceeded; try restarting transaction')
    const request = (real: Buffer): Buffer => {
      const isCounted =
        this.can(CLIENT.queryAttributes) ||
        (real[4] === COMMAND.query ? real[5] === 0 : (real.readUInt8(9) & 0x08) !== 0)
      const head = Buffer.from(isCounted ? [COMMAND.query, 0, 1] : [COMMAND.query])
      return packet(0, Buffer.concat([head, Buffer.from(isRolledBack ? 'rollback' : 'do 0')]))
    }
    return { request, reply: () => reply }
  }

  private can(capability: number): boolean {
    return ((this.capabilities ?? 0) & capability) !== 0
  }

  private statementOf(bytes: Buffer): SqlStatement {
    const text = bytes.toString()
    return { text, masked: maskMysql(text, (value) => this.listener.secret(value)) }
  }

  private run(exchange: Exchange, statement: SqlStatement | undefined, values: Buffer | string = ''): void {
    exchange.name = statement ? shorten(statement.masked) : 'statement'
    this.asked.set(exchange, { kind: 'statement', statement })
    if (!statement) return
    const isFinal = this.session.asks(exchange, statement) && (this.isAutocommit || commits(statement))
    const faults: ServerFault[] = isFinal ? ['lost-commit'] : []
    if (!isControl(statement)) faults.push('error-reply')
    // MySQL has one error for a deadlock and for a serialization failure.
    if (waitsForLocks(statement)) faults.push('deadlock', 'serialization-failure')
    if (writes(statement) || (commits(statement) && this.session.hasWritten)) faults.push('read-only')
    exchange.faults = faults
    exchange.isInTransaction ||= !this.isAutocommit
    exchange.followsWrite = this.session.hasWritten
    if (isRepeatable(statement)) exchange.effect = { digest: digestOf(statement.text, values) }
  }

  private *prepared(statement: SqlStatement): Grammar {
    const { body } = yield* readPacket()
    if (body[0] !== OK) return
    const count = body.readUInt16LE(7)
    if (this.statements.size < MAX_STATEMENTS)
      this.statements.set(body.readUInt32LE(1), { ...statement, count, types: [] })
    for (const definitions of [count, body.readUInt16LE(5)]) {
      const packets = definitions > 0 && !this.can(CLIENT.deprecateEof) ? definitions + 1 : definitions
      for (let index = 0; index < packets; index++) yield* readPacket()
    }
  }

  /** Reads one result, and gives whether another follows. */
  private *result(exchange: Exchange, statement: SqlStatement | undefined): Generator<Need, boolean, Buffer> {
    let last = yield* readPacket()
    if (errorCode(last) === PROGRESS) return true
    exchange.switchesProtocol = last.body[0] === LOCAL_FILE
    if (exchange.switchesProtocol) return false
    const hasRows = last.body[0] !== OK && last.body[0] !== ERROR
    const { rows, end } = hasRows ? yield* readRows() : { rows: undefined, end: last }
    last = end
    if (last.body[0] === ERROR) {
      // An error carries no status, and only these are known to end a transaction.
      const isRolledBack = errorCode(last) === DEADLOCK || exchange.committed !== undefined
      exchange.hasFailed = true
      this.session.forget()
      if (isRolledBack) this.session.settle(exchange, false)
      return false
    }
    const { body } = last
    const status = body.readUInt16LE(last.length === 5 ? 3 : numberAt(body, numberAt(body, 1)[1])[1])
    if (statement && writes(statement)) this.session.wrote(exchange, rows ?? numberAt(body, 1)[0])
    this.settle(exchange, status)
    return (status & STATUS.moreResults) !== 0
  }

  private settle(exchange: Exchange, status: number): void {
    this.isAutocommit = (status & STATUS.autocommit) !== 0
    this.session.settle(exchange, (status & STATUS.inTransaction) !== 0)
  }
}

/** Reads columns and rows up to the packet that ends them. An old EOF of five bytes also stands between the two. */
function* readRows(): Generator<Need, { rows: number; end: MysqlPacket }, Buffer> {
  let isAtRows = false
  for (let rows = 0; ; ) {
    const end = yield* readPacket()
    const code = errorCode(end)
    if (code !== undefined && code !== PROGRESS) return { rows, end }
    if (!isEnd(end)) rows += Number(isAtRows)
    else if (isAtRows || end.length !== 5 || end.body.readUInt16LE(3) & STATUS.cursor) return { rows, end }
    else isAtRows = true
  }
}
