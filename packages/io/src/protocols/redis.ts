import { type Grammar, LINE, type Need } from './framer.ts'
import { digestOf, maskIds, shorten } from './mask.ts'
import type { Exchange, Listener, Protocol } from './protocol.ts'

const MAX_QUEUED = 1000
/** What follows these is no key, and may be a password or a script. */
const KEYLESS =
  /^(AUTH|HELLO|CONFIG|ACL|MIGRATE|CLIENT|SCRIPT|FUNCTION|EVAL\w*|FCALL\w*|ECHO|PING|SELECT|INFO)$/
/** A server that is loading its data still answers these. */
const NEVER_REFUSED =
  /^(AUTH|HELLO|CLIENT|SELECT|INFO|CONFIG|QUIT|RESET|MULTI|EXEC|DISCARD|(UN)?WATCH|\w*SUBSCRIBE)$/
const REPEATABLE_WRITE = /^([HZ]?INCR(BY(FLOAT)?)?|DECR(BY)?|[LR]PUSHX?|APPEND|XADD)$/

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
  readonly refusal = {
    request: Buffer.from('*1\r\n$17\r\nREFUSED-BY-ORDEAL\r\n'),
    reply: (): Buffer => Buffer.from('-LOADING Redis is loading the dataset in memory\r\n'),
  }
  private queued: Exchange[] = []
  private readonly listener: Listener

  constructor(listener: Listener) {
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
      if (index < 8) words.push(word.toString())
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
    exchange.canBeRefused = !NEVER_REFUSED.test(command)
    exchange.switchesProtocol = /^([PS]?SUBSCRIBE|MONITOR)$/.test(command)
    if (REPEATABLE_WRITE.test(command)) exchange.effect = { digest: digestOf(words.join('\0')) }
  }

  *reply(exchange: Exchange): Grammar {
    let line = yield* readValue()
    while (line.startsWith('>') && !exchange.switchesProtocol) line = yield* readValue()
    if (line === '+QUEUED') {
      if (this.queued.length < MAX_QUEUED) this.queued.push(exchange)
      return
    }
    const done = exchange.name === 'EXEC' ? this.queued : [exchange]
    if (exchange.name === 'EXEC' || exchange.name === 'DISCARD') this.queued = []
    if (!/^([-!_]|[*$]-1)/.test(line)) for (const each of done) this.listener.applied(each)
  }
}
