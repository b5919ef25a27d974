import { join } from 'node:path'
import { type Config, ConfigError } from '@ordeal/config'
import { type Check, type GapResult, type GapTask, select } from '@ordeal/scan'
import type { Target } from '@ordeal/signatures'
import { describeObstacle, oneLine, openScanner, type Scanner } from '@ordeal/vitest'
import type { Mutant } from '../mutation/mutant.ts'
import type { Gap, GapVerdict } from './gap.ts'
import { addTasks, routesIn } from './tasks.ts'

/** Which mutants to run beside the original, and how hard to look. */
export interface GapSearch {
  /** Its `[[scan]]` entries and `[[objects]]` give fixtures and objects, as they do to a scan. */
  readonly config: Config
  /** Those that the tests let through, from one run. */
  readonly mutants: readonly Mutant[]
  readonly seed: number
  /** The inputs that a mutant gets through its nearest export. Other exports share as many again. */
  readonly examples?: number | undefined
  readonly workers?: number | undefined
  readonly signal?: AbortSignal | undefined
  /** Hears a line that says how far the work is. */
  onProgress?(line: string): void
}

/** A gap, and the test that should close it, which has not been run. */
export interface SearchedGap extends Gap {
  readonly draft?: { readonly target: Target; readonly check: Omit<Check, 'title'> }
}

/** The default of `examples`. */
const GAP_EXAMPLES = 2000

/** A result, or else why the worker gave none. */
type GapAttempt = Partial<GapResult> & { target: Target; lost?: string }

function whyUndecided({
  target,
  lost,
  blocked,
  loadError,
  tally,
  isReached,
}: GapAttempt): string | undefined {
  if (lost) return lost
  if (loadError) return `importing the changed module throws ${oneLine(loadError)}`
  if (blocked) return `${target.name} cannot be called: ${describeObstacle(target.name, blocked)}`
  if (!isReached || !tally) return undefined
  if (tally.unstable > 0) return `${target.name} gives different results for the same call`
  if (tally.opaque > 0) return `${target.name} returns something that cannot be compared, such as a function`
  return tally.agreed === 0 ? `no call of ${target.name} finished` : undefined
}

function judge(mutant: Mutant, attempts: readonly GapAttempt[]): SearchedGap {
  const gap = (verdict: GapVerdict): Gap => ({ mutant, verdict })
  const telling = attempts.find(({ check }) => check) ?? attempts.find(({ disagreement }) => disagreement)
  if (telling?.disagreement) {
    const { target, check, source, blocked, disagreement: difference } = telling
    if (check) return { ...gap({ kind: 'differs', difference }), draft: { target, check } }
    const why = source
      ? `${target.name} reads ${source}`
      : blocked
        ? `${target.name} has a side effect`
        : 'the original crashes there, or the call or its result cannot be written down'
    return gap({ kind: 'differs', difference, why })
  }
  const [why] = attempts.flatMap((attempt) => whyUndecided(attempt) ?? [])
  if (why) return gap({ kind: 'undecided', why })
  if (attempts.length === 0)
    return gap({ kind: 'undecided', why: 'no exported function of its file leads to it' })
  const inputs = attempts.reduce((sum, { tally }) => sum + (tally?.agreed ?? 0), 0)
  return attempts.some(({ isReached }) => isReached)
    ? gap({ kind: 'possibly equivalent', inputs })
    : gap({ kind: 'undecided', why: `none of ${inputs} generated inputs reached it` })
}

async function search(
  scanner: Scanner,
  { mutants, examples = GAP_EXAMPLES }: GapSearch,
): Promise<SearchedGap[]> {
  const routers = new Map(scanner.plans.map((plan) => [plan.label, routesIn(plan)]))
  const hunts = mutants.map((mutant) => {
    const routes = routers.get(mutant.file)?.(mutant) ?? []
    return { mutant, waves: [routes.slice(0, 1), routes.slice(1)], attempts: [] as GapAttempt[] }
  })
  // Most mutants show through their nearest export, so the others are tried only for the rest.
  for (const wave of [0, 1]) {
    const open = hunts.filter(({ attempts }) => !attempts.some(({ check }) => check))
    const tasks: Record<string, GapTask[]> = {}
    for (const { mutant, waves } of open) addTasks(tasks, mutant, waves[wave] ?? [], examples)
    if (Object.keys(tasks).length === 0) continue
    const { items, errors, interrupted } = await scanner.run({ kind: 'gaps', tasks })
    for (const { mutant, waves, attempts } of open) {
      for (const target of waves[wave] ?? []) {
        const item = items.find(({ module, name }) => module === mutant.file && name === target.name)
        const result = (item?.details as GapResult[] | undefined)?.find((one) => one.mutant === mutant.id)
        const [crash] = item?.findings ?? []
        const cause = crash ? `${crash.call} ${crash.what}` : interrupted ? 'it was interrupted' : errors[0]
        const lost = item?.blocked ? undefined : `the search did not finish: ${oneLine(cause ?? '')}`
        attempts.push({ target, ...(result ?? { lost, blocked: item?.blocked }) })
      }
    }
    if (interrupted) break
  }
  return hunts.map(({ mutant, attempts }) => judge(mutant, attempts))
}

/** Runs each mutant beside the original, in scan workers, and drafts a test where they differ. */
export async function searchGaps(request: GapSearch): Promise<SearchedGap[]> {
  const { config, mutants, seed, workers, signal, onProgress } = request
  const undecided = (why: string): SearchedGap[] =>
    mutants.map((mutant) => ({ mutant, verdict: { kind: 'undecided', why } }))
  const files = [...new Set(mutants.map(({ file }) => join(config.root, file)))].filter((file) =>
    /\.[cm]?[jt]sx?$/.test(file),
  )
  if (files.length === 0) return undecided('only JavaScript and TypeScript files can be searched')
  let scanner: Scanner
  try {
    scanner = await openScanner({
      ...select(config, files, [], { include_private: true }),
      seed,
      workers,
      signal,
      onItem: (_, done, total) => onProgress?.(`Compared the survivors through ${done} of ${total} exports`),
    })
  } catch (error) {
    // Such as that the files export no function. The score stands all the same.
    if (error instanceof ConfigError) return undecided(error.message)
    throw error
  }
  try {
    return await search(scanner, request)
  } finally {
    await scanner.close()
  }
}
