import type { Grammar, Need } from './framer.ts'
import { digestOf, maskSql, shorten } from './mask.ts'
import type { Exchange, Listener, Protocol } from './protocol.ts'

const VERSION_3 = 3
const ENCRYPTION_REQUESTS = [80877103, 80877104]
const MAX_STATEMENTS = 1000
const MAX_PENDING_EFFECTS = 1000
/** A timeout does not strike these, and refusing a COMMIT would have to end the transaction. */
const CONTROL = /^(begin|start|commit|end|rollback|abort|release|savepoint)\b/i
/** An insert that nothing guards, or an update that adds to what is there. */
const REPEATABLE_WRITE =
  /^insert\b(?!.*\bon conflict\b)|^update\b.*?"?(\w+)"? ?= ?(?:"?\w+"?\.)?"?\1"? ?[-+]/i

function message(type: string, body: string): Buffer {
  const bytes = Buffer.from(`${type}\0\0\0\0${body}`)
  bytes.writeInt32BE(bytes.length - 1, 1)
  return bytes
}

function* readMessage(): Generator<Need, { type: string; body: Buffer }, Buffer> {
  const header = yield { kind: 'bytes', count: 5 }
  const body = yield { kind: 'bytes', count: header.readInt32BE(1) - 4, isBody: true }
  return { type: header.toString('latin1', 0, 1), body }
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
  readonly refusal = {
    request: message('Q', 'this statement was cancelled by ordeal\0'),
    reply: (): Buffer =>
      Buffer.concat([
        message('E', 'SERROR\0VERROR\0C57014\0Mcanceling statement due to statement timeout\0\0'),
        message('Z', this.status),
      ]),
  }
  transaction: Exchange | undefined
  private status = 'I'
  private hasStarted = false
  private readonly statements = new Map<string, string>()
  /** The last message of each exchange's reply, where that is not ReadyForQuery. */
  private readonly endings = new WeakMap<Exchange, 'byte' | 'challenge' | 'flush'>()
  private uncommitted: Exchange[] = []
  private readonly listener: Listener

  constructor(listener: Listener) {
    this.listener = listener
  }

  /** Whether a client's first bytes are a start-up message. */
  static begins(bytes: Buffer): boolean {
    if (bytes.length < 8 || bytes.readInt32BE(0) !== bytes.length) return false
    return bytes.readInt16BE(4) === VERSION_3 || ENCRYPTION_REQUESTS.includes(bytes.readInt32BE(4))
  }

  *request(exchange: Exchange): Grammar {
    if (!this.hasStarted) {
      const length = (yield { kind: 'bytes', count: 4 }).readInt32BE()
      const code = (yield { kind: 'bytes', count: length - 4 }).readInt32BE()
      this.hasStarted = !ENCRYPTION_REQUESTS.includes(code)
      exchange.name = this.hasStarted ? 'start-up' : 'encryption request'
      this.endings.set(exchange, this.hasStarted ? 'challenge' : 'byte')
      return
    }
    const bodies: Buffer[] = []
    let sql = ''
    for (;;) {
      const { type, body } = yield* readMessage()
      if (bodies.length < 8) bodies.push(body)
      sql = this.statementOf(type, body) ?? sql
      if (sql) exchange.name ??= shorten(sql)
      if (type === 'p') {
        exchange.name = 'authentication'
        this.endings.set(exchange, 'challenge')
        this.listener.secret(body.toString().replaceAll('\0', ''))
      } else if (type === 'H') this.endings.set(exchange, 'flush')
      else if ('Xdcf'.includes(type)) exchange.isOneWay = true
      else if (type !== 'Q' && type !== 'S') continue
      if (!exchange.isOneWay) exchange.name ??= 'sync'
      exchange.canBeRefused = sql !== '' && type !== 'H' && !CONTROL.test(sql)
      if (REPEATABLE_WRITE.test(sql)) exchange.effect = { digest: digestOf(...bodies) }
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
      if (type === 'E' && this.status === 'I') this.uncommitted = []
      if (type === 'Z') return this.ready(exchange, body.toString())
      // Codes 0 and 12 say that authentication is done. The others ask the client for more.
      if (ending === 'challenge' && type === 'R' && ![0, 12].includes(body.readInt32BE())) return
      if (ending === 'flush' && 'TnCsE'.includes(type)) return
    }
  }

  private statementOf(type: string, body: Buffer): string | undefined {
    const [first = '', second = ''] = 'QPB'.includes(type) ? body.toString().split('\0', 2) : []
    const secret = (value: string): void => this.listener.secret(value)
    if (type === 'Q') return maskSql(first, secret)
    if (type === 'B') parametersOf(body).forEach(secret)
    if (type === 'P' && (this.statements.size < MAX_STATEMENTS || this.statements.has(first))) {
      this.statements.set(first, maskSql(second, secret))
    }
    return type === 'P' ? this.statements.get(first) : type === 'B' ? this.statements.get(second) : undefined
  }

  private complete(exchange: Exchange, tag: string): void {
    // A rollback to a savepoint has this tag too. Forgetting too much can only hide a finding.
    if (tag === 'ROLLBACK') this.uncommitted = []
    const hasWritten = exchange.effect && /^(INSERT \d+|UPDATE) [1-9]/.test(tag)
    if (hasWritten && this.uncommitted.length < MAX_PENDING_EFFECTS) this.uncommitted.push(exchange)
  }

  private ready(exchange: Exchange, status: string): void {
    this.status = status
    this.transaction = status === 'I' ? undefined : (this.transaction ?? exchange)
    if (status === 'I') for (const each of this.uncommitted.splice(0)) this.listener.applied(each)
  }
}
