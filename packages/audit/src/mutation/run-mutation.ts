import { stripVTControlCharacters } from 'node:util'
import { projectPath } from '@ordeal/core'
import { ordealCommand } from '@ordeal/project'
import { runJob } from '@ordeal/vitest'
import type { MutantResult } from '@stryker-mutator/api/core'
import { findStryker } from './find-stryker.ts'
import { STRYKER_JOB, type StrykerEvent } from './messages.ts'
import type { BaselineTest, Mutant, MutantStatus } from './mutant.ts'
import type { MutationRequest } from './mutation-request.ts'
import { newSandbox } from './sandbox.ts'
import { SourceFile } from './source-file.ts'
import { strykerOptions } from './stryker-options.ts'

/** What came of a run. One that was interrupted has the mutants tested until then, and no score is to be made of it. */
export type MutationRun =
  | {
      readonly kind: 'complete' | 'interrupted'
      readonly mutants: readonly Mutant[]
      readonly tests: readonly BaselineTest[]
      readonly planned: number
      readonly strykerVersion: string
      /** The time until the tests had passed on the original code, and the time after that. */
      readonly phasesMs: { readonly baseline: number; readonly mutants: number }
    }
  | { readonly kind: 'failed'; readonly cause: 'baseline' | 'no-tests' | 'stryker'; readonly reason: string }

const MAX_LOG = 20_000

const STATUSES: Partial<Record<MutantResult['status'], MutantStatus>> = {
  Killed: 'killed',
  Timeout: 'timeout',
  Survived: 'survived',
  NoCoverage: 'uncovered',
}

function toMutant(result: MutantResult, file: string, source: SourceFile): Mutant {
  const span = { start: source.offsetOf(result.location.start), end: source.offsetOf(result.location.end) }
  return {
    id: result.id,
    file,
    function: source.functionAt(span),
    mutator: result.mutatorName,
    ...result.location.start,
    offset: span.start,
    original: source.text.slice(span.start, span.end),
    replacement: result.replacement,
    status: STATUSES[result.status] ?? 'invalid',
    killedBy: result.killedBy ?? [],
    coveredBy: result.coveredBy ?? [],
  }
}

const byPlace = (a: Mutant, b: Mutant): number =>
  a.file === b.file ? a.offset - b.offset || Number(a.id) - Number(b.id) : a.file < b.file ? -1 : 1

function failure(message: string, log: string, { root, seed }: MutationRequest): MutationRun {
  const [, told] = /ERROR DryRunExecutor .*\r?\n((?:(?!\d\d:\d\d:\d\d \().*\r?\n?)*)/.exec(log) ?? []
  const inProject = (text: string): string => text.replaceAll(/[/\\]\.stryker-tmp-\w+[/\\]sandbox-\w+/g, '')
  if (!/initial test run/i.test(message))
    return { kind: 'failed', cause: 'stryker', reason: `Stryker failed in ${root}: ${inProject(message)}` }
  const reason = [
    'The tests fail before anything is mutated, so there is no score.',
    ...(told ? [inProject(told).trimEnd().replaceAll('\t', '  ')] : []),
    `Make them pass under chaos first: ${ordealCommand(`vitest run --chaos --chaos-seed ${seed}`)}`,
  ]
  return { kind: 'failed', cause: 'baseline', reason: reason.join('\n') }
}

const NO_TESTS: MutationRun = {
  kind: 'failed',
  cause: 'no-tests',
  reason:
    'No test ran, so there is no score. Write a test that imports this code, or check that such a test is not skipped.',
}

/** Runs Stryker on a copy of the project, with chaos on. It throws a `ConfigError` if Stryker is not installed. */
export async function runMutation(request: MutationRequest): Promise<MutationRun> {
  const { root, seed, signal } = request
  const stryker = findStryker(root)
  // Read now, as the user may edit them while Stryker works on its copy.
  const sources = new Map(request.targets.map(({ file }) => [file, new SourceFile(root, file)]))
  const mutants: Mutant[] = []
  let tests: BaselineTest[] = []
  let planned = 0
  const startMs = performance.now()
  let baseline = 0
  const onEvent = (event: StrykerEvent): void => {
    if (event.kind === 'baseline') {
      baseline = Math.round(performance.now() - startMs)
      const ran = event.tests.filter((test) => !isSkipped(test))
      tests = ran.map(({ id, name, fileName = root }) => ({ id, name, file: projectPath(root, fileName) }))
    } else if (event.kind === 'planned') planned = event.count
    else if (event.kind === 'tested') {
      const file = projectPath(root, event.mutant.fileName)
      mutants.push(toMutant(event.mutant, file, sources.get(file) ?? new SourceFile(root, file)))
    }
    if (planned > 0) request.onProgress?.(mutants.length, planned)
  }
  const sandbox = newSandbox(root)
  try {
    const order = { core: stryker.core, options: strykerOptions(request, stryker, sandbox.name) }
    const env = { ORDEAL_CHAOS: '1', ORDEAL_IO: '0', ORDEAL_SEED: String(seed), ORDEAL_PLAN: '' }
    let log = ''
    const onOutput = (text: string): void => {
      log = (log + text).slice(0, MAX_LOG)
    }
    const ending = await runJob(STRYKER_JOB, order, { cwd: root, env, signal, onEvent, onOutput })
    if (ending.kind !== 'done' && !signal?.aborted) {
      const message = ending.kind === 'failed' ? ending.message : "Stryker's process ended early."
      return failure(message, stripVTControlCharacters(log), request)
    }
    if (ending.kind === 'done' && tests.length === 0) return NO_TESTS
    const kind = ending.kind === 'done' ? 'complete' : 'interrupted'
    const phasesMs = { baseline, mutants: Math.round(performance.now() - startMs) - baseline }
    return { kind, mutants: mutants.sort(byPlace), tests, planned, strykerVersion: stryker.version, phasesMs }
  } finally {
    sandbox.remove()
  }
}

/** Stryker's `TestStatus` is an enum, which only its own package could give us. */
const isSkipped = ({ status }: { status: number }): boolean => status === 2
