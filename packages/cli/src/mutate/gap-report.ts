import { describeChange, type GapVerdict, hintFor, type Mutant } from '@ordeal/audit'
import { oneLine } from '@ordeal/vitest'
import { counted } from '../output/counted.ts'
import type { EnvelopeFinding } from '../output/envelope.ts'

/** A survivor. It has no verdict if it was not run beside the original. */
export interface ShownGap {
  readonly mutant: Mutant
  readonly verdict?: GapVerdict
}

const LABELS = { closed: 'CLOSED', 'possibly equivalent': 'SAME?', differs: 'GAP', undecided: 'GAP' }

const placeOf = ({ file, line, column }: Mutant): string => `${file}:${line}:${column}`

function notes({ mutant, verdict }: ShownGap): string[] {
  if (verdict?.kind === 'possibly equivalent')
    return [`Possibly equivalent: no difference in ${counted(verdict.inputs, 'input')}.`]
  const fix = `Fix: ${hintFor(mutant)}`
  if (!verdict || verdict.kind === 'undecided') return verdict ? [fix, `Not compared: ${verdict.why}`] : [fix]
  const { call, a, b } = verdict.difference ?? {}
  const witness = call && a && b ? [`${oneLine(call)} ${oneLine(a)}, and the mutant ${oneLine(b)}`] : []
  if (verdict.kind === 'closed') return witness
  return [fix, ...witness, ...(verdict.why ? [`No test written: ${oneLine(verdict.why)}`] : [])]
}

/** Each survivor: its place and change, and then what is known of it. */
export function gapLines(gaps: readonly ShownGap[]): string[] {
  return gaps.flatMap((gap) => {
    const { mutant, verdict } = gap
    const label = (verdict ? LABELS[verdict.kind] : 'GAP').padEnd(6)
    const head = `  ${label} ${placeOf(mutant)} [${mutant.mutator}] ${describeChange(mutant)}`
    return [head, ...notes(gap).map((note) => `         ${note}`)]
  })
}

/** A survivor as a finding of the envelope. */
export function gapFinding({ mutant, verdict }: ShownGap): EnvelopeFinding {
  const { file, line, column, mutator, original, replacement, status } = mutant
  const difference = verdict && 'difference' in verdict ? verdict.difference : undefined
  return {
    kind: 'mutation_gap',
    summary: `${placeOf(mutant)} ${describeChange(mutant)}`,
    file,
    line,
    column,
    function: mutant.function,
    mutator,
    original,
    replacement,
    status,
    hint: hintFor(mutant),
    verdict: verdict?.kind.replace(' ', '_') ?? null,
    witness: difference ? { call: difference.call, original: difference.a, mutant: difference.b } : null,
    inputs: verdict && 'inputs' in verdict ? verdict.inputs : null,
    reason: (verdict && 'why' in verdict && verdict.why) || null,
    test_file: verdict && 'path' in verdict ? verdict.path : null,
  }
}
