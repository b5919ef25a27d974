import type { Exchange, ProtocolRefusal } from '../protocols/protocol.ts'

/** The requests of one connection that were replaced on their way, until the server has answered them. */
export class Refusals {
  private readonly waiting = new WeakMap<Exchange, { refusal: ProtocolRefusal; real: Buffer[] }>()

  has(exchange: Exchange): boolean {
    return this.waiting.has(exchange)
  }

  add(exchange: Exchange, refusal: ProtocolRefusal): void {
    this.waiting.set(exchange, { refusal, real: [] })
  }

  /** Keeps a part of the real reply from the client. With the last part, gives what the client gets instead. */
  take(exchange: Exchange, bytes: Buffer, isLast: boolean): Buffer[] {
    const waiting = this.waiting.get(exchange)
    waiting?.real.push(Buffer.from(bytes))
    return waiting && isLast ? [waiting.refusal.reply(Buffer.concat(waiting.real))] : []
  }
}
