import { close } from 'node:fs'

/** What Node keeps for one `fs.readFile` with a callback. */
interface ReadFileContext {
  readonly fd: number
  readonly isUserFd: boolean
  readonly encoding: BufferEncoding | null | undefined
  readonly signal: AbortSignal | undefined
  callback(error: unknown, content?: string | Buffer): void
  read(): void
  close(error: unknown, bytes?: Buffer): void
}

/**
 * Finishes a `readFile` with a callback, if `request` is part of one. Node does that with its own copies
 * of the binding's `read` and `close`, which no patch reaches.
 */
export function takeOverReadFile(request: object, readRest: () => Promise<Buffer>): void {
  const { context } = request as { context?: ReadFileContext }
  if (context?.isUserFd === undefined) return
  const { read } = context
  context.close = (error, bytes): void => {
    const { encoding } = context
    const isText = encoding && String(encoding) !== 'buffer'
    const done = (): void =>
      error ? context.callback(error) : context.callback(null, isText ? bytes?.toString(encoding) : bytes)
    if (context.isUserFd) process.nextTick(done)
    else close(context.fd, done)
  }
  context.read = (): void => {
    // Node's own then only makes the error.
    if (context.signal?.aborted) read.call(context)
    else readRest().then((bytes) => context.close(null, bytes), context.close)
  }
}
