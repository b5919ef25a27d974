// Runs in a scan's worker, where the original is loaded with probes and under the guard.
import { hashSeed } from '@ordeal/core'
import {
  type Behaviour,
  enterSurroundings,
  exportSide,
  type JobContext,
  type Mining,
  mineJob,
  type Outcome,
  type Side,
} from '@ordeal/scan'
import { describeObstacle } from '@ordeal/vitest'
import type { LeanModel } from '../translation.ts'
import { toWire } from '../wire.ts'
import { type Checked, type CheckOrder, checkFailure } from './checked.ts'
import { modelTarget } from './model-inputs.ts'
import { withAfter } from './model-side.ts'
import { searchModel } from './search-model.ts'

const MINED_EXAMPLES = 100

/** A behaviour as the runner would write it. An argument that should not have changed shows as one more. */
function onWire(model: LeanModel, behaviour: Behaviour): Behaviour {
  const { result, after, ...rest } = behaviour
  if (result.kind !== 'returned') return { ...rest, result }
  const changed = model.parameters.flatMap(({ shape, mutated, rest }, at) => {
    const hasChanged = after?.changed.slice(at, rest ? undefined : at + 1).includes(true)
    return mutated || hasChanged ? [toWire(shape, rest ? after?.args.slice(at) : after?.args[at])] : []
  })
  return {
    ...rest,
    result: { ...result, value: withAfter(toWire(model.result.shape, result.value), changed) },
  }
}

async function compare(order: CheckOrder, context: JobContext): Promise<Checked> {
  const world = enterSurroundings()
  try {
    const side = await exportSide(context, world)
    if ('kind' in side)
      return checkFailure('build_failure', `It cannot be checked: ${describeObstacle(order.name, side)}`)
    const original: Side = {
      context: side.context,
      *act(turn) {
        const behaviour = yield* side.act(turn)
        return behaviour && onWire(order.model, behaviour)
      },
    }
    return await searchModel(order, original, world)
  } finally {
    world.leave()
  }
}

async function minedLaws({ laws }: CheckOrder, context: JobContext): Promise<string[]> {
  if (laws.length === 0) return []
  const { scan } = context
  const mined = await mineJob(
    { kind: 'mine', laws },
    { ...context, scan: { ...scan, max_examples: MINED_EXAMPLES } },
  )
  const { properties = [] } = (mined.details as Mining | undefined) ?? {}
  return properties.filter(({ held, checked }) => held === checked).map(({ name }) => name)
}

/** Checks the model of one export, and mines its laws. The outcome's `details` are a `Checked`. */
export async function run(orders: CheckOrder[], bare: JobContext): Promise<Outcome> {
  const order = orders.find(({ id }) => id === `${bare.label}:${bare.target.name}`)
  const outcome = { findings: [], tried: 0, accepted: 0 }
  if (!order) return outcome
  const target = modelTarget(order.name, order.model, bare.target)
  const context = { ...bare, target, seed: hashSeed(order.seed, order.id) }
  const checked = await compare(order, context)
  return {
    ...outcome,
    details: checked.kind === 'agreed' ? { ...checked, laws: await minedLaws(order, context) } : checked,
  }
}
