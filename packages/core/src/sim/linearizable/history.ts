import { isThenable } from '@ordeal/io'
import { checkKeys } from '../../machine/check-parts.ts'
import { UsageError } from '../../machine/definition.ts'
import { show } from '../../text/show.ts'
import { copyData } from '../plain-data.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import { checkHistory, type HistoryCall } from './check.ts'

/** The calls of a sequential model. Each changes the state in place, and returns what the real call should. */
export type ModelCalls<State> = Record<string, (state: State, ...args: never[]) => unknown>

/** How an object behaves when it is called one call at a time. */
export interface SequentialModel<State extends object, Calls extends ModelCalls<State>> {
  /** Records, arrays, maps, sets and primitives, which the checker copies and compares. */
  readonly initial: State
  readonly calls: Calls & ModelCalls<State>
  /** Calls with different first arguments do not affect each other, so each key is checked apart. */
  readonly perKey?: boolean | undefined
  /** Whether an error proves that the call did nothing. After any other, it may or may not take effect. */
  readonly hadNoEffect?: ((error: unknown) => boolean) | undefined
  /** How many states the check may try for each key before it gives up with a warning. Default 100,000. */
  readonly maxStates?: number | undefined
}

type Arguments<F> = F extends (state: never, ...args: infer Args) => unknown ? Args : never
type Result<F> = F extends (...args: never[]) => infer R ? R : never

/** The calls that clients made, which are checked against the model when the simulation ends. */
export interface History<Calls> {
  /** Makes a call through `perform`, and records when it began, when it ended and what it gave. */
  record<Name extends keyof Calls & string>(
    name: Name,
    args: Arguments<Calls[Name]>,
    perform: () => PromiseLike<Result<Calls[Name]>>,
  ): Promise<Result<Calls[Name]>>
}

interface RecordedCall extends HistoryCall {
  end: number
  result: unknown
  readonly name: string
  readonly args: readonly unknown[]
  readonly by: string
}

const MAX_STATES = 100_000
const MAX_CALLS = 10_000
const MAX_CALLS_SHOWN = 12

function describe({ name, args, result, end, by }: RecordedCall): string {
  const outcome =
    end === Number.POSITIVE_INFINITY ? ', outcome unknown' : result === undefined ? '' : ` → ${show(result)}`
  return `\n  ${by}: ${name}(${args.map(show).join(', ')})${outcome}`
}

/** Records one history, and checks it. */
export class RecordedHistory {
  private readonly scheduler: Scheduler
  private readonly model: SequentialModel<object, ModelCalls<object>>
  private readonly initial: object
  private readonly calls = new Set<RecordedCall>()
  private ticks = 0

  constructor(scheduler: Scheduler, model: SequentialModel<object, ModelCalls<object>>) {
    checkKeys(model, ['initial', 'calls', 'perKey', 'hadNoEffect', 'maxStates'], 'sim.linearizable')
    const refuse = (value: unknown): never => {
      throw new UsageError(
        `The model's state holds ${show(value)}. Build \`initial\` from records, arrays, maps and sets, such as { value: 0 }.`,
      )
    }
    if (typeof model.initial !== 'object' || model.initial === null) refuse(model.initial)
    if (model.maxStates !== undefined && !(model.maxStates >= 1))
      throw new UsageError(`maxStates is ${show(model.maxStates)}. Give a number, 1 or more.`)
    this.scheduler = scheduler
    this.model = model
    this.initial = copyData(model.initial, refuse)
  }

  async record(name: string, given: readonly unknown[], perform: () => unknown): Promise<unknown> {
    const { calls, model, scheduler } = this
    const method = Object.hasOwn(model.calls ?? {}, name) ? model.calls[name] : undefined
    if (!method) throw new UsageError(`The model has no call ${show(name)}.`)
    if (calls.size >= MAX_CALLS) throw new UsageError(`A history may have at most ${MAX_CALLS} calls.`)
    const args = copyData(given)
    const apply = (state: unknown): unknown => {
      const result = method(state as object, ...(copyData(args) as never[]))
      if (isThenable(result))
        throw new UsageError(`The model's call ${show(name)} is async. Make it synchronous.`)
      return result
    }
    const start = this.ticks++
    const call: RecordedCall = {
      name,
      args,
      by: scheduler.task.name,
      start,
      end: Number.POSITIVE_INFINITY,
      result: undefined,
      apply,
    }
    calls.add(call)
    try {
      const result = await perform()
      call.result = copyData(result)
      call.end = this.ticks++
      return result
    } catch (error) {
      if (model.hadNoEffect?.(error)) calls.delete(call)
      throw error
    }
  }

  /** Gives why the history is not linearizable, if it is not. */
  check(onUndecided: () => void): string | undefined {
    const byKey = new Map<string, RecordedCall[]>()
    for (const call of this.calls) {
      const key = this.model.perKey ? show(call.args[0]) : ''
      if (!byKey.get(key)?.push(call)) byKey.set(key, [call])
    }
    for (const calls of byKey.values()) {
      const verdict = checkHistory(calls, this.initial, this.model.maxStates ?? MAX_STATES)
      if (verdict.status === 'undecided') onUndecided()
      if (verdict.status !== 'violated') continue
      const { order, stuck } = verdict
      const shown = `${order.length > MAX_CALLS_SHOWN ? '\n  …' : ''}${order.slice(-MAX_CALLS_SHOWN).map(describe).join('')}`
      const fits =
        order.length > 0
          ? `The longest order that fits the model is:${shown}\nNo call that could come next fits`
          : 'No call that could come first fits'
      return `${fits}:${stuck.slice(0, MAX_CALLS_SHOWN).map(describe).join('')}`
    }
    return undefined
  }
}
