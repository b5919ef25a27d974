import type { Target } from '@ordeal/signatures'
import { invoker } from '../call/invoker.ts'
import { callMember, type Instance, makersFor } from '../classes/makers.ts'
import { isIgnored } from '../findings/settle.ts'
import { Scout } from '../hints/scout.ts'
import type { JobContext } from '../job-context.ts'
import type { Obstacle, Outcome } from '../outcome.ts'
import { LAWS } from './laws.ts'
import { copy } from './likeness.ts'
import { type MineOptions, type Mining, mine, minePair } from './mine.ts'
import type { Around, Mined } from './trial.ts'

/** Checks properties of each export. The outcome's `details` are a `Mining`. */
export interface MineJob {
  kind: 'mine'
  /** Their names. Left out, all that `ordeal.toml` does not turn off. */
  laws?: string[]
}

/** Checks the relations of an export to another. The outcome's `details` are a `Mining`. */
export interface PairJob {
  kind: 'pair'
  other: { label: string; target: Target }
}

/** What mining takes from a job's context. */
export const optionsOf = (context: JobContext): MineOptions => ({
  seed: context.seed,
  examples: context.scan.max_examples,
  fixtures: context.fixtures,
  hints: (target) => Scout.of(context, target).hintsForLaws(),
  onCall: (call) => context.onCall(call, false),
})

const directly: Around = (_object, _args, call) => call()

/** An export as mining calls it, or why it cannot be called. */
export async function minedOf(context: JobContext, target: Target): Promise<Mined | Obstacle> {
  const { member } = target
  if (!member || member.isStatic) {
    const invoke = invoker(target, context.exports)
    if (!invoke) return { kind: 'not exported' }
    const callee = `${target.isClass ? 'new ' : ''}${target.name}`
    return {
      target,
      prepare: (_, around = directly) => ({
        callee,
        invoke: (args) => around(undefined, args, () => invoke(args)),
      }),
    }
  }
  const makers = await makersFor(context, target)
  if ('kind' in makers) return makers
  return {
    target,
    prepare(choices, around = directly) {
      const { shown, build } = makers.draw(choices)
      const callOn = (instance: Instance, args: unknown[]): unknown =>
        around(instance.object, args, () => callMember(member, instance, args))
      const callLater = async (building: Promise<Instance>, args: unknown[]): Promise<unknown> => {
        const instance = await building
        try {
          // Copied first, as the teardown may empty what the method returned.
          return copy(await callOn(instance, args))
        } finally {
          await makers.harness?.teardown(instance.object, instance.state)
        }
      }
      const invoke = (args: unknown[]): unknown => {
        const built = build()
        return built instanceof Promise ? callLater(built, args) : callOn(built, args)
      }
      return { callee: `${shown}.${member.name}`, invoke }
    },
  }
}

const blockedBy = (blocked: Obstacle): Outcome => ({ findings: [], tried: 0, accepted: 0, blocked })

function outcomeOf(details: Mining): Outcome {
  const { tried, accepted, blocked } = details
  return { findings: [], tried, accepted, details, ...(blocked && { blocked }) }
}

/** Does a `MineJob`. */
export async function mineJob({ laws }: MineJob, context: JobContext): Promise<Outcome> {
  const { target, scan, label } = context
  const f = await minedOf(context, target)
  if ('kind' in f) return blockedBy(f)
  const place = { module: label, target: target.name }
  const wanted = LAWS.filter(({ name }) => laws?.includes(name) ?? !isIgnored(scan, place, 'property', name))
  return outcomeOf(await mine(f, wanted, optionsOf(context)))
}

/** Does a `PairJob`. */
export async function pairJob({ other }: PairJob, context: JobContext): Promise<Outcome> {
  const exports = other.label === context.label ? context.exports : await context.importFile(other.label)
  const f = await minedOf(context, context.target)
  const g = await minedOf({ ...context, exports, label: other.label }, other.target)
  if ('kind' in f) return blockedBy(f)
  return 'kind' in g ? blockedBy(g) : outcomeOf(await minePair(f, g, optionsOf(context)))
}
