import { invoker } from '../call/invoker.ts'
import { enterSurroundings } from '../call/surroundings.ts'
import { objectsEntry } from '../classes/declared.ts'
import { Sequences } from '../classes/sequences.ts'
import type { JobContext } from '../job-context.ts'
import { MIN_SUPPORT, type Mining } from '../mining/mine.ts'
import { mineJob } from '../mining/mine-jobs.ts'
import type { Outcome } from '../outcome.ts'
import type { Callee } from '../trials.ts'
import { Ambient } from './ambient.ts'
import { builtInScenario } from './arrange.ts'
import type { Check, StarterChecks } from './check.ts'
import { type Examples, findExamples } from './find-examples.ts'
import { propertyChecks } from './properties.ts'
import { type ExampleCall, ExampleRecorder } from './recorder.ts'

/** Works out the starter tests of each export. The outcome's `details` are a `StarterChecks`. */
export interface StarterJob {
  kind: 'starter'
  /** The most calls to pin. The entry's `max_examples` says how many are tried. */
  keep: number
}

/** An example of a method is a whole test, where that of a function is one line. */
const METHOD_SHARE = 1 / 3

function pinned({ before, after, assertions, threw, isAsync, imports }: ExampleCall): Check {
  const state = after.length > 0 ? `after ${after.join(', ')}` : 'on a new object'
  const plain = threw ? 'throws on input that it rejects' : 'returns the recorded results'
  const title = before.length === 0 ? plain : threw ? `throws ${state}` : state
  return { title, statements: [...before, ...assertions], imports, isAsync }
}

/** Of a function whose results vary, only their type can be held, and only if that never does. */
function typeOnly({ all }: Examples): Check[] {
  const isSafe = all.every(({ source }) => !/files|environment/.test(source ?? ''))
  const returned = all.filter(({ threw }) => !threw)
  const matchers = new Set(returned.map(({ typeAssertion }) => typeAssertion?.split(').').at(-1)))
  const length = ({ before, call }: ExampleCall): number => before.join().length + call.length
  const [first] = returned.sort((a, b) => length(a) - length(b))
  if (!isSafe || matchers.size !== 1 || !first?.typeAssertion) return []
  const { before, typeAssertion, imports, isAsync } = first
  return [{ title: 'returns a value of its type', statements: [...before, typeAssertion], imports, isAsync }]
}

function whyUnpinned({ all, varies }: Examples): string {
  const source = all.find((one) => one.source)?.source
  if (source) return `reads ${source}`
  if (varies) return 'gives different results for the same call'
  return all.length > 0 ? 'returns nothing that a test can compare' : 'took no input that can be written down'
}

async function record(
  context: JobContext,
  invoke: Callee['invoke'],
  keep: number,
): Promise<[Examples, ExampleRecorder]> {
  const world = enterSurroundings()
  const ambient = new Ambient()
  try {
    const recorder = new ExampleRecorder(context, invoke, world, ambient)
    return [await findExamples(context, recorder, keep), recorder]
  } finally {
    ambient.leave()
    world.leave()
  }
}

/** Does a `StarterJob`. */
export async function starterJob({ keep }: StarterJob, context: JobContext): Promise<Outcome> {
  const { target, config, label } = context
  const invoke = (await Sequences.for(context)) ??
    invoker(target, context.exports) ?? { kind: 'not exported' as const }
  if ('kind' in invoke) return { findings: [], blocked: invoke, tried: 0, accepted: 0 }
  const most = target.member?.isStatic === false ? Math.ceil(keep * METHOD_SHARE) : keep
  const [examples, { refusal, accepted }] = await record(context, invoke, most)
  // The tests will run with no guard, so a function that ever tried a side effect gets none.
  if (refusal) return { findings: [], blocked: { kind: 'side effect', ...refusal }, tried: 0, accepted: 0 }
  const outcome = await mineJob({ kind: 'mine' }, context)
  // Mining calls a method on new objects only, which may all turn it away.
  const blocked = outcome.blocked?.kind === 'all rejected' && accepted > 0 ? undefined : outcome.blocked
  if (blocked) return { ...outcome, details: undefined }
  const { properties, tried } = outcome.details as Mining
  const { all, chosen, varies } = examples
  const isPure = !varies && all.every(({ source }) => !source)
  // What held for a function that reads the world held only in this one.
  const mined = properties
    .filter(({ held, checked }) => isPure && held === checked && held >= MIN_SUPPORT)
    .map(({ name }) => name)
  const scenario = builtInScenario(objectsEntry(config, label, target))
  const laws = isPure && outcome.accepted === tried ? propertyChecks(target, mined) : []
  const hasResult = chosen.some(({ threw }) => !threw)
  const checks = [...chosen.map(pinned), ...(hasResult || isPure ? [] : typeOnly(examples)), ...laws]
  const details: StarterChecks = scenario
    ? { checks: [], mined, unpinned: `needs the scenario "${scenario}", which only a scan can apply` }
    : { checks, mined, unpinned: hasResult || target.isClass ? undefined : whyUnpinned(examples) }
  return { ...outcome, blocked, details }
}
