import { disagreementOf, findDifference, type Side, type Surroundings } from '@ordeal/scan'
import { describeObstacle } from '@ordeal/vitest'
import { type Checked, type CheckOrder, checkFailure } from './checked.ts'
import { wireArguments } from './model-inputs.ts'
import { ModelSide } from './model-side.ts'

/** The most inputs that are drawn for each that is wanted. Repeats, and those outside the domain, use them up. */
const DRAWS_EACH = 40
const MAX_SAMPLES = 300
const MAX_OUTSIDE_SAMPLES = 40
const MAX_SAMPLE_LENGTH = 200

/** The JSON of some values, unless it would change them. */
function exactJson(values: unknown): string | undefined {
  let isExact = true
  const text = JSON.stringify(values, (_, value) => {
    const isNumber = Number.isFinite(value) && !Object.is(value, -0)
    isExact &&= isNumber || ['string', 'boolean', 'object'].includes(typeof value)
    return isExact ? value : null
  })
  return isExact ? text : undefined
}

/** Some inputs of every size, the smallest first. */
function spreadOut(inputs: readonly unknown[][], most: number, maxLength: number): unknown[][] {
  const sized = inputs.map((values) => ({ values, size: JSON.stringify(values).length }))
  const small = sized.filter(({ size }) => size <= maxLength).sort((a, b) => a.size - b.size)
  const step = Math.max(1, small.length / most)
  return Array.from(
    { length: Math.min(most, small.length) },
    (_, at) => small[Math.floor(at * step)]?.values ?? [],
  )
}

/**
 * The search of `ordeal diff`, between an original and its model.
 *
 * @param original Its context's target is a `modelTarget`. It gives results as the runner would write them.
 */
export async function searchModel(order: CheckOrder, original: Side, world: Surroundings): Promise<Checked> {
  const model = new ModelSide(original.context, order)
  const agreed: unknown[][] = []
  let notJson = 0
  let isRandom = false
  let violation: string | undefined
  const first: Side = {
    context: original.context,
    *act(turn) {
      // The call may change its arguments, so they are copied first.
      const json = exactJson(wireArguments(order.model, turn.input.args))
      if (json === undefined) notJson++
      const behaviour = json === undefined ? undefined : yield* original.act(turn)
      isRandom ||= behaviour?.isRandom === true
      model.latest = behaviour && { behaviour, values: JSON.parse(json as string) }
      return behaviour
    },
  }
  const { tally, difference, blocked } = await findDifference({
    sides: [first, model],
    world,
    errors: 'type',
    examples: DRAWS_EACH * order.inputs,
    isEnough: (sofar) => sofar.agreed >= order.inputs,
    rank: ({ a }) => (a.oddity ? 1 : 0),
    onAgreed([{ call, result }]) {
      agreed.push(model.latest?.values ?? [])
      const isViolation = result.kind === 'threw' && result.type === 'PropertyViolation'
      if (isViolation && call.length < (violation?.length ?? Infinity)) violation = call
    },
  }).finally(() => model.stop())
  if (difference) {
    const { call, a, b } = disagreementOf(difference)
    return {
      ...checkFailure('translation_disagreement', `${call}: the original ${a}, and the model ${b}.`),
      counterexample: { call, original: a, model: b },
      inputs: tally.agreed,
    }
  }
  if (model.trouble) return checkFailure('build_failure', `The model's runner ${model.trouble}.`)
  if (isRandom || tally.unstable > 0)
    return checkFailure(
      'non_deterministic',
      'The original draws random numbers, or varies for the same call.',
    )
  if (blocked)
    return checkFailure('translation_hole', `It cannot be checked: ${describeObstacle(order.name, blocked)}`)
  if (tally.returned === 0) {
    const why =
      tally.agreed > 0
        ? `it threw on all ${tally.agreed} inputs that were within the model's domain`
        : notJson > 0 && model.outside.size === 0
          ? 'none of its inputs can be sent as JSON'
          : "no input was found that is within the model's domain"
    return checkFailure('non_json_input_domain', `It cannot be checked: ${why}. Fixtures can supply inputs.`)
  }
  // A theorem is about all values of its types, so it is also tested on some that are outside the domain.
  const outside = [...model.outside.values()].filter(
    (values) => !/\d{3}/.test(JSON.stringify(values).replace(/\\u..../g, '')),
  )
  const samples = [
    ...spreadOut(agreed, MAX_SAMPLES, MAX_SAMPLE_LENGTH),
    ...spreadOut(outside, MAX_OUTSIDE_SAMPLES, MAX_SAMPLE_LENGTH),
  ]
  return { kind: 'agreed', inputs: tally.agreed, leftOut: model.outside.size, violation, samples }
}
