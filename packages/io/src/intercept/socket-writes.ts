import type { Call } from './patch.ts'

type Written = { chunk: Buffer | string; encoding: BufferEncoding }

function bytesOf({ chunk, encoding }: Written): Buffer {
  return typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk
}

/** The bytes of a call of a socket's `_write` or `_writev`. */
export function writtenBy({ args: [first, encoding] }: Call, key: string): Buffer {
  const written = key === '_write' ? [{ chunk: first, encoding } as Written] : (first as Written[])
  return written.length === 1 ? bytesOf(written[0] as Written) : Buffer.concat(written.map(bytesOf))
}

/** Goes on with such a call, with other bytes. */
export function writeInstead(call: Call, key: string, chunk: Buffer, done: () => void): unknown {
  return call.proceed(key === '_write' ? [chunk, 'buffer', done] : [[{ chunk, encoding: 'buffer' }], done])
}
