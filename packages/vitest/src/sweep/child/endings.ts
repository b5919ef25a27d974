import { subscribe } from 'node:diagnostics_channel'
import type { ServerResponse } from 'node:http'
import { replace, type Watch } from '@ordeal/io'
import type { Stray } from '../worker/errors.ts'

/** What the watch on a child's end needs of it. */
export interface EndingHost {
  readonly watch: Watch
  /** Whether it must outlive what has gone wrong, as one of our faults is to blame and later tests need it. */
  isSpared(): boolean
  readonly isInTest: boolean
  /** With `isMeant`, the code itself asked to exit. */
  crashed(stray: Stray, isMeant?: boolean): void
  exiting(code: number): void
}

type ProcessEmit = (event: string | symbol, ...args: unknown[]) => boolean

/** Gives a function that cuts off the clients who wait for a reply, as the end of the process would. */
function followRequests(): () => void {
  const open = new Set<ServerResponse>()
  subscribe('http.server.request.start', (message) => {
    const { response } = message as { response: ServerResponse }
    open.add(response)
    response.once('close', () => open.delete(response))
  })
  return () => {
    for (const response of open) if (!response.writableEnded) response.destroy()
  }
}

/**
 * Tells of the error that ends a child process. It adds no listener, so the child dies, prints and exits as
 * it would have. An error that its main module throws is no crash: that is how a script reports one.
 */
export function watchEndings(host: EndingHost): void {
  const { watch } = host
  const dropRequests = followRequests()
  const exits = new WeakSet<object>()
  let last: Stray | undefined
  let lastIn = watch.recording
  let isLoading = true
  let wasSignalled = false
  const isSpared = (): boolean => !wasSignalled && host.isSpared()
  watch.unseen(() =>
    process.nextTick(() => {
      isLoading = false
    }),
  )
  const note = (event: string, error: unknown, second: unknown): void => {
    const trace = watch.origins.inherited()
    lastIn = watch.recording
    if (event === 'unhandledRejection') last = { error, promise: second as object, trace }
    else if (second === 'uncaughtException')
      last = isLoading ? undefined : { error, promise: undefined, trace }
    // An ES module that fails to run is announced as a rejection, with no event for the rejection itself.
    else if (!last?.promise) last = undefined
  }
  // An error that the code got over in an earlier try is not why it exits now.
  const cause = (): Stray | undefined => (lastIn === watch.recording ? last : undefined)
  const survive = (stray: Stray): true => {
    host.crashed(stray, exits.has(Object(stray.error)))
    dropRequests()
    last = undefined
    return true
  }
  replace(process, 'emit', (real): ProcessEmit => {
    const emit = real as ProcessEmit
    return (event, ...args) => {
      const [first, second] = args
      wasSignalled ||= event === 'SIGTERM' || event === 'SIGINT'
      if (event === 'exit') {
        const stray = cause()
        if (stray && first !== 0) host.crashed(stray)
        host.exiting(Number(first))
      }
      if (event !== 'uncaughtException' && event !== 'unhandledRejection')
        return emit.call(process, event, ...args)
      if (exits.has(Object(first))) return true
      note(event, first, second)
      const isFatal = event === 'uncaughtException' && process.listenerCount(event) === 0
      if (isFatal && last && isSpared()) return survive(last)
      try {
        return emit.call(process, event, ...args)
      } catch (error) {
        if (exits.has(Object(error))) return true
        throw error
      }
    }
  })
  replace(process, 'exit', (exit) => (...args: Parameters<typeof exit>): never => {
    const [code] = args
    if (!Number(code) || !isSpared() || !host.isInTest) return exit.apply(process, args)
    const error = new Error(`process.exit(${code}) was called`)
    exits.add(error)
    survive(cause() ?? { error, promise: undefined, trace: undefined })
    throw error
  })
}
