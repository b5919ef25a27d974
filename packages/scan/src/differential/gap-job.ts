import { enterSurroundings, type Surroundings } from '../call/surroundings.ts'
import { PATIENT_LIMITS, SEARCH_LIMITS, startBudget } from '../call/work-budget.ts'
import { drive } from '../classes/pausing.ts'
import type { JobContext } from '../job-context.ts'
import type { Obstacle, Outcome } from '../outcome.ts'
import { Ambient, type AmbientSource } from '../starters/ambient.ts'
import type { Check } from '../starters/check.ts'
import { type Disagreement, disagreementOf } from './behaviour.ts'
import { type ExportBehaviour, exportSide } from './export-side.ts'
import { findDifference } from './find-difference.ts'
import { pin } from './pin.ts'
import { type AgreementTally, type Difference, type DiffSetup, SideComparer } from './side-comparer.ts'

/** A mutant to tell from the original through one export. Each side is the id of a fresh copy of the module. */
export interface GapTask {
  mutant: string
  sides: [original: string, mutated: string]
  examples: number
}

/** Searches for calls that tell mutants from the original. The outcome's `details` are a `GapResult[]`. */
export interface GapJob {
  kind: 'gaps'
  /** By `module:export`. */
  tasks: Record<string, GapTask[]>
}

/** What one task showed. */
export interface GapResult {
  mutant: string
  tally?: AgreementTally
  /** Some call ran the mutated statement. */
  isReached?: boolean
  disagreement?: Disagreement | undefined
  check?: Omit<Check, 'title'> | undefined
  /** What the original reads besides its arguments, for which it has no check. */
  source?: AmbientSource | undefined
  blocked?: Obstacle | undefined
  /** Why a copy of the module could not be imported. */
  loadError?: string
}

/** What a mutated copy of a module calls before the statement that differs. */
const probes = globalThis as { __ordealMutant?: (() => void) | undefined }

/** The mutants for which this worker has a check already, through another export. */
const pinned = new Set<string>()

async function sourceRead(
  setup: DiffSetup<ExportBehaviour>,
  difference: Difference<ExportBehaviour>,
): Promise<AmbientSource | undefined> {
  const ambient = new Ambient()
  try {
    await drive(new SideComparer(setup).replay(difference, SEARCH_LIMITS))
    return ambient.take()
  } finally {
    ambient.leave()
  }
}

async function tellApart(
  [original, mutated]: JobContext[],
  examples: number,
  world: Surroundings,
): Promise<Omit<GapResult, 'mutant'>> {
  const a = await exportSide(original as JobContext, world)
  if ('kind' in a) return { blocked: a }
  const b = await exportSide(mutated as JobContext, world)
  if ('kind' in b) return { blocked: b }
  const setup = { sides: [a, b], world, errors: 'message' } as const
  // A mutant that hangs is caught only by a timeout, which makes a slow and poor test.
  const rank = (one: Difference<ExportBehaviour>): number =>
    one.b.result.kind === 'stuck' ? 2 : !pin(a.context, one) ? 3 : one.a.oddity ? 1 : 0
  const { tally, difference, blocked } = await findDifference({ ...setup, examples, rank })
  if (!difference) return { tally, blocked }
  // The test will run with no guard, so a function that ever tried a side effect gets none.
  const check = blocked ? undefined : pin(a.context, difference)
  const source = check && (await sourceRead(setup, difference))
  return {
    tally,
    blocked,
    disagreement: disagreementOf(difference),
    check: source ? undefined : check,
    source,
  }
}

async function doTask({ mutant, sides, examples }: GapTask, context: JobContext): Promise<GapResult> {
  let isReached = false
  probes.__ordealMutant = (): void => {
    isReached = true
  }
  const contexts: JobContext[] = []
  try {
    context.onCall(`import ${context.label}`, false)
    for (const id of sides) {
      // A budget that the last call used up would stop the module as it loads.
      startBudget(PATIENT_LIMITS)
      contexts.push({ ...context, exports: await context.importFile(id) })
    }
  } catch (error) {
    return { mutant, loadError: String(error) }
  }
  const world = enterSurroundings()
  try {
    const result = await tellApart(contexts, examples, world)
    if (result.check) pinned.add(mutant)
    return { ...result, mutant, isReached }
  } finally {
    world.leave()
  }
}

/** Does a `GapJob`. */
export async function gapJob({ tasks }: GapJob, context: JobContext): Promise<Outcome> {
  const details: GapResult[] = []
  for (const task of tasks[`${context.label}:${context.target.name}`] ?? [])
    if (!pinned.has(task.mutant)) details.push(await doTask(task, context))
  return { findings: [], tried: 0, accepted: 0, details }
}
