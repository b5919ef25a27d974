import type { Arbitrary } from 'fast-check'
import { Choices } from '../../choice/choices.ts'
import { hashSeed, mix } from '../../choice/rng.ts'
import type { Tape, TapeStep } from '../../choice/tape.ts'
import type { Strategy } from '../strategies/strategy.ts'
import { IdStream, KINDS } from './stream.ts'

/** What a step of a simulation's tape decides. */
export const SWITCH = 0
export const DELAY = 1
export const OTHER = 2
const STREAMS = 2 ** 28
/** Past this many decisions a run goes on in the default order, so that its tape stays bounded. */
const MAX_DECISIONS = 200_000

const DISCARD = new Choices()

/** The key of a step, if it has one. */
function keyOf(step: TapeStep): number {
  return Number(step[0]?.[0]?.value)
}

/** Whether a step changes which event goes next. */
export function isSwitch(step: TapeStep): boolean {
  return keyOf(step) % KINDS === SWITCH
}

/** The step that runs the event `to` straight after the event `after`. */
export function switchStep(after: number, to: number): TapeStep {
  return [after + SWITCH, to].map((value) => [{ value, min: value, max: value }])
}

/**
 * A simulation's view of the tape. Only departures from the plain run are written: a step each,
 * with a key that says where it applies. So the shortest tape has the fewest preemptions and faults,
 * and deleting a step leaves the meaning of the others alone.
 */
export class Ledger {
  /** The seed of `Math.random`. */
  readonly seed: number
  hasDrawn = false
  private inventor: Strategy | undefined
  private choices: Choices
  private readonly script: Map<number, TapeStep> | undefined
  private readonly follows: boolean
  private readonly taken = new Set<number>()
  private named: Map<string, IdStream> | undefined

  /** With a strategy, the script gives drawn values only. */
  constructor(choices: Choices, script: Tape, strategy: Strategy | undefined) {
    this.choices = choices
    this.inventor = strategy
    this.follows = strategy === undefined
    if (script.length > 1) this.script = new Map(script.slice(1).map((step) => [keyOf(step), step]))
    choices.step(script[0] ?? [])
    choices.span()
    this.seed = choices.peek() ?? choices.sampler?.rng.below(2 ** 30) ?? 0
    choices.put(this.seed, 0, 2 ** 30)
  }

  /** What invents the decisions, unless this is a replay. */
  get strategy(): Strategy | undefined {
    return this.inventor
  }

  stream(name: string): IdStream {
    this.named ??= new Map()
    let stream = this.named.get(name)
    if (!stream) {
      stream = this.open(hashSeed(0, name) % STREAMS)
      this.named.set(name, stream)
    }
    return stream
  }

  fork(parent: IdStream): IdStream {
    return this.open((mix(mix(parent.id) + ++parent.forks) >>> 0) % STREAMS)
  }

  /** What a replay's script says under a key. */
  scripted(key: number): number | undefined {
    const value = this.follows ? this.script?.get(key)?.[1]?.[0]?.value : undefined
    return value === undefined ? undefined : Number(value)
  }

  write(key: number, value: number, min: number, max: number): void {
    this.openStep(key, [])
    this.choices.span()
    this.choices.put(value, min, max)
    if (this.choices.steps > MAX_DECISIONS) this.inventor = undefined
  }

  /** A whole number up to `max`, where 0 means that nothing goes wrong. */
  decide(key: number, max: number, invent: (strategy: Strategy) => number): number {
    const value = Math.min(max, this.inventor ? invent(this.inventor) : (this.scripted(key) ?? 0))
    if (!(value > 0)) return 0
    this.write(key, value, 0, max)
    return value
  }

  /** Whether the next fault of a stream strikes. */
  strikes(stream: IdStream, probability: number): boolean {
    const key = stream.next() + OTHER
    if (probability <= 0 || probability >= 1) return probability >= 1
    return this.decide(key, 1, (strategy) => Number(strategy.chance(probability))) > 0
  }

  draw<T>(key: number, arbitrary: Arbitrary<T>): T {
    this.hasDrawn = true
    this.openStep(key, this.script?.get(key) ?? [])
    return this.choices.draw(arbitrary)
  }

  /** Code that outlives its run must not write on the tape of the next. */
  close(): void {
    this.choices = DISCARD
    this.inventor = undefined
    DISCARD.reset()
  }

  /** How many steps have been written. */
  get steps(): number {
    return this.choices.steps
  }

  private openStep(key: number, script: TapeStep): void {
    this.choices.step(script)
    this.choices.span()
    // A range of one value keeps the shrinker from trying others.
    this.choices.put(key, key, key)
  }

  private open(wanted: number): IdStream {
    let id = wanted
    while (this.taken.has(id)) id = (id + 1) % STREAMS
    this.taken.add(id)
    return new IdStream(id)
  }
}
