import { Socket } from 'node:net'
import { Duplex } from 'node:stream'

type Push = (chunk: Buffer | null) => boolean
type Reader = Record<symbol, unknown> & { _handle?: { useUserBuffer?(buffer: Buffer): void } }

const READ_BYTES = 65_536

const keys = Object.getOwnPropertySymbols(new Socket())
const [BUFFER, CALLBACK, NEXT_BUFFER] = ['kBuffer', 'kBufferCb', 'kBufferGen'].map(
  (name) => keys.find(({ description }) => description === name) ?? Symbol(name),
) as [symbol, symbol, symbol]

/** On the socket, since a vm pool evaluates this module for each file and shares the sockets. */
const DELIVERY = Symbol.for('ordeal.onreadDelivery')

/**
 * A socket with the option `onread`, such as that of postgres.js, reads into its owner's buffer and never
 * calls `push`. This makes it read into one of ours and call `push` after all. It gives the function that
 * copies bytes to the owner, or nothing if the socket's bytes go through `push` already.
 */
export function divertReads(socket: Socket): Push | undefined {
  const push: Push = Duplex.prototype.push.bind(socket)
  const reader = socket as unknown as Reader
  const callback = reader[CALLBACK] as ((count: number, buffer: Uint8Array) => boolean | undefined) | null
  if (typeof callback !== 'function' || DELIVERY in socket) return undefined
  const next = reader[NEXT_BUFFER] as (() => Uint8Array) | null
  const fixed = reader[BUFFER] as Uint8Array
  const own = Buffer.alloc(READ_BYTES)
  reader[BUFFER] = own
  reader[NEXT_BUFFER] = null
  const diverted = (count: number): boolean => socket.push(Buffer.from(own.subarray(0, count)))
  reader[CALLBACK] = diverted
  reader._handle?.useUserBuffer?.(own)
  const deliver: Push = (chunk) => {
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
  reader[DELIVERY] = deliver
  return deliver
}

/** Gives the function that hands a socket its bytes, beneath every patch of `push`. */
export function deliveryTo(socket: Socket): Push {
  return divertReads(socket) ?? Reflect.get(socket, DELIVERY) ?? Duplex.prototype.push.bind(socket)
}
