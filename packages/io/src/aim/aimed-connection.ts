import { AsyncResource } from 'node:async_hooks'
import { onLaterTurn } from '../intercept/node-binding.ts'
import type { Exchange, Protocol, ServerFault } from '../protocols/protocol.ts'
import type { Conversation } from '../watch/conversation.ts'
import { Refusals } from '../watch/refusals.ts'
import { possibleFaults, refuses } from '../watch/server-faults.ts'

/** A fault that a test or a machine has aimed at a database. */
export interface Aim {
  readonly fault: ServerFault
  /**
   * Is asked of each request that the fault could strike, in the async context of whoever made it. Gives
   * undefined to spare it, or else what to call once the fault has taken effect.
   */
  take(protocol: string, texts: readonly string[]): (() => void) | undefined
}

const NOTHING = Buffer.alloc(0)

/** A connection to a database, followed so that aimed faults can strike it. */
export class AimedConnection {
  private readonly conversation: Conversation
  private readonly refused = new Refusals()
  /** The commits whose replies are to be lost. */
  private readonly lost = new WeakMap<Exchange, () => void>()
  /** The async context of the last request. */
  private asker: AsyncResource | undefined
  private isDelivering = false
  private hasPrepared = false
  private isCut = false
  private readonly aims: ReadonlySet<Aim>
  private readonly push: (chunk: Buffer | null) => boolean

  constructor(aims: ReadonlySet<Aim>, conversation: Conversation, push: (chunk: Buffer | null) => boolean) {
    this.conversation = conversation
    this.aims = aims
    this.push = push
  }

  /** Takes what the socket writes, and gives what should really be sent. */
  send(chunk: Buffer): Buffer {
    if (this.isCut) return NOTHING
    // A driver that goes on by itself writes in the context of whoever opened the socket.
    if (!this.asker || !(this.isDelivering || this.hasPrepared))
      this.asker = new AsyncResource('ordeal.request')
    const sent: Buffer[] = []
    for (const { exchange, start, end, isLast, isWhole } of this.conversation.requests(chunk)) {
      const { protocol } = this.conversation
      const bytes = chunk.subarray(start, end)
      const possible = isLast ? possibleFaults(exchange, isWhole) : []
      const struck = protocol && this.asker.runInAsyncScope(() => this.aimAt(exchange, protocol, possible))
      this.hasPrepared = exchange.isPreparation === true
      if (!struck || !refuses(struck.fault, possible)) {
        if (struck) this.lost.set(exchange, struck.fire)
        sent.push(bytes)
        continue
      }
      const refusal = protocol.refuse(struck.fault, exchange)
      struck.fire()
      if (!refusal.request) {
        this.close(refusal.reply(NOTHING))
        return NOTHING
      }
      this.refused.add(exchange, refusal)
      sent.push(refusal.request(bytes))
    }
    return Buffer.concat(sent)
  }

  /** Takes what has really arrived. Gives false where the socket wants no more for now. */
  receive(chunk: Buffer | null): boolean {
    if (this.isCut) return true
    if (chunk === null) return this.push(null)
    const passed: Buffer[] = []
    let from = 0
    for (const { exchange, start, end, isLast } of this.conversation.reply(chunk)) {
      const fire = exchange && !exchange.hasFailed && this.lost.get(exchange)
      if (fire) {
        fire()
        this.close(Buffer.concat([...passed, chunk.subarray(from, start)]))
        return true
      }
      if (!exchange || !this.refused.has(exchange)) continue
      passed.push(
        chunk.subarray(from, start),
        ...this.refused.take(exchange, chunk.subarray(start, end), isLast),
      )
      from = end
    }
    this.isDelivering = true
    try {
      return this.push(from === 0 ? chunk : Buffer.concat([...passed, chunk.subarray(from)]))
    } finally {
      this.isDelivering = false
    }
  }

  /** The fault that was installed last is asked first. */
  private aimAt(
    exchange: Exchange,
    { name }: Protocol,
    possible: readonly ServerFault[],
  ): { fault: ServerFault; fire: () => void } | undefined {
    for (const aim of [...this.aims].reverse()) {
      if (!possible.includes(aim.fault)) continue
      const committed = aim.fault === 'lost-commit' ? (exchange.committed ?? []) : []
      const fire = aim.take(name, [exchange.text ?? '', ...committed])
      if (fire) return { fault: aim.fault, fire }
    }
    return undefined
  }

  private close(last: Buffer): void {
    this.isCut = true
    onLaterTurn(() => {
      if (last.length > 0) this.push(last)
      onLaterTurn(() => this.push(null))
    })
  }
}
