import type { ScanItem, SuiteRun } from '@ordeal/vitest'
import { coverageOf } from '../coverage/counts.ts'
import { closeGaps } from '../gaps/close-gaps.ts'
import { isGap, type Score, scoreOf } from '../mutation/mutant.ts'
import { generateStarters, type StarterModule } from '../starters/generate.ts'
import { countLines } from '../starters/mentions.ts'
import { derived, type Figure, failed } from './figure.ts'
import { type Mutated, mutateModules } from './mutate-modules.ts'
import type { AuditRequest } from './request.ts'
import { coverageData, type SuiteFigures } from './suite-figures.ts'

/** `searched` counts the mutants among `caught` that only a search of their own told from the original. */
type GeneratedScore = Score & { readonly searched: number }

/** What generated tests make of one module. */
export interface GeneratedModule extends StarterModule {
  /** Undefined if no test could be generated. */
  readonly figures: Figure<SuiteFigures> | undefined
  readonly score: Figure<GeneratedScore> | undefined
}

function figuresOf(starter: StarterModule, run: SuiteRun, least: number): Figure<SuiteFigures> | undefined {
  const { module, file, text, tests, exports, error } = starter
  if (error !== undefined) return failed(error)
  const callable = exports.filter(({ isBlocked }) => !isBlocked).length
  if (callable < least * exports.length) {
    return failed(
      `Only ${callable} of the module's ${exports.length} exports can be called, and min_fixture_completeness is ${least}.`,
    )
  }
  if (run.kind === 'broken') return failed(run.reason)
  if (text === undefined) return undefined
  return derived(coverageData(run, module), (data) => ({
    files: [file.path],
    tests,
    lines: countLines(text),
    coverage: coverageOf(data),
  }))
}

/** Generates tests, and measures them as the project's own are measured. */
export async function assessGenerated(
  request: AuditRequest,
): Promise<{ modules: GeneratedModule[]; blocked: readonly ScanItem[] }> {
  const { scan, signal, onProgress } = request
  const { config, seed, workers } = scan
  const measured = scan.modules.map(({ label }) => label)
  const { modules: starters, run, blocked } = await generateStarters({ ...request, measured })
  const sized = starters.map((one) => ({ ...one, figures: figuresOf(one, run, request.minCompleteness) }))
  const ready = request.mutates ? sized.filter(({ figures }) => figures?.status === 'verified') : []
  const mutated =
    ready.length > 0
      ? await mutateModules(
          ready.map(({ module }) => module),
          {
            ...{ root: config.root, seed, workers, signal, testFiles: [] },
            extraTests: Object.fromEntries(ready.map(({ file, text = '' }) => [file.path, text])),
            onProgress: (done, all) => onProgress(`Generated tests: ${done} of ${all} mutants`),
          },
        )
      : undefined
  const missed = request.isDeep && mutated?.status === 'verified' ? mutated.value.mutants.filter(isGap) : []
  const gaps =
    missed.length > 0
      ? (await closeGaps({ config, mutants: missed, seed, workers, signal, onProgress })).gaps
      : []
  const scoreFor = (module: string, { mutants }: Mutated): GeneratedScore => {
    const { caught, total } = scoreOf(mutants.filter(({ file }) => file === module))
    const searched = gaps.filter(
      ({ mutant, verdict }) => mutant.file === module && verdict.kind === 'differs',
    ).length
    return { caught: caught + searched, total, searched }
  }
  const modules = sized.map((one) => ({
    ...one,
    score: mutated && ready.includes(one) ? derived(mutated, (all) => scoreFor(one.module, all)) : undefined,
  }))
  return { modules, blocked }
}
