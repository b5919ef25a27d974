import type { ModulePlan } from '@ordeal/scan'
import { runSuite } from '@ordeal/vitest'
import { Source } from '../coverage/source.ts'
import { type UncoveredLines, uncoveredLines } from '../coverage/uncovered.ts'
import { type UnfailedCall, unfailedCalls } from '../coverage/watch-io.ts'
import type { Mutant } from '../mutation/mutant.ts'
import { problemOf } from '../suite/run-suite.ts'
import { derived, type Figure } from './figure.ts'
import { mutateModules } from './mutate-modules.ts'
import type { AuditRequest } from './request.ts'
import {
  coverageData,
  currentFigures,
  reachOf,
  readTests,
  type SuiteFigures,
  type TestReach,
  testsOf,
} from './suite-figures.ts'
import { type WeakTest, weakestTests } from './weakest-tests.ts'

/** What the project's own tests make of one module. What follows from a figure that failed is empty. */
export interface CurrentModule {
  readonly module: string
  readonly figures: Figure<SuiteFigures>
  readonly functions: readonly { readonly name: string; readonly reach: TestReach }[]
  readonly uncovered: readonly UncoveredLines[]
  readonly io: Figure<readonly UnfailedCall[]> | undefined
  /** Undefined if nothing was mutated: that was not wanted, a test fails, or none loads the module. */
  readonly mutants: Figure<readonly Mutant[]> | undefined
}

/** Runs the project's tests for coverage, again with I/O watched, and against mutants. */
export async function assessCurrent(
  request: AuditRequest,
  plans: readonly ModulePlan[],
): Promise<{ modules: CurrentModule[]; weakest: WeakTest[] }> {
  const { scan, testDir, signal, onProgress } = request
  const { config, seed, workers } = scan
  const { root } = config
  const measured = scan.modules.map(({ label }) => label)
  const sources = new Map(measured.map((module) => [module, Source.read(root, module)]))
  const within = testDir === undefined ? undefined : [testDir]
  onProgress('Running your tests')
  const run = await runSuite({ root, signal, measured, within })
  const tests = readTests(root, run)
  const hasPassed = problemOf(run) === undefined
  // These include files of chaos tests, which were skipped here and will run against the mutants.
  const files = run.kind === 'ran' && hasPassed ? run.files : []
  const loaded = measured.filter((one) => files.some(({ loads }) => loads.includes(one)))
  const testFiles = files.flatMap(({ file, loads }) =>
    loaded.some((one) => loads.includes(one)) ? file : [],
  )

  onProgress('Watching I/O calls')
  // Chaos tests are where failures are exercised, and they run only under chaos.
  const env = { ORDEAL_CHAOS: '1', ORDEAL_IO: '0', ORDEAL_SEED: String(seed), ORDEAL_PLAN: '' }
  const io = hasPassed ? await unfailedCalls(sources, { root, signal, env, within }) : undefined
  const mutated =
    request.mutates && loaded.length > 0
      ? await mutateModules(loaded, {
          ...{ root, seed, workers, signal, testFiles, everyKiller: true },
          onProgress: (done, all) => onProgress(`Your tests: ${done} of ${all} mutants`),
        })
      : undefined

  const modules = [...sources].map(([module, source]): CurrentModule => {
    const plan = plans.find(({ label }) => label === module)
    const own = testsOf(module, plan?.targets ?? [], tests)
    const data = coverageData(run, module)
    const counts = data.status === 'verified' ? data.value : undefined
    return {
      module,
      figures: currentFigures(own, data),
      functions: plan && counts ? reachOf(plan, own, source, counts) : [],
      uncovered: counts ? uncoveredLines(source, counts) : [],
      io: io && derived(io, (calls) => calls.get(module) ?? []),
      mutants:
        mutated && loaded.includes(module)
          ? derived(mutated, ({ mutants }) => mutants.filter(({ file }) => file === module))
          : undefined,
    }
  })
  const weakest =
    mutated?.status === 'verified' ? weakestTests(mutated.value.tests, mutated.value.mutants) : []
  return { modules, weakest }
}
