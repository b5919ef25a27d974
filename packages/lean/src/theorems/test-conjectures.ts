import type { Lake } from '../project/lake.ts'
import { leanString } from '../project/lean-text.ts'
import type { LeanModel } from '../translation.ts'
import type { CandidateLaw } from './candidates.ts'
import type { Conjecture } from './conjecture.ts'

const PASSES = 4
/** A statement that fewer tests could have refuted is trivial or vacuous, as far as the tests can tell. */
const MIN_TELLING = 20
const TEST_LIMIT_MS = 20_000

/** JSON in ASCII, as a Lean literal cannot hold half of a surrogate pair. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

function headOf(model: LeanModel, imports: readonly string[], samples: readonly unknown[][]): string {
  return [
    ...['Ordeal.Trial', ...imports].map((name) => `import ${name}`),
    ...model.typeParameters.map((name) => `abbrev ${name} := Int`),
    ...model.parameters.map(({ codec }, at) => {
      const lines = samples.map((values) => asciiJson(values[at])).join('\n')
      return `def Ordeal.column${at} := Ordeal.column (${codec}) ${leanString(lines)}`
    }),
  ].join('\n')
}

function testOf(
  { variables, hypotheses, claim, decidable = claim, telling }: Conjecture,
  rows: number,
): string {
  const steps = [
    ...variables.map(
      ({ name, type, parameter, input }) =>
        `let ${name} : ${type} ← Ordeal.column${parameter}[«the row» ${input} ${parameter}]!`,
    ),
    ...hypotheses.map((one) =>
      one.kind === 'call'
        ? `let ${one.result} ← (${one.term}).toOption`
        : `if ¬(${one.fact}) then Option.none`,
    ),
    `Option.some (Decidable.decide (${decidable}), Decidable.decide (${telling}))`,
  ]
  return `#eval Ordeal.trial ${rows} ${PASSES} fun «the row» => do\n  ${steps.join('\n  ')}`
}

/**
 * Tests candidates on the model itself. It gives those that no input refutes and that enough inputs could have,
 * or else what kept Lean from testing them.
 *
 * @param imports The modules of the model's runner, and of the partners' models.
 */
export async function testConjectures(
  lake: Lake,
  {
    model,
    imports,
    samples,
  }: { model: LeanModel; imports: readonly string[]; samples: readonly unknown[][] },
  candidates: readonly CandidateLaw[],
): Promise<Conjecture[] | string> {
  const forms = candidates.flatMap((candidate) => candidate.forms)
  if (forms.length === 0 || samples.length === 0) return []
  const tests = forms.map((form) => testOf(form, samples.length))
  const { head, pieces } = await lake.elaborate(
    headOf(model, imports, samples),
    tests,
    Math.min(TEST_LIMIT_MS, lake.limitMs),
  )
  if ('problem' in head) return head.problem
  const error = head.messages.find(({ isError }) => isError)
  if (error) return `Lean rejects the tests of its statements: ${error.text}`
  // A small domain has few inputs to offer.
  const enough = Math.min(MIN_TELLING, samples.length)
  const holds = (form: Conjecture): boolean => {
    const said = pieces[forms.indexOf(form)]
    const messages = said && 'messages' in said ? said.messages : []
    return !messages.some(({ isError }) => isError) && messages.some(({ text }) => Number(text) >= enough)
  }
  const kept: Conjecture[] = []
  for (const { forms, unless } of candidates) {
    const form = forms.find(holds)
    if (form && !kept.some(({ law }) => unless.includes(law))) kept.push(form)
  }
  return kept
}
