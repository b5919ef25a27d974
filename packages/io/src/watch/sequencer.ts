import { realClearTimeout, realNowMs } from '../real-time.ts'
import type { Operation } from './operation.ts'
import type { Chooser } from './recording.ts'

/** One thing that the sequencer let happen. */
export interface Release {
  readonly operation: Operation
  /** Which operation of its site it is, in the sequencer's own order. */
  readonly call: number
  /** The chain of operations that it belongs to, counted from 1. */
  readonly flow: number
  /** It is the delivery of a reply that was held back. Otherwise it is a request. */
  readonly isReply: boolean
  /** Another flow was waiting, so the order could have been different. */
  readonly isContested: boolean
  /** `late` holds the request back, and `late-reply` its reply. */
  readonly fault: string | undefined
}

/** What the sequencer needs of the process. */
export interface SequencerHost {
  /** Grows with every sign of life. */
  readonly stirs: number
  /** Whether libuv has work besides that many requests, which are held here. */
  hasWork(heldRequests: number): boolean
  later(callback: () => void, delayMs: number): NodeJS.Timeout
}

/** Something that waits to be sent. */
export interface Outgoing {
  /** The connection that it must keep its place on, if any. */
  readonly line: object | undefined
  /** The requests that begin in it. */
  readonly operations: readonly Operation[]
  /** libuv already counts it as a request. */
  readonly isRequest?: boolean
  send(): void
}

interface Waiting extends Outgoing {
  admitted?: Omit<Release, 'isContested'>
}

/** These come before a connection or a statement is of any use, and race with nothing. */
const HANDSHAKE =
  /^\w+: (start-up|authentication|encryption request|AUTH|HELLO|CLIENT|INFO|SELECT|prepare .*)$|^tcp:/
const MAX_RELEASES = 2000
/** An operation that nothing of ours can be blocking is only slow, until it has been unanswered for this long. */
const SLOW_MS = 1000

/**
 * Puts the operations of concurrent flows in an order that can be repeated. Each is held until the
 * process is idle, and then one is let go. The flow that went last goes on for as long as it can, so
 * without a fault the flows run one after another. A `late` fault makes a flow wait until no other can go
 * on. This is delay-bounded scheduling (Emmi, Qadeer and Rakamarić, 2011): most races need one or two delays.
 *
 * Only orders that can really happen are made. A connection keeps its own order, and an operation that
 * stays unanswered, as one that waits on a lock does, lets another go.
 */
export class Sequencer {
  /** Two operations of included code were under way at once. */
  hasOverlap = false
  readonly releases: Release[] = []
  /** The releases that a fault has delayed. */
  readonly delayed: Omit<Release, 'isContested'>[] = []
  private waiting: Waiting[] = []
  private readonly unanswered = new Map<Operation, { sinceMs: number; line: object | undefined }>()
  private readonly sent = new WeakMap<Operation, Omit<Release, 'isContested'>>()
  /** The flows that wait for nothing, with the one that is likeliest to go on last. */
  private free: number[] = []
  private freed: number[] = []
  private flows = 0
  private current = 0
  private stirs = -1
  private ticker: NodeJS.Timeout | undefined
  private chooser: Chooser | undefined
  private readonly lockMs: number
  private readonly process: SequencerHost

  /** Without a chooser it holds nothing. An operation that is unanswered for `lockMs` is taken to wait on a lock. */
  constructor(process: SequencerHost, chooser?: Chooser, lockMs = 0) {
    this.process = process
    this.chooser = chooser
    this.lockMs = lockMs
    if (chooser) this.tick()
  }

  get isHolding(): boolean {
    return this.waiting.length > 0
  }

  /** Sends at once, or when its turn comes. Gives whether it was held. */
  submit(outgoing: Outgoing): boolean {
    const { line, operations } = outgoing
    const own = operations.find(({ origin }) => origin?.isIncluded)
    for (const [other, sent] of own && !this.hasOverlap ? this.unanswered : []) {
      // A request that is written while its own socket connects is of the same flow.
      if (sent.line === line && other.site.startsWith('tcp: connect')) continue
      this.hasOverlap ||= other.origin?.isIncluded === true && mayRace(other, own as Operation)
    }
    const isBehind = line !== undefined && this.waiting.some((each) => each.line === line)
    const isHeld =
      this.chooser !== undefined && (isBehind || (own !== undefined && !HANDSHAKE.test(own.site)))
    if (isHeld) this.waiting.push({ ...outgoing })
    else this.noteSent(outgoing)
    return isHeld
  }

  /** Is told that a reply begins. Gives a gate for it if it is to be held back. */
  gate(operation: Operation): ((resume: () => void) => void) | undefined {
    const sent = this.sent.get(operation)
    if (!this.chooser || sent?.fault !== 'late-reply') return undefined
    const admitted = { ...sent, isReply: true }
    this.sent.delete(operation)
    this.delayed.push(admitted)
    return (send) =>
      this.chooser ? void this.waiting.push({ line: undefined, operations: [], send, admitted }) : send()
  }

  answered(operation: Operation): void {
    this.unanswered.delete(operation)
    const flow = this.sent.get(operation)?.flow
    if (flow !== undefined && !this.freed.includes(flow)) this.freed.push(flow)
  }

  /** Sends what a connection still has waiting, as it is about to close. Without one, ends all ordering. */
  flush(line?: object): void {
    if (line === undefined) {
      this.chooser = undefined
      realClearTimeout(this.ticker)
    }
    for (const each of this.waiting.filter((each) => line === undefined || each.line === line))
      this.release(each)
    for (const [operation, sent] of this.unanswered) if (sent.line === line) this.unanswered.delete(operation)
  }

  private noteSent({ line, operations }: Outgoing): void {
    if (this.unanswered.size > MAX_RELEASES) return
    for (const operation of operations) this.unanswered.set(operation, { sinceMs: realNowMs(), line })
  }

  private tick(): void {
    this.ticker = this.process.later(() => {
      if (this.waiting.length > 0 && this.isAtRest()) this.release(this.choose())
      this.stirs = this.process.stirs
      if (this.releases.length >= MAX_RELEASES) this.flush()
      else this.tick()
    }, 1)
  }

  private isAtRest(): boolean {
    const { process } = this
    if (process.stirs !== this.stirs || process.hasWork(this.waiting.filter((each) => each.isRequest).length))
      return false
    const now = realNowMs()
    return [...this.unanswered].every(
      ([{ isAnsweredHere, mayBeBlocked }, { sinceMs }]) =>
        isAnsweredHere || now - sinceMs > (mayBeBlocked?.() === false ? SLOW_MS : this.lockMs),
    )
  }

  /** Gives each new operation its flow. It continues one whose reply has just come, or else begins another. */
  private admit(): void {
    const own = (each: Waiting): Operation | undefined =>
      each.operations.find(({ origin }) => origin?.isIncluded)
    const fresh = this.waiting.filter((each) => !each.admitted && own(each))
    const busy = new Set(this.waiting.map(({ admitted }) => admitted?.flow))
    const woken = this.freed.splice(0).filter((flow) => !busy.has(flow))
    this.free = [...this.free.filter((flow) => !woken.includes(flow)), ...woken.toReversed()].slice(-50)
    // New flows are sorted, since which of two connections is ready first differs from run to run.
    const begun = fresh
      .splice(Math.max(1, woken.length))
      .sort((a, b) => (own(a)?.site ?? '').localeCompare(own(b)?.site ?? ''))
    for (const each of [...fresh, ...begun]) {
      const operation = own(each) as Operation
      const flow = (fresh.includes(each) && this.free.pop()) || ++this.flows
      const { call, fault } = (this.chooser as Chooser).next(operation.site)
      each.admitted = { operation, call, flow, fault, isReply: false }
      if (fault === 'late') this.delayed.push(each.admitted)
    }
  }

  private choose(): Waiting {
    this.admit()
    const heads = this.waiting.filter(
      (each) => each.line === undefined || this.waiting.find(({ line }) => line === each.line) === each,
    )
    const rank = ({ admitted }: Waiting): number => {
      if (!admitted) return -2
      if (this.delayed.includes(admitted)) return this.flows + 1 + this.delayed.indexOf(admitted)
      return admitted.flow === this.current ? -1 : admitted.flow
    }
    return heads.reduce((best, each) => (rank(each) < rank(best) ? each : best))
  }

  private release(chosen: Waiting): void {
    const { admitted } = chosen
    this.waiting.splice(this.waiting.indexOf(chosen), 1)
    if (admitted) {
      this.current = admitted.flow
      const isContested = this.waiting.some((each) => each.admitted && each.admitted.flow !== admitted.flow)
      this.releases.push({ ...admitted, isContested })
      if (admitted.isReply) this.freed.push(admitted.flow)
      else this.sent.set(admitted.operation, admitted)
    }
    this.noteSent(chosen)
    chosen.send()
  }
}

/** Operations on different files share nothing. What two servers share cannot be known. */
function mayRace(a: Operation, b: Operation): boolean {
  const fileOf = ({ site }: Operation): string => site.replace(/^fs: \w+ (to )?/, '')
  return a.boundary === b.boundary && (a.boundary !== 'fs' || fileOf(a) === fileOf(b))
}
