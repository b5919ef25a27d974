import { show } from '@ordeal/core'
import type { CallFailure } from '../call-failure.ts'
import { valuesIn } from '../inputs/extremes.ts'
import type { EvidenceDoubt } from './doubts.ts'
import { type Growth, measureGrowth } from './growth.ts'
import { slowPatternOf } from './slow-pattern.ts'
import type { Witness } from './witness.ts'

/** A call that ran away because its cost grows with its input. */
export interface Slope {
  /** Why it is no evidence. Undefined if it is. */
  doubt: EvidenceDoubt | undefined
  /** Set if the growth is a defect in itself. */
  defect?: {
    what: string
    /** A call so large that no machine finishes it in a test's time, and how it fails. */
    witness: Witness
    failure: CallFailure
    stack: string | undefined
    /** The regular expression that is to blame, if one is. */
    pattern: string | undefined
  }
}

/** From this degree on, some kilobytes of text take seconds. */
const HIGH_DEGREE = 3
const MAX_TEXT_SIZE = 50_000
const MAX_PATTERN_LENGTH = 120

function rateOf({ degree, dimension: { name } }: Growth): string {
  if (degree === Infinity) return `exponentially with ${name}`
  const power = ['in step with', 'with the square of', 'with the cube of'][degree - 1]
  return `${power ?? `with power ${degree} of`} ${name}`
}

/** What the growth of a runaway call amounts to. `cliff` if there is none, so that the call is stuck. */
export async function slopeOf(witness: Witness, { oracle }: CallFailure): Promise<Slope | 'cliff'> {
  const growth = await measureGrowth(witness, oracle === 'stack_overflow')
  if (growth === 'cliff') return growth
  if (!growth) return { doubt: ['its cost may just grow with the input', 0.2] }
  const { dimension, degree, isInherent, slow, slowMs, ruinousSize } = growth
  const rate = rateOf(growth)
  const harmless: Slope = {
    doubt: [`its cost may just grow with the input: measured, it grows ${rate}`, degree > 2 ? 0.2 : 0.12],
  }
  if (oracle === 'stack_overflow') return { doubt: [`its depth may just grow with ${dimension.name}`, 0.2] }
  if (!dimension.isText || isInherent || degree < HIGH_DEGREE) return harmless
  const ruinous = slow.with([dimension.resized(Math.min(ruinousSize, MAX_TEXT_SIZE))])
  const failure = await ruinous?.call()
  // The measurement foretold that this call would not end, so one that ends refutes it.
  if (!ruinous || !failure?.overran) return harmless
  const found = await slowPatternOf(slow, slowMs)
  if (!found) {
    return {
      doubt: ['it matters only if such text can come from outside', degree === Infinity ? 0.75 : 0.5],
      defect: {
        what: `takes time that grows ${rate}`,
        witness: ruinous,
        failure,
        stack: undefined,
        pattern: undefined,
      },
    }
  }
  const { pattern, stack } = found
  const given = valuesIn(slow.input().args).map((value) => (value instanceof RegExp ? value.source : value))
  if (given.includes(pattern.source)) return { doubt: ['the caller chose the pattern that is slow', 0.1] }
  const whole = show(pattern)
  const shown = whole.length > MAX_PATTERN_LENGTH ? `${whole.slice(0, MAX_PATTERN_LENGTH)}…` : whole
  const what = `has a runaway regular expression, ${shown}, whose time grows ${rate}`
  return {
    doubt: degree === Infinity ? undefined : ['it takes a long text, which callers may not allow', 0.75],
    defect: { what, witness: ruinous, failure, stack, pattern: pattern.source },
  }
}
