import { Socket } from 'node:net'
import { Duplex } from 'node:stream'

type Push = (chunk: Buffer | null) => boolean
type Reader = Record<symbol, unknown> & { _handle?: { useUserBuffer?(buffer: Buffer): void } }

const READ_BYTES = 65_536

const keys = Object.getOwnPropertySymbols(new Socket())
const [BUFFER, CALLBACK, NEXT_BUFFER] = ['kBuffer', 'kBufferCb', 'kBufferGen'].map(
  (name) => keys.find(({ description }) => description === name) ?? Symbol(name),
) as [symbol, symbol, symbol]

const DIVERTED = Symbol.for('ordeal.divertedRead')

/** Whether a socket's bytes go to its owner's `onread`, and never through `push`. */
export function skipsPush(socket: Socket): boolean {
  const callback = (socket as unknown as Reader)[CALLBACK]
  return typeof callback === 'function' && !(DIVERTED in callback)
}

/**
 * Gives the function that hands a socket its bytes. A socket with the option `onread`, such as that of
 * postgres.js, reads into its owner's buffer and never calls `push`. It is made to read into one of ours
 * and to call `push` after all, and the bytes are copied to its owner as they are delivered.
 */
export function deliveryTo(socket: Socket): Push {
  const push: Push = Duplex.prototype.push.bind(socket)
  const reader = socket as unknown as Reader
  const callback = reader[CALLBACK] as ((count: number, buffer: Uint8Array) => boolean | undefined) | null
  if (typeof callback !== 'function') return push
  const next = reader[NEXT_BUFFER] as (() => Uint8Array) | null
  const fixed = reader[BUFFER] as Uint8Array
  const own = Buffer.alloc(READ_BYTES)
  reader[BUFFER] = own
  reader[NEXT_BUFFER] = null
  const diverted = (count: number): boolean => socket.push(Buffer.from(own.subarray(0, count)))
  reader[CALLBACK] = Object.assign(diverted, { [DIVERTED]: true })
  reader._handle?.useUserBuffer?.(own)
  return (chunk) => {
    if (chunk === null) return push(null)
    let wantsMore = true
    for (let from = 0; from < chunk.length; ) {
      const buffer = next ? next() : fixed
      const count = chunk.copy(buffer, 0, from)
      if (count === 0) break
      from += count
      wantsMore = callback.call(socket, count, buffer) !== false
    }
    return wantsMore
  }
}
