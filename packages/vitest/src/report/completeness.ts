import { readFileSync } from 'node:fs'
import type { TestModule, TestProject, TestSpecification, Vitest } from 'vitest/node'
import { fileFilters, isNarrowedByName } from '../internals/main.ts'
import type { Launch, Meta, RunRecord } from '../settings.ts'

/** Vitest 4 has a mode for benchmarks, and Vitest 5 gives them projects of their own. */
export function isBenchmark({ vitest, config }: TestProject): boolean {
  return (
    vitest.mode === 'benchmark' || (config.benchmark as { enabled?: boolean } | undefined)?.enabled === true
  )
}

/** Says why a run that is starting will leave tests out, sharding aside. */
export async function whyPartial(
  vitest: Vitest,
  specifications: readonly TestSpecification[],
  launch: Launch,
): Promise<string | undefined> {
  const { config } = vitest
  if (config.changed || config.related) return 'only the tests of changed files were run.'
  if (config.bail) return '--bail may end a run early.'
  if (specifications.every(({ project, pool }) => pool === 'typescript' || isBenchmark(project)))
    return 'only benchmarks or type tests were run.'
  const isFiltered =
    launch.args.some((word) => /^--dir(=|$)/.test(word)) ||
    vitest.getGlobalTestNamePattern() ||
    fileFilters(vitest).length > 0 ||
    isNarrowedByName(vitest, specifications) ||
    config.tagsFilter?.length ||
    config.project.length > 0 ||
    config.cliExclude?.length ||
    specifications.some(
      (one) => one.testLines?.length || one.testIds || one.testNamePattern || one.testTagsFilter,
    ) ||
    // Vitest 5 starts a shard with only its own files.
    (!config.shard && specifications.length < (await vitest.globTestSpecifications()).length)
  return isFiltered ? 'a filter left tests out.' : undefined
}

/** How many test files there are, each counted once for each project. */
export const countFiles = (files: readonly (TestModule | TestSpecification)[]): number =>
  new Set(files.map(({ project, moduleId }) => `${project.name}\0${moduleId}`)).size

/** By the time we see a file's tests, Vitest has turned `.only` into skips of the others. */
function usesOnly(module: TestModule): boolean {
  if (module.children.allTests('skipped').next().done) return false
  try {
    return /\.only\s*[.(]|\bonly\s*:\s*true/.test(readFileSync(module.moduleId, 'utf8'))
  } catch {
    return false
  }
}

/** Says why these modules, of one run or of merged shards, cannot have met every property. */
export function whyIncomplete(
  modules: readonly TestModule[],
  runs: readonly RunRecord[],
): string | undefined {
  if (runs.some(({ chaos }) => !chaos)) return 'the run was without --chaos.'
  const partial = runs.find((run) => run.partial)?.partial
  if (partial) return partial
  const shards = new Set(runs.map(({ shard }) => shard?.index))
  const count = Math.max(...runs.map(({ shard }) => shard?.count ?? 1))
  // A shard that got no file leaves no record, so the files are counted too.
  const files = countFiles(modules)
  const hasEveryFile = runs.every(({ shard }) => files >= (shard?.files ?? Infinity))
  if (shards.size < count && !hasEveryFile)
    return `this is ${shards.size} of ${count} shards. --merge-reports judges them together.`
  if (modules.some((module) => (module.meta() as Meta).ordeal?.escapes))
    return 'an injected error cut tests short.'
  return modules.some(usesOnly) ? '.only left tests out.' : undefined
}
