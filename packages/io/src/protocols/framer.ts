/** What a grammar asks for next. It is sent the bytes of a line, and of a count that it keeps. */
export type Need =
  { readonly kind: 'line' } | { readonly kind: 'bytes'; readonly count: number; readonly isBody?: boolean }

/** Reads one message. It throws where the bytes are not of its protocol. */
export type Grammar = Generator<Need, void, Buffer>

/** The bytes of one chunk that one need took. */
export interface Piece {
  readonly start: number
  readonly end: number
  /** It is content, and not the protocol's own framing. */
  readonly isBody: boolean
  /** It ends the message. */
  readonly isLast: boolean
}

/** A grammar is sent no more than this of any one need, so that a large message is never held. */
const MAX_KEPT_BYTES = 16_384

export const LINE: Need = { kind: 'line' }

/** Follows one message through chunks that may be divided anywhere. */
export class Framer {
  private readonly grammar: Grammar
  private need: Need | undefined
  private kept: Buffer[] = []
  private taken = 0

  constructor(grammar: Grammar) {
    this.grammar = grammar
    this.advance()
  }

  /** Takes the next piece of `chunk` from `start` on. Call it until a piece is the last or the chunk ends. */
  take(chunk: Buffer, start: number): Piece {
    const { need } = this
    if (need === undefined) throw new Error('The message has ended.')
    const wanted =
      need.kind === 'line' ? chunk.indexOf(10, start) + 1 || Infinity : start + need.count - this.taken
    const end = Math.min(wanted, chunk.length)
    const room = MAX_KEPT_BYTES - this.taken
    if (room > 0) this.kept.push(Buffer.from(chunk.subarray(start, Math.min(end, start + room))))
    this.taken += end - start
    if (end === wanted) this.advance()
    const isBody = need.kind === 'bytes' && need.isBody === true
    return { start, end, isBody, isLast: this.need === undefined }
  }

  private advance(): void {
    let next = this.grammar.next(Buffer.concat(this.kept))
    while (!next.done && next.value.kind === 'bytes' && next.value.count === 0) {
      next = this.grammar.next(Buffer.alloc(0))
    }
    if (!next.done && next.value.kind === 'bytes' && !(next.value.count > 0)) {
      throw new Error('A length is not a positive number.')
    }
    this.need = next.done ? undefined : next.value
    this.kept = []
    this.taken = 0
  }
}
