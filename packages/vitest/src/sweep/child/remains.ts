import type { Watch } from '@ordeal/io'
import type { Remains } from './messages.ts'

const MAX_LISTED = 20

/**
 * What a child has kept or damaged in one try. A test that has failed never asks its server to close what
 * earlier requests opened, so it is noted what was taken during the request that the fault struck.
 */
export class ChildRemains {
  private beforeRequest: ReadonlySet<object> = new Set()
  private byNextRequest: ReadonlySet<object> | undefined
  private readonly watch: Watch

  constructor(watch: Watch) {
    this.watch = watch
  }

  /** Is called as a client's request begins. */
  noteRequest(): void {
    const held = new Set(this.watch.holdings.gained())
    if (this.watch.recording.fired.length === 0) this.beforeRequest = held
    else this.byNextRequest ??= held
  }

  list(): Remains {
    const { origins, holdings, recording } = this.watch
    return this.watch.unseen(() => ({
      kept: holdings.gained().flatMap((resource) => {
        const { kind, name, trace } = resource
        const { place, isIncluded } = origins.resolve(trace)
        if (!trace || place === undefined || !isIncluded || origins.isByTest(trace)) return []
        const isOfRequest = !this.beforeRequest.has(resource) && this.byNextRequest?.has(resource) !== false
        return { kind, name, place, isOfFaultedCall: recording.fired.length > 0 && isOfRequest }
      }),
      damaged: recording.damageChecks.slice(0, MAX_LISTED).flatMap((check) => check() ?? []),
    }))
  }
}
