import type { ServerEffect } from '../protocols/protocol.ts'
import type { Boundary, Operation } from './operation.ts'
import type { CapturedStack, Origins } from './origins.ts'

/** Says what becomes of each operation. */
export interface Chooser {
  /** Counts a call of a site, and gives the fault that the plan has for it. */
  next(site: string): { readonly call: number; readonly fault: string | undefined }
}

/** What an interceptor says of an operation that begins. */
export interface Beginning {
  readonly boundary: Boundary
  readonly site: string
  readonly faults: readonly string[]
  readonly isAccepted?: boolean
  /** Whose it is, where the stack does not say. */
  readonly trace?: CapturedStack | undefined
}

/** The operations of one site from one place. */
export interface Seen {
  readonly first: Operation
  last: Operation
  /** The first that began after a fault had fired. */
  afterFault: Operation | undefined
}

/** How often the effect of a site was applied. */
export interface Applied {
  readonly operation: Operation
  count: number
  /** How many of those were the same request as an earlier one. */
  repeats: number
}

/** Past this many operations, only a sample is traced to its code. */
const MAX_TRACED = 2000
const MAX_SEEN = 400
/** One line may read any number of files, all alike. One that sends SQL often serves the whole project. */
const MAX_SEEN_AT_PLACE = { fs: 12, others: 100 }
const MAX_LISTED = 200
const MAX_EFFECTS = 2000

/** What one try, or the time between two, did at the boundaries. All that it keeps is bounded. */
export class Recording {
  count = 0
  /** The operations of included code, by site and place. */
  readonly seen = new Map<string, Seen>()
  /** The first operations of included code, and all that were faulted, in order. */
  readonly timeline: Operation[] = []
  readonly fired: Operation[] = []
  readonly effects = new Map<string, Applied>()
  /** Hosts that tests may not be repeated against. */
  readonly hosts = new Set<string>()
  /** Kinds of I/O that were used and that no fault reaches. */
  readonly uncovered = new Set<string>()
  /** Files that were there before the run and have been changed. */
  readonly changedFiles = new Set<string>()
  /** Each gives the name of a file that a fault has left neither old nor new. */
  readonly damageChecks: (() => string | undefined)[] = []
  /** The highest HTTP status that code in this process made or got, injected ones aside. */
  highestStatus = 0
  isSampled = false
  /** Turns false when the test's body ends, so that its clean-up is left in peace. */
  isOpen = true
  private readonly digests = new Set<string>()
  private readonly sitesAtPlace = new Map<string | undefined, number>()
  private readonly origins: Origins
  private readonly boundaries: readonly Boundary[]
  private readonly chooser: Chooser | undefined

  /** Without a chooser, it only finds out whether included code does any I/O. */
  constructor(origins: Origins, boundaries: readonly Boundary[], chooser?: Chooser) {
    this.origins = origins
    this.boundaries = boundaries
    this.chooser = chooser
  }

  /** Whether another look at a stack could tell us anything. */
  get wantsTraces(): boolean {
    return this.isOpen && (this.chooser !== undefined || this.seen.size === 0)
  }

  begin(beginning: Beginning): Operation {
    const { boundary, site, isAccepted = false } = beginning
    const isWanted = this.wantsTraces && this.boundaries.includes(boundary)
    const { call, fault } = (isWanted && this.chooser?.next(site)) || {
      call: this.count + 1,
      fault: undefined,
    }
    // The sample doubles its step, so that it reaches the end of any run in a few dozen looks.
    const isTraced =
      isWanted && (++this.count <= MAX_TRACED || fault !== undefined || (call & (call - 1)) === 0)
    this.isSampled ||= isWanted && this.count > MAX_TRACED
    const isLooked = isTraced && (this.count <= 2 * MAX_TRACED || call > 1 || fault !== undefined)
    const trace = beginning.trace ?? (isLooked ? this.origins.capture() : undefined)
    const origin = isLooked ? this.origins.resolve(trace) : undefined
    const operation: Operation = {
      boundary,
      site,
      call,
      isAccepted,
      origin,
      trace,
      faults: new Set(beginning.faults),
      fault: origin?.isIncluded ? fault : undefined,
      fire: () => this.noteFired(operation),
    }
    if (origin?.isIncluded) this.keep(operation)
    return operation
  }

  /** Notes that an operation's fault has taken effect. */
  noteFired(operation: Operation): void {
    if (this.fired.length < MAX_LISTED && !this.fired.includes(operation)) this.fired.push(operation)
  }

  /** Takes in an operation of included code that another process has made. */
  adopt(operation: Operation): void {
    this.count++
    this.keep(operation)
  }

  /** Notes that an operation's effect has been applied once more. */
  apply(operation: Operation, { digest, idempotencyKey }: ServerEffect): void {
    if (!operation.origin?.isIncluded || this.digests.size >= MAX_EFFECTS) return
    const key = `${operation.site} ${idempotencyKey ?? digest}`
    const isRepeat = this.digests.has(key)
    if (isRepeat && idempotencyKey !== undefined) return
    this.digests.add(key)
    const applied = this.effects.get(operation.site) ?? { operation, count: 0, repeats: 0 }
    applied.count++
    if (isRepeat) applied.repeats++
    this.effects.set(operation.site, applied)
  }

  noteStatus(status: number): void {
    if (this.isOpen && status > this.highestStatus) this.highestStatus = status
  }

  private keep(operation: Operation): void {
    const isListed = this.timeline.length < MAX_LISTED * (operation.fault === undefined ? 1 : 2)
    if (isListed) this.timeline.push(operation)
    const place = operation.origin?.place
    const key = `${operation.site}\n${place}`
    const afterFault = this.fired.length > 0 ? operation : undefined
    const seen = this.seen.get(key)
    const atPlace = this.sitesAtPlace.get(place) ?? 0
    if (seen) {
      seen.last = operation
      seen.afterFault ??= afterFault
    } else if (
      this.seen.size < MAX_SEEN &&
      atPlace < MAX_SEEN_AT_PLACE[operation.site.startsWith('fs:') ? 'fs' : 'others']
    ) {
      this.seen.set(key, { first: operation, last: operation, afterFault })
      this.sitesAtPlace.set(place, atPlace + 1)
    } else this.isSampled = true
  }
}
