import { AsyncLocalStorage } from 'node:async_hooks'
import { PropertyViolation, shared, type Tracker } from '@ordeal/runtime'
import { resolveSite, type Site } from './site.ts'

/**
 * Decides for the sites and hears of the properties in one test or run. Its methods are called
 * synchronously from the code under test, in any order, and may be called after the test or run has ended.
 */
export interface Scope {
  /** False where chaos is off: properties do nothing, and sites are only counted. Default true. */
  readonly live?: boolean
  /** The scope that takes an ambient scope's calls for now. */
  readonly delegate?: Scope | undefined
  /** Takes an error that nobody handled, or gives false to leave it to others. */
  claim?(error: unknown, event: string): boolean
  fires(site: Site, probability: number | undefined): boolean
  /** A `violation` is thrown after this returns, and the application may catch it. */
  observe(site: Site, held: boolean, details: unknown, violation: PropertyViolation | undefined): void
}

/** Sends each call of the runtime to the scope of its async context. */
class ScopedTracker implements Tracker {
  readonly storage = new AsyncLocalStorage<Scope>()
  ambient: Scope | undefined

  current(): Scope | undefined {
    return this.storage.getStore() ?? this.ambient?.delegate ?? this.ambient
  }

  buggify(mark: unknown, name: string | undefined, probability: number | undefined): boolean {
    const scope = this.current()
    if (scope === undefined) return false
    const site = resolveSite('buggify', name, mark)
    if (scope.live !== false && probability !== undefined && !(probability >= 0 && probability <= 1)) {
      throw new RangeError(
        `buggify at ${site.place} has the probability ${probability}. Give one from 0 to 1.`,
      )
    }
    return scope.fires(site, probability)
  }

  observe(...[mark, kind, name, held, details]: Parameters<Tracker['observe']>): void {
    const scope = this.current()
    if (scope === undefined || scope.live === false) return
    const isViolated = !held && (kind === 'always' || kind === 'unreachable')
    const violation = isViolated ? new PropertyViolation(kind, name, details) : undefined
    scope.observe(resolveSite(kind, name, mark), held, details, violation)
    if (violation) throw violation
  }
}

/** Wakes the runtime. The tracker lives on the shared object, as this module may be loaded twice. */
function tracker(): ScopedTracker {
  shared.tracker ??= new ScopedTracker()
  return shared.tracker as ScopedTracker
}

/** Calls `fn` with `buggify` and the properties live, in it and in all that it starts. */
export function withScope<T>(scope: Scope, fn: () => T): T {
  return tracker().storage.run(scope, fn)
}

/** Sets the scope of the calls that no `withScope` covers. */
export function setAmbientScope(scope: Scope | undefined): void {
  tracker().ambient = scope
}

/** The scope that a call made here would go to. */
export function currentScope(): Scope | undefined {
  return (shared.tracker as ScopedTracker | undefined)?.current()
}
