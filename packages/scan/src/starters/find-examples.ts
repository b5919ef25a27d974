import { Choices, hashSeed, type Tape } from '@ordeal/core'
import type { CallListener } from '../hints/listener.ts'
import { Scout } from '../hints/scout.ts'
import type { InputSource } from '../inputs/arguments.ts'
import { sourceOf } from '../inputs/value-source.ts'
import type { JobContext } from '../job-context.ts'
import { searchCalls } from '../search/search-calls.ts'
import { chooseExamples, isReadable } from './choose.ts'
import type { ExampleCall, ExampleRecorder } from './recorder.ts'

/** The share of the inputs that each round takes. Later rounds use what earlier ones heard. */
const ROUNDS = [0.1, 0.3, 0.6]
const MAX_SLOW_CALLS = 5
/** The most calls of other methods before the one under test. */
const MAX_STEPS = 3
const REPLAYS = 3
/** Replays are numbered from here, so that `Math.random` differs from that of a round's first calls. */
const FIRST_REPLAY = 25

type RecordedExample = ExampleCall & { inputs: InputSource; tape: Tape }

/** The examples that stand for a function, and what was seen of the rest. */
export interface Examples {
  /** Every call that a test could repeat, whether or not its result could be pinned. */
  all: ExampleCall[]
  chosen: ExampleCall[]
  /** One call gave two results, with nothing read that would explain it. */
  varies: boolean
}

const keyOf = ({ before, call }: ExampleCall): string => [...before, call].join('\n')

/** Searches for calls that between them take all of a function's paths, and keeps at most so many. */
export async function findExamples(
  context: JobContext,
  recorder: ExampleRecorder,
  most: number,
): Promise<Examples> {
  const { target, fixtures, scan, seed } = context
  const scout = new Scout(context)
  const found = new Map<string, RecordedExample>()
  let varies = false
  const play = async (
    inputs: InputSource,
    choices: Choices,
    turn: number,
    listener?: CallListener,
  ): Promise<void> => {
    choices.step()
    const example = await recorder.record(inputs.draw(choices), choices, hashSeed(seed, turn), listener)
    if (!example || !isReadable(example)) return
    const earlier = found.get(keyOf(example))
    if (!earlier) found.set(keyOf(example), { ...example, inputs, tape: choices.tape() })
    else if (example.source) earlier.source = example.source
    else varies ||= !earlier.source && earlier.assertions.join() !== example.assertions.join()
  }
  const shouldStop = (): boolean => recorder.refusal !== undefined || recorder.slowCalls >= MAX_SLOW_CALLS
  let round = 0
  await searchCalls(
    { target, fixtures, hints: () => scout.hints(), listener: scout.listener, maxSteps: MAX_STEPS },
    {
      rounds: () =>
        ROUNDS.map((share) => ({ reach: 'ordinary', runs: Math.ceil(share * scan.max_examples) })),
      startRound(inputs) {
        let turn = 0
        return {
          seed: hashSeed(seed, 'examples', round++),
          run: (choices, listener) => play(inputs, choices, turn++, listener).then(() => undefined),
          shouldStop,
        }
      },
    },
  )
  const known = scout.hints().calls.flatMap((make) => sourceOf(make())?.text.slice(1, -1) ?? [])
  const chosen = chooseExamples(
    [...found.values()].filter(
      ({ assertions, source, after }) => assertions.length > 0 && !source && after.length <= MAX_STEPS,
    ),
    most,
    ({ call, after }) => after.length === 0 && known.some((list) => call.endsWith(`(${list})`)),
  )
  // A counter or a cache in the module shows when the same call is made again, after many others.
  const choices = new Choices()
  for (let turn = 0; turn < REPLAYS && !shouldStop(); turn++) {
    for (const { inputs, tape } of chosen) {
      choices.reset(tape)
      await play(inputs, choices, FIRST_REPLAY + turn)
    }
  }
  return { all: [...found.values()], chosen: varies ? [] : chosen.filter(({ source }) => !source), varies }
}
