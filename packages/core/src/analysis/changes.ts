import type { Choice } from '../choice/tape.ts'
import { printable } from '../text/show.ts'
import { type TraceStep, Unstorable } from '../trace/trace.ts'
import { showStored } from '../trace/values.ts'
import { type Experiment, firstSkipped, type Laboratory } from './laboratory.ts'

/** A change to one step of a failing trace that lets the run take all of its steps and pass. */
export type PassingChange = { readonly step: number; readonly description: string } & (
  | { readonly kind: 'firing'; readonly name: string; readonly call: number }
  | { readonly kind: 'fault'; readonly name: string }
  | { readonly kind: 'repeat' }
  /** `index` counts from 0. `to` is a value that the arbitrary can make. */
  | { readonly kind: 'argument'; readonly index: number; readonly from: unknown; readonly to: unknown }
)

type StepWithArgs = Extract<TraceStep, { args: unknown }>

/** Shared by the choices of one argument, so that a large value cannot starve the others. */
const MAX_TRIES_PER_ARGUMENT = 1000

function* passes(
  laboratory: Laboratory,
  steps: readonly TraceStep[],
): Experiment<readonly TraceStep[] | undefined> {
  if (!laboratory.hasBudget) return undefined
  const run = yield* laboratory.replay(steps)
  const isWhole = !run.isDiscarded && run.stale === undefined && firstSkipped(steps, run.steps) === undefined
  return isWhole && !run.failure ? run.steps : undefined
}

/** The ways of taking one mishap out of a step. */
function mishaps(steps: readonly TraceStep[], step: number): [PassingChange, readonly TraceStep[]][] {
  const at = steps[step]
  if (at?.type === 'fault') {
    const description = `${printable(at.name)} stays ${at.on ? 'off' : 'on'}`
    return [[{ kind: 'fault', step, name: at.name, description }, steps.toSpliced(step, 1)]]
  }
  if (at?.type === 'decision' && at.kind !== 'draw') {
    const description = `there is no such ${at.kind}`
    return [[{ kind: 'fault', step, name: at.name, description }, steps.toSpliced(step, 1)]]
  }
  if (at?.type !== 'rule') return []
  const found: [PassingChange, readonly TraceStep[]][] = []
  for (const [index, { kind, name, call }] of at.fired.entries()) {
    if (kind !== 'site') continue
    const description = `${printable(name)} does not fire at call ${call}`
    const calm = { ...at, fired: at.fired.toSpliced(index, 1) }
    found.push([{ kind: 'firing', step, name, call, description }, steps.with(step, calm)])
  }
  if (at.repeated) {
    const once = { ...at, repeated: false }
    found.push([{ kind: 'repeat', step, description: 'it is not repeated' }, steps.with(step, once)])
  }
  return found
}

/**
 * The nearest passing value of an argument. It moves the choices behind the value, and not the
 * value, so whatever it tries is within the arbitrary.
 */
function* nearestValue(
  laboratory: Laboratory,
  step: number,
  index: number,
): Experiment<{ to: unknown; distance: bigint } | undefined> {
  const { steps, tape } = laboratory.baseline
  const call = steps[step] as StepWithArgs
  // The first span of a step says what the step is.
  const span = tape[step]?.[index + 1] ?? []
  let tries = MAX_TRIES_PER_ARGUMENT
  function* moved(position: number, by: bigint): Experiment<{ to: unknown } | undefined> {
    tries--
    const values = span.map(({ value }, at) => (at === position ? BigInt(value) + by : value))
    const changed = {
      ...call,
      args: call.args.with(index, new Unstorable('')),
      choices: call.choices.with(index + 1, values),
    }
    const taken = yield* passes(laboratory, steps.with(step, changed))
    return taken && { to: (taken[step] as StepWithArgs).args[index] }
  }
  const room = ({ value, min, max }: Choice, sign: bigint): bigint =>
    sign * (BigInt(sign < 0n ? min : max) - BigInt(value))
  let ways = span.flatMap((choice, position) =>
    [-1n, 1n].map((sign) => ({ position, sign, room: room(choice, sign) })),
  )
  for (let reach = 1n; ways.length > 0; reach *= 2n) {
    ways = ways.filter((way) => way.room > reach / 2n)
    for (const { position, sign, room: most } of ways) {
      if (tries <= 0) return undefined
      let [near, distance] = [reach / 2n, reach < most ? reach : most]
      let best = yield* moved(position, sign * distance)
      while (best && distance - near > 1n) {
        const middle = (near + distance) / 2n
        const closer = yield* moved(position, sign * middle)
        if (closer) [best, distance] = [closer, middle]
        else near = middle
      }
      if (best) return { ...best, distance }
    }
  }
  return undefined
}

/** The single changes that make the run pass: mishaps first, then arguments by nearness, and late steps before early. */
export function* findChanges(laboratory: Laboratory): Experiment<PassingChange[]> {
  const { steps } = laboratory.baseline
  const lastFirst = [...steps.entries()].reverse()
  const changes: PassingChange[] = []
  for (const [change, changed] of lastFirst.flatMap(([step]) => mishaps(steps, step))) {
    if (yield* passes(laboratory, changed)) changes.push(change)
  }
  const values: { change: PassingChange; distance: bigint }[] = []
  for (const [step, at] of lastFirst) {
    for (const [index, from] of 'args' in at ? at.args.entries() : []) {
      const found = yield* nearestValue(laboratory, step, index)
      if (!found) continue
      const description = `argument ${index + 1} is ${showStored(found.to)}, not ${showStored(from)}`
      values.push({
        change: { kind: 'argument', step, index, from, to: found.to, description },
        distance: found.distance,
      })
    }
  }
  return [...changes, ...values.sort((a, b) => Number(a.distance - b.distance)).map(({ change }) => change)]
}
