import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { digest } from '@ordeal/agent'
import { ConfigError, didYouMean } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import * as v from 'valibot'
import { layoutOf } from '../project/layout.ts'
import { readStamped } from '../project/stamped-file.ts'
import { LineStore } from './line-store.ts'
import type { FunctionRecord, TheoremRecord } from './record.ts'
import { resultsFile } from './results-file.ts'

/** What a reviewer can say of a statement: that the code is meant to keep it, is not, or that it says nothing. */
export const REVIEW_VERDICTS = ['correct', 'incorrect', 'trivial', 'unsure'] as const

const REVIEW = v.looseObject({
  schema_version: v.literal(1),
  theorem: v.string(),
  /** As it was reviewed. The verdict lapses when the statement changes. */
  statement: v.string(),
  verdict: v.picklist(REVIEW_VERDICTS),
  notes: v.string(),
  timestamp: v.string(),
})

/** One verdict on one statement. */
export type StatementReview = v.InferOutput<typeof REVIEW>

/** A theorem with its function, and the verdict on it if there is one. */
export interface ReviewedTheorem {
  record: FunctionRecord
  theorem: TheoremRecord
  review: StatementReview | undefined
}

/** The results in an `--out` folder, and the reviews of their theorems. It needs no Lean. */
export class ReviewedResults {
  readonly dir: string
  readonly records: FunctionRecord[]
  readonly theorems: ReviewedTheorem[]
  private readonly store: LineStore<StatementReview>

  constructor(dir: string) {
    const results = resultsFile(dir)
    if (!existsSync(results.path))
      throw new ConfigError(
        `There is no ${pathFrom('.', results.path)}. Formalize some functions first, or name their folder with --out.`,
      )
    this.dir = dir
    this.records = results.read()
    this.store = new LineStore(join(dir, 'reviews.jsonl'), REVIEW, (one) => `${one.theorem} ${one.statement}`)
    const reviews = new Map(this.store.read().map((one) => [`${one.theorem} ${one.statement}`, one]))
    this.theorems = this.records.flatMap((record) =>
      record.theorems.map((theorem) => ({
        record,
        theorem,
        review: reviews.get(`${theorem.name} ${theorem.statement}`),
      })),
    )
  }

  /** The function that a word names, as `file:name` or by its name alone. */
  findFunction(word: string): FunctionRecord | undefined {
    const exact = this.records.filter((one) => one.function === word)
    const [found, other] =
      exact.length > 0 ? exact : this.records.filter((one) => one.function.endsWith(`:${word}`))
    if (other)
      throw new ConfigError(
        `"${word}" names both ${found?.function} and ${other.function}. Give one of those.`,
      )
    return found
  }

  /** The theorem that a word names, in full or by the last parts of its name. */
  findTheorem(word: string): ReviewedTheorem {
    const [found, other] = this.theorems.filter(({ theorem }) => `.${theorem.name}`.endsWith(`.${word}`))
    if (other)
      throw new ConfigError(
        `"${word}" names both ${found?.theorem.name} and ${other.theorem.name}. Give one of those.`,
      )
    if (found) return found
    const names = this.theorems.flatMap(({ theorem: { name } }) => [name, name.split('.').at(-1) as string])
    throw new ConfigError(`The results have no theorem "${word}".${didYouMean(word, names)}`)
  }

  /** Records a verdict in place of any earlier one. Without new notes, the earlier ones stay. */
  async mark(
    { theorem, review }: ReviewedTheorem,
    verdict: StatementReview['verdict'],
    notes?: string,
  ): Promise<StatementReview> {
    const marked: StatementReview = {
      ...{ schema_version: 1, theorem: theorem.name, statement: theorem.statement },
      ...{ verdict, notes: notes ?? review?.notes ?? '', timestamp: new Date().toISOString() },
    }
    await this.store.save([marked])
    return marked
  }

  /** A function's Lean files as they are now. `isJudged` is false if one has changed since Lean last judged it. */
  filesOf({ unit, definition_file, lean_file, resume }: FunctionRecord): {
    model?: string
    theorems?: string
    isJudged: boolean
  } {
    const layout = layoutOf(unit)
    const model = definition_file ? readStamped(join(this.dir, layout.model.path))?.text : undefined
    const theorems = lean_file ? readStamped(join(this.dir, layout.theorems.path))?.text : undefined
    const isJudged =
      (!definition_file || digest(model ?? '') === resume.model) &&
      (!lean_file || digest(theorems ?? '') === resume.theorems)
    return { model, theorems, isJudged }
  }
}
