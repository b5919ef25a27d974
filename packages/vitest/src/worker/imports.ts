import { currentScope, type Scope, withScope } from '@ordeal/core'
import type { ModuleRunner } from '../internals/worker.ts'
import { Try } from './try.ts'

const calmed = new WeakSet<ModuleRunner>()

/**
 * Keeps sites from firing while a module that a test imports is evaluated. Only the first test to
 * import it would see that, and every later one would be left with the damage.
 */
export function calmImports(runner: ModuleRunner | undefined): void {
  if (!runner || calmed.has(runner)) return
  const evaluate = runner.directRequest
  calmed.add(runner)
  runner.directRequest = (...args): Promise<unknown> => {
    const attempt = currentScope()
    if (!(attempt instanceof Try)) return evaluate.apply(runner, args)
    let isLoaded = false
    // A timer or a server that the module starts stays in this scope, and then acts for the test.
    const importing: Scope = {
      get live() {
        return attempt.live
      },
      fires: (site, probability) => isLoaded && attempt.fires(site, probability),
      observe: (...observed) => attempt.observe(...observed),
    }
    return withScope(importing, () => evaluate.apply(runner, args)).finally(() => {
      isLoaded = true
    })
  }
}
