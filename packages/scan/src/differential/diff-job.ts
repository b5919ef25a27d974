import type { WrittenCase } from '@ordeal/failures'
import { enterSurroundings, type Surroundings } from '../call/surroundings.ts'
import { equip } from '../equip.ts'
import type { JobContext } from '../job-context.ts'
import type { Obstacle, Outcome } from '../outcome.ts'
import { type Behaviour, type Disagreement, disagreementOf, type ErrorLikeness } from './behaviour.ts'
import { exportSide } from './export-side.ts'
import { findDifference } from './find-difference.ts'
import { areJson, asJson } from './json-value.ts'
import { LineProgram } from './program.ts'
import { programSide } from './program-side.ts'
import type { OpenedSide, Side } from './side.ts'
import type { AgreementTally } from './side-comparer.ts'
import { writtenCall } from './written-call.ts'

/** Where one side's functions are. */
export type Implementation =
  /** The module that is scanned, whose signatures give the inputs. */
  | { kind: 'scanned' }
  /** Another module. `name` is that of its function or class, if not the scanned one's. */
  | { kind: 'module'; file: string; name: string | undefined; isPackage?: boolean }
  | { kind: 'program'; label: string; command: string[]; cwd: string }
  /**
   * The side of a package above this one. The module at `url` exports `openSide(input, context)`, which gives an
   * `OpenedSide` whose context then serves both sides, or why there is none, or undefined if it lacks the function.
   * `name` is that of its one function, if it has been named.
   */
  | { kind: 'imported'; url: string; input: unknown; name: string | undefined }

/** Compares two implementations of each export. The outcome's `details` are a `Diffed`. */
export interface DiffJob {
  kind: 'diff'
  sides: [Implementation, Implementation]
  errors: ErrorLikeness
  /** The most agreed cases to keep. */
  cases: number
}

/** An input on which both sides agree, and what they gave, as JSON. */
export type AgreedCase = { args: unknown[] } & ({ result: unknown } | { error: string; type?: string })

/** What the comparison of one function showed. */
export interface Diffed {
  tally?: AgreementTally
  disagreement?: Disagreement | undefined
  /** The call on which they disagree, for a test. */
  written?: WrittenCase | undefined
  cases: AgreedCase[]
  /** Why the sides could not be set against each other. */
  refusal?: string | undefined
}

/** The scanned module with the other's exports in place of its own, so that one signature serves both. */
async function asOther(context: JobContext, file: string, name: string | undefined): Promise<JobContext> {
  const { target, exports } = context
  const other = await context.importFile(file)
  // Node sees only some of a CommonJS module's names; the rest are on its default export.
  const all = { ...(other.default as object), ...other }
  const own = target.member?.owner ?? target.name
  return { ...context, exports: { ...exports, ...all, [own]: all[name?.split('.')[0] ?? own] } }
}

function caseOf(args: unknown[], { result }: Behaviour): AgreedCase | undefined {
  if (!areJson(args)) return undefined
  if (result.kind === 'threw') return { args, error: result.message, type: result.type }
  const json = result.kind === 'returned' ? asJson(result.value) : undefined
  return json && { args, result: json.value }
}

const outcomeOf = (details: Diffed, blocked?: Obstacle): Outcome => ({
  findings: [],
  tried: details.tally?.tried ?? 0,
  accepted: details.tally?.returned ?? 0,
  blocked,
  details,
})

/** The outcome for a function that a side cannot call. Without a reason, the side does not have it. */
export const notCompared = (refusal: string | undefined): Outcome =>
  outcomeOf({ cases: [], refusal }, refusal === undefined ? { kind: 'not exported' } : undefined)

/** Searches for a difference between two sides that are ready. */
export async function compareSides(
  job: DiffJob,
  context: JobContext,
  sides: [Side, Side],
  world: Surroundings,
): Promise<Outcome> {
  const cases: AgreedCase[] = []
  // The arguments of a method say nothing without its object.
  const most = context.target.member?.isStatic === false ? 0 : job.cases
  const { tally, difference, blocked } = await findDifference({
    sides,
    world,
    errors: job.errors,
    examples: context.scan.max_examples,
    rank: ({ a }) => (a.oddity ? 1 : 0),
    onAgreed([first], draw) {
      const agreed = cases.length < most && caseOf(draw(), first)
      if (agreed) cases.push(agreed)
    },
  })
  const disagreement = difference && disagreementOf(difference)
  const written = difference && writtenCall(context.target, difference, job.errors)
  return outcomeOf({ tally, disagreement, written, cases }, blocked)
}

/** Does a `DiffJob`. */
export async function diffJob(job: DiffJob, bare: JobContext): Promise<Outcome> {
  const { target } = bare
  const needsObject = target.isClass || target.member?.isStatic === false
  if (needsObject && job.sides.some(({ kind }) => kind === 'program' || kind === 'imported'))
    return outcomeOf({ cases: [] })
  const imported = job.sides.find((side) => side.kind === 'imported')
  const opened: OpenedSide | string | undefined =
    imported && (await import(/* @vite-ignore */ imported.url)).openSide(imported.input, bare)
  if (imported && typeof opened !== 'object') return notCompared(opened)
  const foreign = typeof opened === 'object' ? opened : undefined
  const context = foreign?.side.context ?? bare
  // Before timers are faked, as a module may wait for one as it loads.
  const contexts: JobContext[] = []
  for (const side of job.sides)
    contexts.push(side.kind === 'module' ? await asOther(context, side.file, side.name) : context)
  const programs: LineProgram[] = []
  const world = enterSurroundings()
  try {
    const sides: Side[] = []
    for (const [at, one] of job.sides.entries()) {
      if (one.kind === 'program') programs.push(new LineProgram(one.command, one.cwd))
      const side =
        one.kind === 'program'
          ? programSide(await equip(context), programs.at(-1) as LineProgram, one.label)
          : foreign && one === imported
            ? { ...foreign.side, context: await equip(context) }
            : await exportSide(contexts[at] as JobContext, world)
      if ('kind' in side) return outcomeOf({ cases: [] }, side)
      sides.push(side)
    }
    return await compareSides(job, context, sides as [Side, Side], world)
  } finally {
    world.leave()
    foreign?.stop()
    for (const program of programs) program.stop()
  }
}
