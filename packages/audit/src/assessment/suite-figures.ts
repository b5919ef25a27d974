import { resolve } from 'node:path'
import type { ModulePlan } from '@ordeal/scan'
import type { Target } from '@ordeal/signatures'
import type { FileCoverage, SuiteRun, TestFileResult } from '@ordeal/vitest'
import { coverageOf, type ModuleCoverage, wasCalled } from '../coverage/counts.ts'
import type { Source } from '../coverage/source.ts'
import { type Mentions, mentionsIn } from '../starters/mentions.ts'
import { problemOf } from '../suite/run-suite.ts'
import { derived, type Figure, failed, verified } from './figure.ts'

/** How large some tests of a module are, and how much of it they run. */
export interface SuiteFigures {
  readonly files: readonly string[]
  readonly tests: number
  /** Neither blank nor comments. */
  readonly lines: number
  readonly coverage: ModuleCoverage
}

/** `direct`: a test file names it, and it ran. `exploratory`: it ran only through other code. */
export type TestReach = 'direct' | 'exploratory' | 'uncovered'

/** One of the project's test files, as it ran and as it reads. */
export type ReadTest = TestFileResult & Mentions

/** The files of a run in which some test ran. */
export const readTests = (root: string, run: SuiteRun): ReadTest[] =>
  (run.kind === 'ran' ? run.files : [])
    .filter(({ tests }) => tests.some(({ state }) => state === 'passed'))
    .map((file) => ({ ...file, ...mentionsIn(resolve(root, file.file)) }))

/** What the provider counted of a module, if the whole run passed. */
export function coverageData(run: SuiteRun, module: string): Figure<FileCoverage> {
  const problem = problemOf(run)
  if (problem !== undefined) return failed(problem)
  const data = run.kind === 'ran' ? run.coverage[module] : undefined
  return data
    ? verified(data)
    : failed(`Vitest measured no coverage for ${module}. Check that coverage.exclude does not match it.`)
}

/** A default export is imported under any name, so there the import is all that shows. */
const names = ({ words, takesDefault }: ReadTest, { name, member }: Target): boolean =>
  name === 'default' ? takesDefault : words.has(member?.name ?? name)

/** The files that load a module. Of those, only the ones that name an export of it, if any does. */
export function testsOf(module: string, targets: readonly Target[], all: readonly ReadTest[]): ReadTest[] {
  const loading = all.filter(({ loads }) => loads.includes(module))
  const naming = loading.filter((test) => targets.some((target) => !target.member && names(test, target)))
  return naming.length > 0 ? naming : loading
}

/** The figures of the project's own tests of a module. */
export const currentFigures = (
  tests: readonly ReadTest[],
  data: Figure<FileCoverage>,
): Figure<SuiteFigures> =>
  derived(data, (counts) => ({
    files: tests.map(({ file }) => file).sort(),
    tests: tests.flatMap((file) => file.tests).filter(({ state }) => state === 'passed').length,
    lines: tests.reduce((sum, { lines }) => sum + lines, 0),
    coverage: coverageOf(counts),
  }))

/** How the project's tests reach each export of a module. */
export function reachOf(
  { label, targets }: ModulePlan,
  tests: readonly ReadTest[],
  source: Source,
  data: FileCoverage,
): { name: string; reach: TestReach }[] {
  const called = wasCalled(label, source, data)
  return targets.map((target) => {
    const { name, isClass } = target
    const declaredAs = source.ownName(target.declaredAs)
    const isNamed = tests.some((test) => names(test, target))
    const hasRun = called(isClass ? `${declaredAs}.constructor` : declaredAs) ?? isNamed
    return { name, reach: !hasRun ? 'uncovered' : isNamed ? 'direct' : 'exploratory' }
  })
}
