import { realClearInterval, realSetInterval } from '@ordeal/io'
import {
  answerOf,
  type Behaviour,
  type JobContext,
  LineProgram,
  type Pausing,
  type Side,
  type SideCall,
  type SideResult,
  settled,
} from '@ordeal/scan'
import type { CheckOrder } from './checked.ts'
import { spreadRest } from './model-inputs.ts'

/** A model always ends, so it is given far longer than the original. */
const ANSWER_MS = 10_000
/** A worker that reports no call for 20 s is given up. */
const KEEP_ALIVE_MS = 5000
const MAX_SILENCES = 3

/** One input, and what the original did with it. */
export interface OriginalCall {
  /** One JSON value for each parameter. */
  values: unknown[]
  behaviour: Behaviour
}

/** The Lean runner as the second side of a diff. It takes each input from the first side. */
export class ModelSide implements Side {
  readonly context: JobContext
  readonly isRemote = true
  /** The input that the original was last given, if it can be sent as JSON. */
  latest: OriginalCall | undefined
  /** The inputs that the model calls outside its domain, by their JSON. */
  readonly outside = new Map<string, unknown[]>()
  /** Why the check cannot go on, to follow "the model's runner". */
  trouble: string | undefined
  private silences = 0
  private readonly order: CheckOrder
  private readonly program: LineProgram
  private readonly answers = new Map<string, SideResult>()

  constructor(context: JobContext, order: CheckOrder) {
    const { command, cwd, startMs } = order.runner
    this.context = context
    this.order = order
    this.program = new LineProgram(command, cwd, startMs)
  }

  *act(_turn: SideCall): Pausing<Behaviour | undefined> {
    if (!this.latest) return undefined
    const { values, behaviour } = this.latest
    const { call, oddity } = behaviour
    const line = JSON.stringify({ function: this.order.name, args: spreadRest(this.order.model, values) })
    const known = this.trouble ? { kind: 'missing' as const } : this.answers.get(line)
    const result = known ?? (yield* settled(this.ask(line, call)))
    this.answers.set(line, result)
    if (result.kind === 'outside') this.outside.set(line, values)
    // An original that does not finish is outside every domain, but a search must hear of it to avoid more.
    if (behaviour.result.kind === 'stuck') return { call, oddity, result: behaviour.result }
    return result.kind === 'outside' || result.kind === 'stuck' ? undefined : { call, oddity, result }
  }

  private async ask(line: string, call: string): Promise<SideResult> {
    const alive = realSetInterval(() => this.context.onCall(call, false), KEEP_ALIVE_MS)
    const reply = await this.program.ask(line, ANSWER_MS).finally(() => realClearInterval(alive))
    const result = answerOf(reply)
    if (result.kind === 'broke') this.trouble = `${result.how}, on ${call}`
    if (result.kind === 'missing') this.trouble = `does not have the function ${this.order.name}`
    if (result.kind === 'stuck' && (this.answers.size === 0 || ++this.silences >= MAX_SILENCES))
      this.trouble = `gave no answer in time to ${call}, and was stopped`
    if (this.trouble) return { kind: 'missing' }
    if (result.kind !== 'returned' || reply.kind !== 'line') return result
    return { kind: 'returned', value: withAfter(result.value, JSON.parse(reply.line).after) }
  }

  stop(): void {
    this.program.stop()
  }
}

/** A result together with the arguments that the call changed, if the function changes any. */
export const withAfter = (result: unknown, after: unknown[] | undefined): unknown =>
  after?.length ? { result, 'changed arguments': after } : result
