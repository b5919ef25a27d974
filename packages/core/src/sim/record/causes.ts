/** One event of a recorded run, and the earlier ones that it may depend on. */
export interface Moment {
  readonly after: Moment[]
  /** The ends of tasks that it only waited for, which gave it no result. */
  awaited?: Moment[]
  /** For the effect of a call: the task that made the call. */
  caller?: object
}

function ancestry(starts: readonly Moment[], parentsOf: (moment: Moment) => readonly Moment[]): Set<Moment> {
  const found = new Set(starts)
  for (const moment of found) for (const earlier of parentsOf(moment)) found.add(earlier)
  return found
}

/** Works out which events of a run could have led to its last. */
export class Causes {
  current: Moment = { after: [] }
  /** The last event that ran code with access to each memory. */
  private readonly memories = new Map<object, Moment>()
  /** The last effect on each key of each device. `undefined` is the key of one that may touch all. */
  private readonly effects = new Map<object, Map<unknown, Moment>>()
  private readonly awaitedTasks = new Set<object | undefined>()
  private upheaval: Moment | undefined

  begin(cause: Moment | undefined): void {
    this.current = { after: [cause, this.upheaval].filter((each) => each !== undefined) }
  }

  /** Code runs that may read what earlier code of the same task or node wrote. */
  touchMemory(owner: object): void {
    const last = this.memories.get(owner)
    if (last && last !== this.current) this.current.after.push(last)
    this.memories.set(owner, this.current)
  }

  /** Calls of one device with different first arguments are taken to be independent. */
  touchDevice(device: object, argument: unknown, caller: object): void {
    this.current.caller = caller
    const key = typeof argument === 'string' || typeof argument === 'number' ? argument : undefined
    const byKey = this.effects.get(device) ?? new Map<unknown, Moment>()
    const earlier = key === undefined ? [...byKey.values()] : [byKey.get(key), byKey.get(undefined)]
    this.current.after.push(...earlier.filter((each) => each !== undefined))
    if (key === undefined) byKey.clear()
    this.effects.set(device, byKey.set(key, this.current))
  }

  /** The code that runs from now on has waited for the end of a task that gave no result. */
  resumeAfter(task: object, end: Moment): void {
    this.awaitedTasks.add(task)
    this.current = { after: end === this.current ? [] : [this.current], awaited: [end] }
  }

  /** A crash or a partition may matter to all that follows. */
  touchAll(): void {
    this.upheaval = this.current
  }

  /**
   * The last event and all that it depends on. A failure of the whole system depends on every task.
   *
   * A test usually awaits all its tasks before it checks anything, which would put every event in the
   * slice. So where the last event depends on the calls of several awaited tasks, the tasks that were
   * only waited for are left out. Otherwise they are kept, since they may have shared a variable.
   */
  slice(ofEveryTask: boolean): Set<Moment> {
    const starts = [this.current, ...(ofEveryTask ? this.memories.values() : [])]
    const byData = ancestry(starts, ({ after }) => after)
    const callers = new Set(
      [...byData].map(({ caller }) => caller).filter((task) => this.awaitedTasks.has(task)),
    )
    if (callers.size > 1 && !ofEveryTask) return byData
    return ancestry(starts, ({ after, awaited = [] }) => [...after, ...awaited])
  }
}
