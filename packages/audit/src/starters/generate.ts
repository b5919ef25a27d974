import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ancestors } from '@ordeal/files'
import type { ModulePlan, StarterChecks } from '@ordeal/scan'
import type { SuiteRun } from '@ordeal/vitest'
import { describeObstacle, openScanner, type ScanItem, type ScanRequest } from '@ordeal/vitest'
import { Source } from '../coverage/source.ts'
import { pathPicker } from './places.ts'
import { type ExportChecks, isProperty, type TestFile } from './test-file.ts'
import { hasChecks, type TriedFile, tryAsWritten, tryElsewhere } from './tried.ts'

/** Which tests to generate, and where they are to go. Paths are from the root. */
export interface StarterRequest {
  readonly scan: ScanRequest
  /** The most calls to pin for each function. */
  readonly keep: number
  /** The paths that a module's file may have. The first that Vitest takes for a test is used, or else the first. */
  pathsFor(module: string): readonly string[]
  /** The modules whose coverage by the tests is wanted. */
  readonly measured?: readonly string[] | undefined
  /**
   * When to stop drafting tests, and when to stop checking their files, as `Date.now()` gives it.
   * A module that is not through by then is left out of the result.
   */
  readonly deadlines?: { readonly drafting: number; readonly checking: number }
  readonly signal: AbortSignal
  onProgress?(line: string): void
}

/** What was generated for one export. */
export interface StarterExport {
  readonly name: string
  readonly mined: readonly string[]
  /** It could not be called at all. */
  readonly isBlocked: boolean
  /** Why it has no test, or none that pins a result. */
  readonly note: string | undefined
}

/** What was generated for one module. */
export interface StarterModule {
  readonly module: string
  readonly file: TestFile
  /** Undefined if it has no tests. They have passed, as this text, at `file.path`. */
  readonly text: string | undefined
  readonly tests: number
  /** Whether Vitest would take `file.path` for a test. */
  readonly isIncluded: boolean
  readonly exports: readonly StarterExport[]
  /** Why the module could not be loaded. */
  readonly error: string | undefined
}

/** The tests of each module, and their last run. */
export interface Starters {
  readonly modules: readonly StarterModule[]
  readonly run: SuiteRun
  /** The exports that could not be called. */
  readonly blocked: readonly ScanItem[]
}

const INPUTS_PER_EXAMPLE = 30
const MIN_INPUTS = 200

const starterOf = ({ details }: ScanItem): StarterChecks =>
  (details as StarterChecks | undefined) ?? { checks: [], mined: [] }

function exportOf(item: ScanItem, { subjects }: TestFile): StarterExport {
  const { name, blocked } = item
  const { checks, mined, unpinned } = starterOf(item)
  const isEmptied = checks.length > 0 && subjects.find((one) => one.name === name)?.checks.length === 0
  const why = unpinned ?? (isEmptied ? 'gave other results in another process' : undefined)
  const note = blocked ? describeObstacle(name, blocked) : why && `it ${why}.`
  return { name, mined, isBlocked: blocked !== undefined, note }
}

/** The checks of each module, before any has run. Text says why Vitest did not start. */
async function draft(
  request: StarterRequest,
): Promise<{ files: TestFile[]; items: ScanItem[]; errors: string[] } | string> {
  const { scan, keep, onProgress, deadlines } = request
  const stop = new AbortController()
  const { signal } = stop
  if (request.signal.aborted) stop.abort()
  request.signal.addEventListener('abort', () => stop.abort())
  const done = new Map<string, number>()
  const isThrough = ({ label, targets }: ModulePlan): boolean => (done.get(label) ?? 0) >= targets.length
  let plans: readonly ModulePlan[] = []
  // On a slow machine, one module that is late is worth more than none.
  const stopIfLate = (): void => {
    if (deadlines && Date.now() >= deadlines.drafting && plans.some(isThrough)) stop.abort()
  }
  if (deadlines) setTimeout(stopIfLate, deadlines.drafting - Date.now() + 1).unref()
  const { root } = scan.config
  const onItem: ScanRequest['onItem'] = ({ module }, count, total) => {
    onProgress?.(`Generating tests: ${count} of ${total} exports  ${module}`)
    done.set(module, (done.get(module) ?? 0) + 1)
    stopIfLate()
  }
  const max_examples = Math.max(MIN_INPUTS, INPUTS_PER_EXAMPLE * keep)
  const config = { ...scan.config, scan: scan.config.scan.map((entry) => ({ ...entry, max_examples })) }
  const scanner = await openScanner({ ...scan, config, signal, onItem }).catch(
    (error: Error) => error.message,
  )
  if (typeof scanner === 'string') return scanner
  plans = scanner.plans
  const { items, errors, interrupted } = await scanner
    .run({ kind: 'starter', keep })
    .finally(() => scanner.close())
  // A copy that only ordeal can import is of no use to the project's tests.
  const hasFastCheck = ancestors(root).some((dir) => existsSync(join(dir, 'node_modules/fast-check')))
  const files = (interrupted ? plans.filter(isThrough) : plans).map(({ label, targets }) => {
    const source = Source.read(root, label)
    const subjects = targets.map(({ name, declaredAs }): ExportChecks => {
      const item = items.find((one) => one.module === label && one.name === name)
      const checks = item ? starterOf(item).checks.filter((one) => hasFastCheck || !isProperty(one)) : []
      return { name, declaredAs: source.ownName(declaredAs), checks }
    })
    return { root, module: label, path: label, subjects }
  })
  return { files, items, errors }
}

function placed<F extends TestFile>(
  files: readonly F[],
  request: StarterRequest,
  included: readonly string[],
): F[] {
  const pathFor = pathPicker(request.scan.config.root, request.pathsFor, included)
  return files.map((file) => ({ ...file, path: pathFor(file.module) }))
}

/** Generates tests for some modules, and keeps those that pass in two unlike runs. It writes no file that stays. */
export async function generateStarters(request: StarterRequest): Promise<Starters> {
  const { scan, measured, signal, onProgress } = request
  const { root } = scan.config
  const drafted = await draft(request)
  if (typeof drafted === 'string')
    return { modules: [], blocked: [], run: { kind: 'broken', reason: drafted } }
  const { files, items, errors } = drafted
  onProgress?.('Trying the generated tests')
  const candidates = files.flatMap(({ module }) => request.pathsFor(module))
  const trial = await tryElsewhere(placed(files, request, []), { root, signal, candidates })
  const included = trial.run.kind === 'ran' ? trial.run.included : []
  const moved = placed(trial.files, request, included)
  const last =
    trial.run.kind === 'ran' && moved.some(hasChecks)
      ? await tryAsWritten(moved, { root, signal, measured }, request.deadlines?.checking)
      : { files: moved, texts: new Map<string, string>(), run: trial.run }
  const { run, texts } = last
  const moduleOf = (file: TriedFile): StarterModule => {
    const { module, path, subjects } = file
    const own = items.filter((item) => item.module === module)
    const lost = errors.find((one) => one.includes(module)) ?? errors[0]
    return {
      module,
      file,
      text: texts.get(path),
      tests:
        (run.kind === 'ran' && texts.has(path) && run.files.find((one) => one.file === path)?.tests.length) ||
        0,
      isIncluded: request.pathsFor(module).some((one) => included.includes(one)),
      exports: own.map((item) => exportOf(item, run.kind === 'ran' ? file : { ...file, subjects: [] })),
      error: own.length < subjects.length ? lost : file.error,
    }
  }
  return { modules: last.files.map(moduleOf), run, blocked: items.filter((item) => item.blocked) }
}
