import { ServerResponse } from 'node:http'
import { patchMethods } from '../intercept/node-binding.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import type { Context } from './context.ts'

/**
 * A service that is called without a socket reports an error by the status of a `Response`, as under
 * Hono's `request`, or of a `ServerResponse`, as under Fastify's `inject`.
 */
export function watchStatuses(context: Context): Undo {
  const Real = globalThis.Response
  const note = (init: unknown): void => {
    if (context.isOn())
      context.recording.noteStatus(Number((init as ResponseInit | undefined)?.status ?? 200))
  }
  const Watched: typeof Response = new Proxy(Real, {
    construct(target, args, newTarget): object {
      note(args[1])
      return Reflect.construct(target, args, newTarget === Watched ? target : newTarget)
    },
  })
  // In a vm context the global is read-only, and can only be redefined.
  const put = (value: unknown): void => void Reflect.defineProperty(globalThis, 'Response', { value })
  put(Watched)
  Real.prototype.constructor = Watched
  return undoAll([
    () => put(Real),
    () => Object.assign(Real.prototype, { constructor: Real }),
    patchMethods(Real, ['json'], context, (call) => {
      note(call.args[1])
      return call.proceed()
    }),
    patchMethods(ServerResponse.prototype, ['writeHead'], context, (call) => {
      note({ status: call.args[0] })
      return call.proceed()
    }),
  ])
}
