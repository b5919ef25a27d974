import type { Scope } from '../../sites/scope.ts'
import type { HeapNode } from '../../world/heap.ts'
import type { Timer } from '../../world/timer.ts'
import type { KeyUse } from './contention.ts'
import type { IdStream } from './stream.ts'

/**
 * A chain of events in which each causes the next. Code that fans out with `Promise.all` names no
 * tasks, so these are what strategies give priorities to, and what a preemption interrupts.
 */
export class Strand {
  readonly ids: IdStream
  /** What it waits for. Timers do not count, as most are timeouts beside the real work. */
  next: SimEvent | undefined
  /** For the strategy to use. */
  priority: number | undefined

  constructor(ids: IdStream) {
    this.ids = ids
  }
}

/** The task in whose async context an event runs. */
export interface EventOwner extends Scope {
  readonly name: string
  /** The strand that last ran it. */
  strand: Strand
  /** Tasks that have the same one run on one node, and share its memory. */
  readonly life: object | undefined
  /** It was killed, or its node crashed. */
  readonly isDead: boolean
}

/** An `effect` happens outside the process. Every other kind runs the code under test. */
export type EventKind = 'effect' | 'callback' | 'timer' | 'immediate'

/** Something that will happen at one time in a window. */
export class SimEvent {
  /** The same in every schedule that gets to it in the same way. */
  readonly id: number
  readonly kind: EventKind
  readonly task: EventOwner
  readonly action: () => void
  strand: Strand
  earliestMs = 0
  latestMs = 0
  /** What it reads or writes. Events on one resource may race. */
  resource: object | undefined
  /** For the effect of a call. */
  use: KeyUse | undefined
  isAnswer = false
  timer: Timer | undefined
  /** The strategy's rank for it: the lowest goes first. */
  rank: number | undefined
  byEarliest: HeapNode<SimEvent> | undefined
  byLatest: HeapNode<SimEvent> | undefined
  /** Its place among the events that may run, or among those that must wait. */
  queued: HeapNode<SimEvent> | undefined
  isReady = false

  constructor(kind: EventKind, task: EventOwner, strand: Strand, id: number, action: () => void) {
    this.kind = kind
    this.task = task
    this.strand = strand
    this.id = id
    this.action = action
  }
}
