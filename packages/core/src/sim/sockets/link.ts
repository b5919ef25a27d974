import type { Socket } from 'node:net'
import { type Conversation, databaseConversation, type Exchange } from '@ordeal/io'
import type { TaskScope } from '../task-scope.ts'
import { rollbackLike } from './mysql-wire.ts'
import type { Dialect } from './outcome.ts'
import { columnOf, messagesOf, ownStatement } from './postgres-wire.ts'

/** Who wrote a request, and when. */
export interface LinkOrigin {
  readonly task: TaskScope
  readonly place: string | undefined
  /** Requests are taken up in this order. */
  readonly ticket: number
}

/** One request on a real connection, from its first byte until the client has its reply. */
export interface LinkOperation extends LinkOrigin {
  readonly link: Link
  readonly exchange: Exchange
  /** It belongs to the opening of the connection, which a pool does in one run and not in the next. */
  isSetUp: boolean
  state: 'writing' | 'written' | 'scheduled' | 'sent' | 'answered' | 'returning'
  readonly request: Buffer[]
  /** Its reply, and what the server sent unasked after it. `null` is the end of the stream. */
  readonly reply: (Buffer | null)[]
}

const SET_UP = /^(start-up|encryption request|authentication|AUTH|HELLO|SELECT|CLIENT|INFO|READONLY)$/
/** The client has to see the start of this reply before it sends the rest of the request. */
const STREAMED = /^copy\b/i
/** After only these, a transaction has no snapshot yet, and a query of ours would take it too early. */
const BEFORE_SNAPSHOT = /^(begin|start|set|show|savepoint|release)\b[^;]*;?$/i
const KEEPS_SNAPSHOT = /repeatable|serializable/i

/** A real connection to a database, whose bytes in both directions wait until they are let go. */
export class Link {
  readonly socket: Socket
  readonly dialect: Dialect
  /** In the order of their requests. */
  readonly operations: LinkOperation[] = []
  /** The socket's own means to write and to receive, beneath our patches. */
  write: (bytes: Buffer) => void = () => {}
  push: (chunk: Buffer | null) => void = () => {}
  /** The client's `end()`, which has to follow its requests. */
  finish: (() => void) | undefined
  isClosed = false
  /** PostgreSQL's process for it. It is `null` where the server cannot say what waits for what. */
  pid: number | null | undefined
  /** MySQL's open transaction began with a statement of this run. */
  isOwnTransaction = false
  /** The server's last word on its transaction: idle, open or failed. It is empty in the middle of a statement. */
  status = 'I'
  private readonly conversation: Conversation
  private question: { bytes: Buffer; hear: (values: string[]) => void } | undefined
  /** The last request that was sent, and the MySQL statement that has only been prepared so far. */
  private lastSent: Buffer = Buffer.alloc(0)
  private prepared: LinkOrigin | undefined
  private hasSnapshot = false
  private hasWorked = false
  private hasEnded = false

  private constructor(socket: Socket, dialect: Dialect, conversation: Conversation) {
    this.socket = socket
    this.dialect = dialect
    this.conversation = conversation
    socket.once('close', () => {
      this.isClosed = true
    })
  }

  /** The link of a socket, from the first bytes that we see it write, if they are of a protocol that we order. */
  static of(socket: Socket, chunk: Buffer): Link | undefined {
    const database = databaseConversation(chunk, socket.bytesRead > 0)
    return database && new Link(socket, database.name as Dialect, database.conversation)
  }

  /** It is opening or closing, or has yet to answer a question of ours. */
  get isChanging(): boolean {
    const { socket } = this
    const isEnding = socket.writableEnded && this.operations.length === 0
    return (
      !this.isClosed && (socket.connecting || socket.destroyed || isEnding || this.question !== undefined)
    )
  }

  /** The request that the server is working on. */
  get outstanding(): LinkOperation | undefined {
    return this.operations.find(({ state }) => state === 'sent')
  }

  /** Whether a query of ours can be put between the client's own, and change nothing for them. */
  get mayBeAsked(): boolean {
    const isSafe = this.status === 'I' || (this.status === 'T' && this.hasSnapshot)
    return typeof this.pid === 'number' && isSafe && !this.outstanding && !this.hasEnded
  }

  /** Whether the server will answer it in a way that we can follow. */
  awaitsReply({ exchange }: LinkOperation): boolean {
    return !exchange.isOneWay && this.conversation.protocol !== undefined && !this.hasEnded
  }

  /** Takes bytes that the client has written. */
  hold(chunk: Buffer, origin: (isOpening: boolean) => LinkOrigin): void {
    for (const { start, end, exchange = {}, isLast } of this.conversation.request(chunk)) {
      let operation = this.operations.at(-1)
      if (operation?.state !== 'writing') {
        const blank = { isSetUp: false, state: 'writing' as const, request: [], reply: [] }
        const { task, place, ticket } = this.prepared ?? origin(!this.hasWorked)
        operation = { task, place, ticket, ...blank, link: this, exchange }
        this.prepared = undefined
        this.operations.push(operation)
      }
      // A copy, as the client is told at once that it may use its buffer again.
      operation.request.push(Buffer.from(chunk.subarray(start, end)))
      if (!isLast && this.conversation.protocol) continue
      operation.state = 'written'
      operation.isSetUp = !this.hasWorked && SET_UP.test(exchange.name ?? '')
      this.hasWorked ||= !operation.isSetUp
      // A connection prepares a statement only the first time, so that must not be a step of the run.
      if (this.dialect !== 'mysql' || !exchange.isPreparation) continue
      operation.isSetUp = true
      this.prepared = operation
    }
  }

  send(operation: LinkOperation): void {
    const bytes = Buffer.concat(operation.request)
    if (operation.exchange.text !== undefined) this.lastSent = bytes
    if (!this.socket.destroyed && !this.hasEnded) this.write(bytes)
    if (this.awaitsReply(operation)) operation.state = 'sent'
    else this.remove(operation)
  }

  /** Sends what has no reply and nothing held ahead of it. Gives whether there was any. */
  sendOneWay(): boolean {
    const next = this.operations.find(({ state }) => ['writing', 'written', 'scheduled'].includes(state))
    if (next?.state === 'written' && !this.awaitsReply(next)) {
      this.send(next)
      this.sendOneWay()
      return true
    }
    const { finish } = this
    if (next || !finish) return false
    this.finish = undefined
    finish()
    return true
  }

  /** Takes what the server has sent. */
  receive(chunk: Buffer | null): void {
    if (chunk === null) {
      this.hasEnded = true
      this.question = undefined
      const { outstanding } = this
      if (outstanding) outstanding.state = 'answered'
      this.receiveUnasked(null)
    } else if (this.question) this.hear(this.question, chunk)
    else {
      for (const { start, end, exchange, isLast } of this.conversation.reply(chunk)) {
        const operation = this.outstanding
        const bytes = chunk.subarray(start, end)
        if (!operation || operation.exchange !== exchange) {
          // The bytes have stopped making sense, so what has come is all that we can wait for.
          if (operation) operation.state = 'answered'
          this.receiveUnasked(bytes)
          continue
        }
        operation.reply.push(bytes)
        if (isLast) this.complete(operation)
        else if (STREAMED.test(exchange.name ?? '') && operation === this.operations[0])
          this.push(operation.reply.pop() as Buffer)
      }
    }
  }

  /** Gives the client the reply. */
  deliver(operation: LinkOperation): void {
    this.remove(operation)
    if (this.socket.destroyed) return
    const bytes = replyOf(operation)
    if (bytes.length > 0) this.push(bytes)
    if (operation.reply.includes(null)) this.push(null)
  }

  /** Runs a statement of our own, of which the client hears nothing. If it fails, it has no values. */
  ask(sql: string, hear: (values: string[]) => void = () => {}): void {
    this.question = { bytes: Buffer.alloc(0), hear }
    this.write(ownStatement(sql))
  }

  /** Ends its transaction, of which the client hears nothing. */
  rollBack(): void {
    if (this.dialect !== 'mysql') {
      this.ask('rollback')
      return
    }
    const request = rollbackLike(this.lastSent)
    this.question = { bytes: Buffer.alloc(0), hear: () => {} }
    this.conversation.request(request)
    this.write(request)
  }

  /** Closes it as the end of its process would, with no word to the code that uses it. */
  sever(): void {
    this.isClosed = true
    for (const event of ['data', 'end', 'close', 'error']) this.socket.removeAllListeners(event)
    this.socket.on('error', () => {}).destroy()
  }

  private hear(question: NonNullable<Link['question']>, chunk: Buffer): void {
    if (this.dialect === 'mysql') {
      if (!this.conversation.reply(chunk).some(({ isLast }) => isLast)) return
      this.question = undefined
      this.status = 'I'
      return
    }
    question.bytes = Buffer.concat([question.bytes, chunk])
    const messages = messagesOf(question.bytes)
    const ready = messages.find(({ type }) => type === 'Z')
    if (!ready) return
    this.question = undefined
    this.status = ready.body.toString()
    const own = messages.slice(0, messages.indexOf(ready) + 1)
    // Notifications are the client's, whenever they come.
    for (const { type, bytes } of own) if (type === 'A') this.receiveUnasked(bytes)
    const rest = question.bytes.subarray(own.reduce((sum, { bytes }) => sum + bytes.length, 0))
    if (rest.length > 0) this.receiveUnasked(rest)
    question.hear(columnOf(own))
  }

  private receiveUnasked(bytes: Buffer | null): void {
    const last = this.operations.findLast(({ state }) => state === 'answered' || state === 'returning')
    if (last) last.reply.push(bytes)
    else this.push(bytes)
  }

  private complete(operation: LinkOperation): void {
    operation.state = 'answered'
    const name = operation.exchange.name ?? ''
    const begin = this.conversation.protocol?.transaction
    if (this.dialect === 'mysql') {
      this.status = begin ? 'T' : 'I'
      if (!begin || begin === operation.exchange) this.isOwnTransaction = begin?.beginsTransaction === true
      if (operation.exchange.isPreparation && replyOf(operation)[4] !== 0) this.prepared = undefined
    }
    if (this.dialect !== 'postgres') return
    const end = replyOf(operation).subarray(-6).toString('latin1')
    this.status = end.startsWith('Z\0\0\0\x05') ? end.slice(5) : ''
    if (STREAMED.test(name)) this.status = begin ? 'T' : 'I'
    const takesSnapshot = /^lock\b/i.test(name)
      ? !KEEPS_SNAPSHOT.test(begin?.name ?? '')
      : !BEFORE_SNAPSHOT.test(name)
    this.hasSnapshot = this.status !== 'I' && (this.hasSnapshot || takesSnapshot)
  }

  private remove(operation: LinkOperation): void {
    const index = this.operations.indexOf(operation)
    if (index >= 0) this.operations.splice(index, 1)
  }
}

/** The bytes that are held for the client. */
export function replyOf({ reply }: LinkOperation): Buffer {
  return Buffer.concat(reply.filter((chunk) => chunk !== null))
}
