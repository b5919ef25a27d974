import type { CapturedStack, Origins } from './origins.ts'

/** The fields of Node's `Timeout` that say what kind it is and whether it has fired. */
interface PausedTimeout {
  readonly _idleTimeout: number
  readonly _repeat: unknown
  readonly _destroyed: boolean
}

/** An operation that is held for longer than this could run into a time limit of the code's. */
const MAX_PAUSE_MS = 250
/** A test that polls would otherwise keep its operations waiting for ever. */
const MAX_PAUSES = 8

/** The short sleeps of one try's test, such as the one that gives the first of two calls a head start. */
export class Pauses {
  /** Operations wait until the sleeps are over, as they would on a slow server. */
  areAwaited = false
  /** The lines of the test that began them. */
  readonly entries: string[] = []
  private readonly timers: PausedTimeout[] = []
  private readonly origins: Origins

  constructor(origins: Origins) {
    this.origins = origins
  }

  get isWaiting(): boolean {
    return this.areAwaited && this.timers.some((timer) => !timer._destroyed)
  }

  /** Is told of each timer as it is made. */
  note(resource: object, trace: CapturedStack | undefined): void {
    const timer = resource as PausedTimeout
    if (!trace || timer._repeat || timer._idleTimeout > MAX_PAUSE_MS || this.timers.length >= MAX_PAUSES)
      return
    const entry = this.origins.isByTest(trace) ? this.origins.resolve(trace).entry : undefined
    if (entry === undefined) return
    this.timers.push(timer)
    this.entries.push(entry)
  }
}
