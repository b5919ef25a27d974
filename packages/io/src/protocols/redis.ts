import { type Grammar, LINE, type Need } from './framer.ts'
import { digestOf, maskIds, shorten } from './mask.ts'
import type { Exchange, Listener, Protocol, ProtocolRefusal, RefusingFault, ServerFault } from './protocol.ts'

const MAX_QUEUED = 1000
const MAX_WORDS = 64
/** What follows these is no key, and may be a password or a script. */
const KEYLESS =
  /^(AUTH|HELLO|CONFIG|ACL|MIGRATE|CLIENT|SCRIPT|FUNCTION|EVAL\w*|FCALL\w*|ECHO|PING|SELECT|INFO)$/
/** A server that is loading its data still answers these. */
const NEVER_REFUSED =
  /^(AUTH|HELLO|CLIENT|SELECT|INFO|CONFIG|QUIT|RESET|MULTI|EXEC|DISCARD|(UN)?WATCH|\w*SUBSCRIBE)$/
const REPEATABLE_WRITE = /^([HZ]?INCR(BY(FLOAT)?)?|DECR(BY)?|[LR]PUSHX?|APPEND|XADD)$/
/** A replica refuses these. Whether a script writes cannot be told from its call. */
const WRITE = new RegExp(
  '^([HZ]?INCR\\w*|DECR\\w*|APPEND|[PMH]?SET(NX|EX|BIT|RANGE)?|HMSET|GET(SET|DEL|EX)|[HX]?DEL|UNLINK|' +
    'H?P?EXPIRE(AT)?|PERSIST|RENAME(NX)?|COPY|RESTORE|FLUSH(DB|ALL)|B?[LRSZ]M?POP\\w*|B?[LS]MOVE|' +
    '[LR]PUSHX?|L(SET|INSERT)|[LX]TRIM|[LSZ]REM\\w*|([SZX]|PF|GEO)ADD|\\w+STORE|X(ACK|READGROUP|(AUTO)?CLAIM))$',
)
const MAY_DELETE = /^(DEL|UNLINK|GETDEL|RENAME(NX)?|EVAL(SHA)?|FCALL)$/
const EXPIRES = /^(P?EXPIRE(AT)?|P?SETEX|GETEX)$/
const UNKNOWN_COMMAND = 'REFUSED-BY-ORDEAL'
const ERRORS: Partial<Record<RefusingFault, string>> = {
  'error-reply': 'LOADING Redis is loading the dataset in memory',
  'read-only': "READONLY You can't write against a read only replica.",
  'too-many-connections': 'ERR max number of clients reached',
}

/** Reads one value with all that it holds, and gives its first line. */
function* readValue(): Generator<Need, string, Buffer> {
  let first: string | undefined
  for (let left = 1; left > 0; left--) {
    const line = (yield LINE).toString('latin1').trimEnd()
    const type = line.charAt(0)
    const size = Math.max(0, Number(line.slice(1)))
    if (!/[-+:$*_#,(!=%~>|]/.test(type)) throw new Error('This is not a Redis reply.')
    first ??= line
    if ('*~>'.includes(type)) left += size
    else if (type === '%') left += 2 * size
    else if (type === '|') left += 2 * size + 1
    else if ('$!='.includes(type) && line !== '$-1') {
      yield { kind: 'bytes', count: size, isBody: true }
      yield LINE
    }
  }
  return first ?? ''
}

/** Redis's protocol, RESP 2 and 3. */
export class Redis implements Protocol {
  readonly name = 'redis'
  readonly splitsBodyOnly = false
  private isFirst = true
  /** The commands since MULTI. */
  private texts: string[] | undefined
  private readonly ifConfirmed = new WeakMap<Exchange, Pick<Exchange, 'lock' | 'releases'>>()
  private queued: Exchange[] = []
  private readonly listener: Listener

  /** `isMidway` says that the connection had been used before it was followed. */
  constructor(listener: Listener, isMidway = false) {
    this.isFirst = !isMidway
    this.listener = listener
  }

  /** Whether a client's first bytes are a command. */
  static begins(bytes: Buffer): boolean {
    return /^\*\d+\r\n(\$\d|$)/.test(bytes.toString('latin1', 0, 16))
  }

  *request(exchange: Exchange): Grammar {
    const count = Number(/^\*(\d+)/.exec((yield LINE).toString())?.[1])
    if (!(count > 0)) throw new Error('This is not a Redis command.')
    const words: string[] = []
    for (let index = 0; index < count; index++) {
      const size = Number((yield LINE).toString().slice(1))
      const word = yield { kind: 'bytes', count: size, isBody: true }
      if (index < MAX_WORDS) words.push(word.toString())
      yield LINE
    }
    const [first = '', key] = words
    const command = first.toUpperCase()
    if (command === 'AUTH' || command === 'HELLO')
      for (const word of words.slice(1)) this.listener.secret(word)
    // All that follows a key's first colon is masked, since sessions are stored under their tokens.
    const shown = key === undefined || KEYLESS.test(command) ? '' : ` ${maskIds(key.replace(/:.*/s, ':*'))}`
    if (shown.includes(':')) this.listener.secret(key?.slice(key.lastIndexOf(':') + 1) ?? '')
    exchange.name = shorten(command + shown)
    exchange.text = words.join(' ')
    exchange.faults = this.faultsOf(exchange, command)
    this.noteLocks(exchange, command, words)
    exchange.switchesProtocol = /^([PS]?SUBSCRIBE|MONITOR)$/.test(command)
    if (REPEATABLE_WRITE.test(command)) exchange.effect = { digest: digestOf(words.join('\0')) }
  }

  *reply(exchange: Exchange): Grammar {
    let line = yield* readValue()
    while (line.startsWith('>') && !exchange.switchesProtocol) line = yield* readValue()
    exchange.hasFailed = /^([-!_]|[*$]-1)/.test(line)
    if (!exchange.hasFailed && line !== ':0') Object.assign(exchange, this.ifConfirmed.get(exchange))
    if (line === '+QUEUED') {
      exchange.lock = undefined
      if (this.queued.length < MAX_QUEUED) this.queued.push(exchange)
      return
    }
    const done = exchange.name === 'EXEC' ? this.queued : [exchange]
    if (exchange.name === 'EXEC' || exchange.name === 'DISCARD') this.queued = []
    if (!exchange.hasFailed) for (const each of done) this.listener.applied(each)
  }

  /** A command that the server does not know spoils a MULTI, as a refused one does. */
  refuse(fault: RefusingFault): ProtocolRefusal {
    const error = Buffer.from(`-${ERRORS[fault]}\r\n`)
    if (fault === 'too-many-connections') return { reply: () => error }
    return {
      request: () => Buffer.from(`*1\r\n$${UNKNOWN_COMMAND.length}\r\n${UNKNOWN_COMMAND}\r\n`),
      reply: () => error,
    }
  }

  private faultsOf(exchange: Exchange, command: string): ServerFault[] {
    const faults: ServerFault[] = this.isFirst ? ['too-many-connections'] : []
    const { texts } = this
    this.isFirst = false
    if (command === 'MULTI') this.texts = []
    else if (command === 'EXEC' || command === 'DISCARD') this.texts = undefined
    else if (texts && texts.length < MAX_QUEUED) texts.push(exchange.text ?? '')
    if (command === 'EXEC') exchange.committed = texts
    if (texts ? command === 'EXEC' : WRITE.test(command)) faults.push('lost-commit')
    if (!NEVER_REFUSED.test(command)) faults.push('error-reply')
    if (WRITE.test(command)) faults.push('read-only')
    return faults
  }

  private noteLocks(exchange: Exchange, command: string, words: readonly string[]): void {
    const [, key = ''] = words
    const options = command === 'SET' ? words.slice(3).map((word) => word.toUpperCase()) : []
    if (command.startsWith('FLUSH')) exchange.releases = 'all'
    else if (MAY_DELETE.test(command)) exchange.releases = words.length < MAX_WORDS ? words.slice(1) : 'all'
    else if (EXPIRES.test(command) || options.some((option) => /^[EP]X/.test(option)))
      this.ifConfirmed.set(exchange, { releases: [key] })
    else if (command === 'SETNX' || (options.includes('NX') && !options.includes('GET')))
      this.ifConfirmed.set(exchange, { lock: key })
  }
}
