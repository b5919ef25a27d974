import type { Socket } from 'node:net'
import type { Exchange } from '../protocols/protocol.ts'
import type { Context } from './context.ts'
import { Conversation, type Part } from './conversation.ts'
import { type Arrival, Inbox } from './inbox.ts'
import type { Operation } from './operation.ts'
import type { CapturedStack } from './origins.ts'
import { MAX_SPLITS, SPLITS, splitPlaces } from './splits.ts'

/** An exchange that has begun as an operation. */
export interface Begun {
  readonly operation: Operation
  /** How many more splits its fault may make. */
  splitsLeft: number
  /** How many more pieces are searched for faults that could strike them. */
  looksLeft: number
}

/** A socket that is watched. Its two kinds differ in which direction carries the requests. */
export abstract class Connection {
  /** The peer is gone, as far as this socket can tell. Nothing more passes in either direction. */
  protected isCut = false
  /** Whose work the socket does now. */
  protected trace: CapturedStack | undefined
  protected readonly socket: Socket
  protected readonly context: Context
  protected readonly conversation: Conversation
  protected readonly begun = new WeakMap<Exchange, Begun>()
  readonly inbox: Inbox

  constructor(socket: Socket, context: Context, trace: CapturedStack | undefined, push: Inbox['push']) {
    this.socket = socket
    this.context = context
    this.trace = trace
    this.inbox = new Inbox(socket, context, push)
    this.conversation = new Conversation({
      secret: (value) => context.secrets.add(value),
      applied: (exchange) => {
        const operation = this.begun.get(exchange)?.operation
        if (operation && exchange.effect && !operation.isAccepted) {
          context.recording.apply(operation, exchange.effect)
        }
      },
    })
  }

  /** Takes what the socket writes, and gives what should really be sent. */
  abstract send(chunk: Buffer): Buffer

  /** Gives what the socket should get of a chunk that has really arrived. */
  protected abstract arrivals(chunk: Buffer): Arrival[]

  /** Takes what has really arrived. Gives false where the socket wants no more for now. */
  receive(chunk: Buffer | null): boolean {
    if (this.isCut) return true
    const arrivals = chunk === null ? [null] : this.arrivals(chunk)
    return this.inbox.add(arrivals, this.trace)
  }

  protected begin(exchange: Exchange, operation: Operation): Operation {
    this.begun.set(exchange, { operation, splitsLeft: MAX_SPLITS, looksLeft: 200 })
    return operation
  }

  /** Ends the connection with FIN or with RST, as the operation's fault says. */
  protected cut(operation: Operation): Arrival[] {
    operation.fire()
    this.isCut = true
    return ['gap', /^(close|lost-commit)/.test(operation.fault ?? '') ? null : 'reset']
  }

  /**
   * Notes which faults could strike inside an incoming part, and applies the one that is planned. Gives
   * the places at which to split the chunk, or the place at which to cut it.
   */
  protected strikeInside(chunk: Buffer, part: Part, begun: Begun): number[] | number {
    const { protocol } = this.conversation
    const { operation } = begun
    const isContent = part.isBody || protocol?.splitsBodyOnly === false
    // A database's driver treats a cut inside a reply as it does one before it.
    const canBeCut = part.isBody && protocol?.splitsBodyOnly !== false
    if (canBeCut) operation.faults.add('reset-inside')
    if (canBeCut && !part.exchange?.endsAtClose) operation.faults.add('close-inside')
    const { fault = '' } = operation
    if (canBeCut && fault.endsWith('-inside') && operation.faults.has(fault))
      return (part.start + part.end) >> 1
    if (!isContent || part.exchange?.isPreparation) return []
    for (const split of begun.looksLeft-- > 0 && operation.origin?.isIncluded ? SPLITS : []) {
      if (!operation.faults.has(split) && this.placesIn(split, chunk, part).length > 0)
        operation.faults.add(split)
    }
    const places = begun.splitsLeft > 0 ? this.placesIn(fault, chunk, part).slice(0, begun.splitsLeft) : []
    begun.splitsLeft -= places.length
    if (places.length > 0) operation.fire()
    return places
  }

  private placesIn(split: string, chunk: Buffer, { start, end }: Part): number[] {
    const { protocol } = this.conversation
    // Their messages are framed by their lengths, so lines and characters mean nothing there.
    if (/^(postgres|mysql)$/.test(protocol?.name ?? '') && split !== 'split:middle') return []
    return splitPlaces(split, chunk, protocol?.splitsBodyOnly ? start + 1 : start, end)
  }
}

/** The bytes of a chunk from `start` to `end`, with a gap at each of the places. */
export function withGaps(chunk: Buffer, start: number, end: number, places: readonly number[]): Arrival[] {
  const arrivals: Arrival[] = []
  let from = start
  for (const place of places) {
    if (place > from) arrivals.push(chunk.subarray(from, place))
    arrivals.push('gap')
    from = place
  }
  return end > from ? [...arrivals, chunk.subarray(from, end)] : arrivals
}
