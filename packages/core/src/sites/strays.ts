import { replace } from '@ordeal/io'
import { currentScope } from './scope.ts'

type Emit = (event: string | symbol, ...args: unknown[]) => boolean

/**
 * Offers each unhandled rejection and uncaught exception to the scope that it came from, before any
 * listener hears of it. Gives a function that undoes this.
 */
export function claimStrays(): () => void {
  return replace(
    process,
    'emit',
    (emit): Emit =>
      (event, ...args) =>
        ((event === 'unhandledRejection' || event === 'uncaughtException') &&
          currentScope()?.claim?.(args[0], event)) ||
        (emit as Emit).call(process, event, ...args),
  )
}
