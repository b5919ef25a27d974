import {
  claimStrays,
  countProperty,
  hashSeed,
  markedSite,
  type Site,
  setAmbientScope,
  Tally,
} from '@ordeal/core'
import type { ListedSite } from '@ordeal/instrument'
import type { PropertyViolation } from '@ordeal/runtime'
import type { RunnerTask, RunnerTestCase, RunnerTestFile } from 'vitest'
import { aroundEachOf, type SnapshotState } from '../internals/worker.ts'
import { keepOnly, takeLane, testsOf } from '../repeat/select.ts'
import {
  type FileRecord,
  LOADED_KEY,
  type Meta,
  type VisitSettings,
  type WorkerSettings,
} from '../settings.ts'
import type { TryOutcome } from './outcome.ts'
import { dropClearedSnapshots, guardSnapshots } from './snapshots.ts'
import { type TestFileState, TestRun } from './test-run.ts'
import type { Try } from './try.ts'

/** What each marked module leaves in the global when it is evaluated. */
type Loaded = Record<string, { mock: string | undefined; sites: ListedSite[] }>

function isConcurrent(task: RunnerTask | undefined): boolean {
  return task !== undefined && (task.concurrent === true || isConcurrent(task.suite))
}

/** Lists the sites of the real modules that have loaded since it was last called. */
function takeLoadedSites(): Site[] {
  const host = globalThis as { [key: symbol]: Loaded | undefined }
  const loaded = Object.values(host[Symbol.for(LOADED_KEY)] ?? {})
  host[Symbol.for(LOADED_KEY)] = undefined
  return loaded
    .filter(({ mock }) => mock === undefined || mock === 'autospy')
    .flatMap(({ sites }) =>
      sites.filter(({ dynamic }) => !dynamic).map(({ kind, name, place }) => markedSite(kind, name, place)),
    )
}

/**
 * Chaos in one test file, from before its imports to after its last hook. It is also the scope of
 * calls that belong to no test.
 */
export class FileRun implements TestFileState {
  readonly settings: WorkerSettings
  readonly tally = new Tally()
  readonly record: FileRecord = { counts: [], warnings: [], escapes: 0, calm: {} }
  readonly running = new Map<Try, RunnerTestCase>()
  snapshots!: SnapshotState
  hasFired = false
  readonly tests = new Map<RunnerTestCase, TestRun>()
  private releaseStrays: (() => void) | undefined

  constructor(settings: WorkerSettings) {
    this.settings = settings
    setAmbientScope(this)
    if (settings.visit) takeLane(settings.visit)
  }

  /**
   * A server started in `beforeAll` handles a test's requests outside that test's async context.
   * Where only one test can be running, such calls can only be that test's.
   */
  get delegate(): Try | undefined {
    if (this.running.size !== 1) return undefined
    const [attempt, task] = this.running.entries().next().value ?? []
    return isConcurrent(task) ? undefined : attempt
  }

  get live(): boolean {
    return this.settings.chaos
  }

  fires(): boolean {
    return false
  }

  observe(site: Site, held: boolean, details: unknown, _violation: PropertyViolation | undefined): void {
    countProperty(this.tally, site, held, details)
  }

  /** Takes charge of the file's tests, once they are collected. */
  start(file: RunnerTestFile, snapshots: SnapshotState): void {
    this.snapshots = snapshots
    guardSnapshots(snapshots)
    this.releaseStrays = claimStrays()
    const namesakes = new Map<string, number>()
    for (const task of testsOf(file)) {
      const index = namesakes.get(task.fullTestName) ?? 0
      namesakes.set(task.fullTestName, index + 1)
      // `.only` beats a tag's `skip`, but a chaos test must not run without chaos.
      if (!this.settings.chaos && task.mode === 'run' && task.tags?.includes('chaos')) task.mode = 'skip'
      const id = hashSeed(0, file.projectName ?? '', file.name, task.fullTestName, index)
      if (task.mode === 'run') this.tests.set(task, new TestRun(task, id, this))
    }
    if (this.settings.visit) this.keepVisited(file, this.settings.visit)
    // First in the list is outermost, so the user's own hooks run inside the try.
    aroundEachOf(file).unshift((runTest, { task }) => this.tests.get(task)?.around(runTest) ?? runTest())
  }

  /** Keeps what the report and later tests need of a try that is over. */
  note(attempt: Try, isFirst: boolean): void {
    this.hasFired ||= attempt.isDisturbed
    this.record.hasOwnChaos ||= attempt.isEngineTest || attempt.injections.counts.size > 0
    for (const [name, count] of isFirst ? attempt.injections.counts : []) {
      if (count === 0)
        this.record.warnings.push(`The fault ${name} was injected and never fired. Check its target.`)
    }
    for (const site of isFirst ? attempt.decider.forced.keys() : []) {
      if (!attempt.decider.calls.has(site))
        this.record.warnings.push(`"${site}" was forced in a test that never reached it. Check the name.`)
    }
  }

  /** Under a replay plan, keeps how each test ended. */
  noteOutcome(id: number, { failure, fired }: TryOutcome): void {
    if (!this.settings.plan) return
    if (fired.length === 0) this.record.calm[id] = { failure, fired }
    if (id === this.settings.plan.test) this.record.planned = { failure, fired }
  }

  /** Hands what was counted to the main process. */
  finish(file: RunnerTestFile): void {
    this.releaseStrays?.()
    if (this.hasFired) dropClearedSnapshots(this.snapshots)
    // A visit adds only what its further plans have counted beyond the first.
    const tally = this.settings.visit ? new Tally() : this.tally
    for (const test of this.tests.values()) {
      tally.merge(test.tally.list())
      if (this.settings.visit) tally.merge(test.firstCounts, (all, first) => all - first)
    }
    for (const site of takeLoadedSites()) tally.of(site)
    Object.assign(file.meta, { ordeal: { ...this.record, counts: tally.list() } } satisfies Meta)
  }

  private keepVisited(file: RunnerTestFile, { tests, withEarlier }: VisitSettings): void {
    const runs = [...this.tests]
    const last = runs.findLastIndex(([, { id }]) => tests.includes(id))
    for (const [index, [task, { id }]] of runs.entries()) {
      if (!tests.includes(id) && !(withEarlier && index < last)) this.tests.delete(task)
    }
    keepOnly(file, (task) => this.tests.has(task as RunnerTestCase))
  }
}
