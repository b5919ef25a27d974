/** One way in which a simulated run departs from the plain one, where nothing is slow, lost or interrupted. */
export interface Decision {
  readonly type: 'decision'
  /** A `preemption` interrupts work that could have gone on. A `reordering` picks among those that wait. */
  readonly kind: 'preemption' | 'reordering' | 'delay' | 'fault' | 'draw'
  /** What was decided, as text. */
  readonly name: string
  /** For a draw, its value. */
  readonly args: readonly unknown[]
}

/** One event in the schedule of a simulated run. */
export interface ScheduleEntry {
  /** The task, or for the main task one of its branches, such as `main #2`. */
  readonly task: string
  /** An `effect` is a call taking effect, and `io` its answer. `node` is a crash or a restart. */
  readonly kind:
    | 'spawn'
    | 'send'
    | 'receive'
    | 'exit'
    | 'link'
    | 'effect'
    | 'io'
    | 'timer'
    | 'await'
    | 'node'
    | 'network'
  readonly text: string
  /** `file:line` of the code that caused it, from the project's root. */
  readonly place: string | undefined
  /** Virtual time since the run began. */
  readonly timeMs: number
  /** It interrupted work that could have gone on. */
  readonly preempts: boolean
  /** The failure may depend on it. */
  readonly isCausal: boolean
}
