import { join, resolve } from 'node:path'
import { printableLines } from '@ordeal/agent'
import { ConfigError, integer, oneOf, parseFlag } from '@ordeal/config'
import { hashSeed, printable } from '@ordeal/core'
import { pathFrom } from '@ordeal/files'
import { exportCorpus, REVIEW_VERDICTS, ReviewedResults, type ReviewedTheorem } from '@ordeal/lean'
import type { Invocation } from '../command.ts'
import { commandLine } from '../output/command-line.ts'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { seedOf } from '../scan/request.ts'
import { proofWords, recordLines, tallyLines, tallyOf, WHAT_A_PROOF_MEANS } from './record-text.ts'

const SAMPLE_SIZE = 20

/** A form of the command that reads the results of earlier runs. */
interface ReviewAction {
  /** Its flags, beside `--out` and `--json`. */
  flags: readonly string[]
  /** The operands are those after its name. */
  answer(invocation: Invocation, outDir: string): Answer | Promise<Answer>
}

type Act = (
  results: ReviewedResults,
  invocation: Invocation,
  word: string,
) => Promise<ReviewAnswer> | ReviewAnswer
type ReviewAnswer = Omit<Answer, 'status' | 'target'>

/** @param operand What its one operand names, if it takes one. */
function action(
  name: string,
  operand: string | undefined,
  flags: string[],
  act: Act,
): [string, ReviewAction] {
  const answer = async (invocation: Invocation, outDir: string): Promise<Answer> => {
    const { operands } = invocation
    if (operands.length !== (operand ? 1 : 0))
      throw new ConfigError(
        `ordeal formalize ${name} takes ${operand ? `one ${operand}` : 'no argument'}. For a folder that is called ${name}, write ./${name}.`,
      )
    const said = await act(new ReviewedResults(outDir), invocation, operands[0] ?? '')
    return { status: 'passed', target: operands[0] ?? pathFrom('.', outDir), ...said }
  }
  return [name, { flags, answer }]
}

const dataOf = ({ record, theorem, review }: ReviewedTheorem): object => ({
  function: record.function,
  ...theorem,
  verdict: review?.verdict ?? null,
  notes: review?.notes ?? null,
})

function textOf({ record, theorem, review }: ReviewedTheorem): string {
  const verdict = review ? [`  reviewed as ${review.verdict}${review.notes && `: ${review.notes}`}`] : []
  const lines = [
    `${theorem.name} (${record.function}; ${proofWords(theorem)})`,
    `  ${theorem.statement}`,
    ...verdict,
  ]
  return lines.map(printable).join('\n')
}

const next = ({ flags }: Invocation, ...words: string[]): string =>
  commandLine(['formalize', ...words], { out: flags.out })

const sample: Act = ({ theorems }, invocation) => {
  const seed = seedOf(invocation.flags)
  const open = theorems.filter(({ review }) => !review)
  const chosen = open
    .toSorted((a, b) => hashSeed(seed, a.theorem.name) - hashSeed(seed, b.theorem.name))
    .slice(0, parseFlag(invocation.flags, 'count', integer(1, 1_000_000)) ?? SAMPLE_SIZE)
  return {
    text: chosen.map(textOf).join('\n\n'),
    summary: `Showing ${chosen.length} of the ${counted(open.length, 'statement')} that have no verdict.`,
    recommendedAction:
      chosen[0] && `To see one beside its source: ${next(invocation, 'show', chosen[0].theorem.name)}`,
    details: { theorems: chosen.map(dataOf) },
  }
}

const show: Act = (results, invocation, word) => {
  const named = results.findFunction(word)
  const theorems = named
    ? results.theorems.filter(({ record }) => record === named)
    : [results.findTheorem(word)]
  const record = named ?? (theorems[0] as ReviewedTheorem).record
  const { model = null, isJudged } = results.filesOf(record)
  const parts = [
    recordLines({ ...record, theorems: [] }).join('\n'),
    record.holes.map(({ file, line, reason }) => `Hole at ${file}:${line}: ${reason}`).join('\n'),
    record.source && `Source:\n${record.source}`,
    model && `Model:\n${model.trim()}`,
    record.domain && `Domain: ${record.domain}`,
    ...theorems.map(textOf),
    theorems.length > 0 && WHAT_A_PROOF_MEANS,
    !isJudged && 'Its Lean files have changed since Lean judged them. Formalize it again.',
  ]
  return {
    text: printableLines(parts.filter(Boolean).join('\n\n')),
    summary: `${counted(theorems.length, 'theorem')} of ${printable(record.function)}.`,
    recommendedAction:
      theorems[0] &&
      `To agree with a statement: ${next(invocation, 'mark', theorems[0].theorem.name)} --verdict correct`,
    details: { record, definition: model, theorems: theorems.map(dataOf) },
  }
}

const mark: Act = async (results, { flags }, word) => {
  const verdict = parseFlag(flags, 'verdict', oneOf(...REVIEW_VERDICTS))
  if (!verdict) throw new ConfigError(`Give --verdict with one of: ${REVIEW_VERDICTS.join(', ')}.`)
  const found = results.findTheorem(word)
  const review = await results.mark(found, verdict, typeof flags.notes === 'string' ? flags.notes : undefined)
  return {
    summary: `Marked ${printable(found.theorem.name)} as ${verdict}.`,
    artifacts: [{ kind: 'reviews', path: pathFrom('.', join(results.dir, 'reviews.jsonl')) }],
    details: { theorems: [dataOf({ ...found, review })] },
  }
}

const stats: Act = ({ records, theorems }) => {
  const tally = tallyOf(records)
  const { stated, proved, trusting_native_code: native } = tally.theorems
  const verdicts = REVIEW_VERDICTS.map(
    (one) => [one, theorems.filter(({ review }) => review?.verdict === one).length] as const,
  )
  const reviewed = theorems.filter(({ review }) => review).length
  return {
    text: [
      ...tallyLines(tally),
      `Verdicts: ${verdicts.map((one) => one.join(' ')).join(', ')}.`,
      ...(proved > 0 ? [WHAT_A_PROOF_MEANS] : []),
    ].join('\n'),
    summary: `${counted(records.length, 'function')} and ${counted(stated, 'theorem')}: ${proved} proved (${native} trusting native code), ${reviewed} reviewed.`,
    details: { functions: records.length, ...tally, reviewed, verdicts: Object.fromEntries(verdicts) },
  }
}

const corpus: Act = (results, { flags }) => {
  const path = pathFrom(
    '.',
    typeof flags.output === 'string' ? resolve(flags.output) : join(results.dir, 'corpus.jsonl'),
  )
  const { count, changed } = exportCorpus(results, path, flags.all === true)
  return {
    text: changed
      .map(
        (id) =>
          `${printable(id)} is not clean: its Lean files have changed since Lean judged them. Formalize it again.`,
      )
      .join('\n'),
    summary: `Wrote ${path}: ${count} of ${counted(results.records.length, 'function')}.`,
    artifacts: [{ kind: 'corpus', path }],
    details: { exported: count, changed },
  }
}

/** By the word that follows `ordeal formalize`. */
export const REVIEW_ACTIONS: ReadonlyMap<string, ReviewAction> = new Map([
  action('sample', undefined, ['count', 'seed'], sample),
  action('show', 'function or theorem', [], show),
  action('mark', 'theorem', ['verdict', 'notes'], mark),
  action('stats', undefined, [], stats),
  action('export', undefined, ['output', 'all'], corpus),
])
