import { isThenable } from '@ordeal/io'
import { withScope } from '../../sites/scope.ts'
import { copyData, sameData } from '../plain-data.ts'
import type { SimEvent } from '../schedule/event.ts'
import { Lane } from '../schedule/lane.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import type { Timing } from './timing.ts'

/** Counts the calls that have been made and not answered. */
export interface InFlight {
  calls: number
}

/** Something outside the process. A call takes effect at one time, and is answered at a later one. */
export class Device {
  private readonly scheduler: Scheduler
  private readonly inFlight: InFlight
  private readonly name: string
  private readonly timing: Timing
  /** It is on the caller's machine, so a crash stops a call that has not yet taken effect. */
  private readonly isLocal: boolean
  private readonly effects: Lane | undefined
  private readonly answers: Lane | undefined

  constructor(scheduler: Scheduler, inFlight: InFlight, name: string, timing: Timing, isLocal = false) {
    this.scheduler = scheduler
    this.inFlight = inFlight
    this.name = name
    this.timing = timing
    this.isLocal = isLocal
    if (timing.isFifo) [this.effects, this.answers] = [new Lane(scheduler), new Lane(scheduler)]
  }

  /** Calls `perform` when the scheduler says, and gives its outcome later still. */
  call<A extends unknown[] | [], T>(
    method: string,
    args: A,
    perform: (...args: NoInfer<A>) => T,
  ): Promise<Awaited<T>> {
    const { scheduler, effects, answers, timing } = this
    const { task, journal, elapsedMs: startMs } = scheduler
    if (task.isDead) return new Promise(() => {})
    // A real driver has sent the arguments by now, so a caller may reuse them.
    const sent = args.some((arg) => typeof arg === 'object') ? copyData(args) : args
    const label = journal?.call([this.name, method].filter(Boolean).join('.'), args)
    this.inFlight.calls++
    return new Promise((resolve, reject) => {
      const answer = (isError: boolean, value: unknown): void => {
        const arrive = (): void => {
          this.inFlight.calls--
          answers?.release()
          if (!task.isDead) (isError ? reject : resolve)(value as Awaited<T>)
        }
        const event = scheduler.create('callback', task, arrive, effect.strand)
        event.isAnswer = true
        effect.use?.learn(method, args.length, value)
        if (label) journal?.answers(event, effect, label, isError, value)
        this.post(
          answers,
          event,
          Math.max(startMs + timing.minMs, scheduler.elapsedMs),
          startMs + timing.maxMs,
        )
        effects?.release()
      }
      const act = (): void => {
        try {
          const isStopped = this.isLocal && task.isDead
          if (isStopped) journal?.amend(undefined)
          const result = isStopped ? undefined : perform(...(sameData(args, sent) ? args : sent))
          if (!isThenable(result)) answer(false, result)
          else
            result.then(
              (value) => answer(false, value),
              (error) => answer(true, error),
            )
        } catch (error) {
          answer(true, error)
        }
      }
      const effect = scheduler.create('effect', task, () => withScope(scheduler.outside, act))
      effect.resource = this
      if (scheduler.ledger.strategy) effect.use = scheduler.scheduling.contention.of(this.name, args[0])
      if (label) journal?.describe(effect, 'effect', label, args[0])
      this.post(effects, effect, startMs, startMs + timing.maxMs)
    })
  }

  private post(lane: Lane | undefined, event: SimEvent, earliestMs: number, latestMs: number): void {
    if (lane) lane.post(event, earliestMs, latestMs)
    else this.scheduler.post(event, earliestMs, latestMs)
  }
}
