import type { Context } from './context.ts'
import type { CapturedStack } from './origins.ts'
import { hasLostConnection } from './server-faults.ts'

const POSTGRES_JS = /\/node_modules\/postgres\//
const RELEASES = ['release', Symbol.dispose, Symbol.asyncDispose]

/**
 * Follows a promise if `reserve` of postgres.js has made it. That pool has no events and no counts to
 * read, so the connection is known only by the handle that the promise gives.
 */
export function followReservation(context: Context, promise: object, trace: CapturedStack): void {
  const maker = context.origins.callers(trace).find(({ role }) => role !== 'node')
  if (!maker || !POSTGRES_JS.test(maker.file) || maker.site.getFunctionName() !== 'reserve') return
  const follow = (handle: unknown): void => {
    if (typeof handle !== 'function' || !('release' in handle)) return
    const { recording } = context
    let isReleased = false
    for (const key of RELEASES.filter((each) => each in handle)) {
      const release = Reflect.get(handle, key)
      Reflect.set(handle, key, (): unknown => {
        isReleased = true
        return release.call(handle)
      })
    }
    // The pool takes back a connection that has closed, and the handle does not say which socket is its own.
    const isHeld = (): boolean => !isReleased && !hasLostConnection(recording.fired, 'postgres')
    context.hold({ kind: 'pool connection', name: 'postgres.js', trace, isHeld })
  }
  // This reaction is the promise's first, so the code gets the handle only after it.
  context.unseen(() => Promise.prototype.then.call(promise, follow, () => undefined))
}
