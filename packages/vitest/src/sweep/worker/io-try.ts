import { inspect } from 'node:util'
import type { SiteCall } from '@ordeal/failures'
import { type Operation, Pacer, type Recording, realNowMs, type Stall, type Watch } from '@ordeal/io'
import { type RunnerTestCase, vi } from 'vitest'
import type { Children } from '../children/children.ts'
import type { FaultableOperation, Kept, Order, TryReport } from '../messages.ts'
import { isGathered, isOrdered } from '../races.ts'
import { chooserOf } from './chooser.ts'
import { describeCrash, describeError, describeFailure, type Stray } from './errors.ts'

const MAX_LISTED = 20
const MAX_LANES = 300
/** A reconnect or a clean-up that is due within this time is part of the try. */
const AFTERMATH_MS = 400
/** What is still held may yet be released by a timer that is due within this time. */
const RELEASE_MS = 120_000
/** An operation that is unanswered for this long is taken to wait on a lock. */
const LOCK_MS = { fast: 60, real: 200 }

function stepOf({ site, call, origin, boundary }: Operation): SiteCall {
  return { site, call, place: origin?.place, boundary }
}

function targetOf({ call, faults }: Operation): FaultableOperation {
  return { call, faults: [...faults] }
}

/** These are judged when the body ends: a clean-up that removes a folder or ends a pool would hide them. */
function isLock({ kind }: Kept): boolean {
  return kind.startsWith('lock') || kind === 'open transaction'
}

function advanceFakeClock(): boolean {
  if (!vi.isFakeTimers() || vi.getTimerCount() === 0) return false
  vi.advanceTimersToNextTimer()
  return true
}

/** One run of a test, hooks included, with its I/O recorded and the order's faults in place. */
export class IoTry {
  readonly strays: Stray[] = []
  private readonly startMs = realNowMs()
  private readonly hadFakeTimers = vi.isFakeTimers()
  private readonly earlierTimers: ReadonlySet<object>
  private readonly recording: Recording
  private readonly pacer: Pacer
  private readonly isGathered: boolean
  private bodyErrors: number | undefined
  private stall: TryReport['stall']
  private ownPromise: string | undefined
  private hasToldTest = false
  private damaged: string[] = []
  private locks: Kept[] = []
  private readonly watch: Watch
  private readonly children: Children
  private readonly task: RunnerTestCase

  constructor(
    watch: Watch,
    children: Children,
    task: RunnerTestCase,
    { firings, isRealTime, limitMs, overdueMs = Infinity }: Order,
  ) {
    this.watch = watch
    this.task = task
    this.children = children
    this.earlierTimers = new Set(watch.timers.pending().map(({ timer }) => timer))
    const lockMs = isOrdered(firings) ? LOCK_MS[isRealTime ? 'real' : 'fast'] : undefined
    children.record(firings, lockMs)
    this.recording = watch.record(chooserOf(lockMs === undefined ? firings : []))
    if (lockMs !== undefined) watch.order(chooserOf(firings), lockMs)
    this.isGathered = isGathered(firings)
    watch.pauses.areAwaited = this.isGathered
    this.pacer = new Pacer(watch, {
      isFast: !isRealTime,
      limitMs,
      hasFired: () => {
        children.listen()
        const isOverdue = realNowMs() - this.startMs > overdueMs
        return isOverdue || this.recording.fired.length + watch.sequencer.delayed.length > 0
      },
      isDecided: () => this.strays.length + children.crashes.length > 0 || this.stall !== undefined,
      advanceFakeClock,
      onStall: (stall) => this.noteStall(stall),
    })
    this.pacer.start()
  }

  /** Is called between the test's body and its `afterEach` hooks, which often remove its files. */
  async endBody(): Promise<void> {
    const { recording, children } = this
    children.send({ kind: 'flush' })
    this.watch.sequencer.flush()
    this.watch.pauses.areAwaited = false
    this.bodyErrors = this.task.result?.errors?.length ?? 0
    this.hasToldTest = this.watch.emitters.hasToldTest
    const locks = (): Kept[] => this.kept().filter(isLock)
    await children.ask()
    if (recording.damageChecks.length + children.remains.damaged.length > 0 || locks().length > 0) {
      // Another flow may still be on its way to a commit.
      await this.pacer.settle(({ timer, dueInMs }) => !this.isEarlier(timer) && dueInMs < AFTERMATH_MS)
    }
    children.send({ kind: 'close' })
    children.listen()
    recording.isOpen = false
    this.hasToldTest ||= children.hasFailed
    this.damaged = recording.damageChecks.slice(0, MAX_LISTED).flatMap((check) => check() ?? [])
    this.damaged.push(...children.remains.damaged)
    this.locks = locks()
  }

  /** Lets what the try started come to rest, and says what happened. */
  async finish(violations: readonly unknown[]): Promise<TryReport> {
    const { watch, recording, task, children } = this
    const durationMs = realNowMs() - this.startMs
    const others = (): Kept[] => this.kept().filter((kept) => !isLock(kept))
    children.send({ kind: 'close' })
    recording.isOpen = false
    await this.pacer.settle(({ timer, dueInMs }) => {
      if (recording.fired.length === 0 || this.isEarlier(timer)) return false
      return dueInMs < AFTERMATH_MS || (dueInMs < RELEASE_MS && others().length > 0)
    })
    this.pacer.stop()
    await children.ask()
    const errors = task.result?.errors ?? []
    const bodyErrors = this.bodyErrors ?? errors.length
    const fired = new Set(recording.fired)
    const report: TryReport = {
      durationMs,
      fired: [
        ...[...fired].map((each) => ({
          ...stepOf(each),
          fault: each.fault ?? '',
          isAccepted: each.isAccepted,
        })),
        ...watch.sequencer.delayed.map(({ operation, call, fault = '' }) => ({
          ...stepOf(operation),
          call,
          fault,
          isAccepted: false,
        })),
      ],
      entry: recording.fired[0]?.origin?.entry,
      sites: [...recording.seen.values()]
        .filter(({ first }) => first.faults.size > 0)
        .map(({ first, last, afterFault }) => ({
          site: first.site,
          boundary: first.boundary,
          place: first.origin?.place ?? '',
          first: targetOf(first),
          last: targetOf(last),
          afterFault: afterFault && targetOf(afterFault),
        })),
      timeline: recording.timeline.map((each) => ({
        ...stepOf(each),
        fault: fired.has(each) ? each.fault : undefined,
      })),
      isSampled: recording.isSampled,
      hasOverlap: watch.sequencer.hasOverlap,
      pauses: watch.pauses.entries,
      isGathered: this.isGathered,
      lanes: watch.sequencer.releases.slice(0, MAX_LANES).map(({ operation, ...release }) => ({
        ...stepOf(operation),
        ...release,
        boundary: operation.boundary,
        place: operation.origin?.place ?? '',
      })),
      failure: bodyErrors > 0 ? describeFailure(watch, errors[0]) : undefined,
      hasFailedTeardown: errors.length > bodyErrors,
      stall: this.stall,
      ownPromise: this.ownPromise,
      crashes: this.strays.slice(0, MAX_LISTED).map((stray) => describeCrash(watch, stray, bodyErrors > 0)),
      childCrashes: children.crashes,
      violations: violations.slice(0, MAX_LISTED).map((violation) => describeError(watch, violation)),
      kept: [...others(), ...this.locks],
      effects: [...recording.effects].map(([site, { operation, count, repeats }]) => ({
        site,
        place: operation.origin?.place ?? '',
        count,
        repeats,
      })),
      damaged: this.damaged,
      highestStatus: recording.highestStatus,
      hasToldTest: this.hasToldTest,
      hosts: [...recording.hosts],
    }
    if (report.failure) await children.dismiss('new')
    children.stop()
    watch.stop()
    // A test that fails does not get to put the real timers back.
    if (!this.hadFakeTimers && report.failure && vi.isFakeTimers()) vi.useRealTimers()
    return report
  }

  private isEarlier(timer: object): boolean {
    return this.earlierTimers.has(timer) || this.children.isEarlier(timer)
  }

  /** What included code has taken and kept. What the test took itself is its own to give back. */
  private kept(): Kept[] {
    const { origins, holdings } = this.watch
    const own = holdings.gained().flatMap(({ kind, name, trace }) => {
      const { place, isIncluded, entry } = origins.resolve(trace)
      if (!trace || place === undefined || !isIncluded || origins.isByTest(trace)) return []
      return {
        kind,
        name,
        place,
        isOfFaultedCall: this.recording.fired.some(({ origin }) => origin?.entry === entry),
      }
    })
    return [...own, ...this.children.remains.kept]
  }

  private noteStall(stall: Stall): void {
    if (this.stall) return
    const { origins, promises } = this.watch
    this.stall = { ...stall, isInTeardown: this.bodyErrors !== undefined }
    const own = promises.findLast(({ promise, trace }) => {
      const isConstructed = origins.callers(trace).some(({ site, role }, index, callers) => {
        const isPromise = site.isConstructor() && site.getFunctionName() === 'Promise' && role === 'node'
        return isPromise && callers.slice(0, index).every((caller) => caller.role === 'node')
      })
      // What `fetch` gives is settled by a reply or an error, as a promise of the code's is.
      if (origins.callers(trace).some(({ file }) => file.startsWith('node:internal/deps/undici')))
        return false
      return isConstructed && origins.isByTest(trace) && inspect(promise, { depth: 0 }).includes('<pending>')
    })
    this.ownPromise = own && origins.resolve(own.trace).place
  }
}
