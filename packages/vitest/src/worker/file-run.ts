import {
  claimStrays,
  countProperty,
  hashSeed,
  markedSite,
  type Scope,
  type Site,
  setAmbientScope,
  Tally,
} from '@ordeal/core'
import type { ListedSite } from '@ordeal/instrument'
import type { PropertyViolation } from '@ordeal/runtime'
import type { RunnerTask, RunnerTestCase, RunnerTestFile } from 'vitest'
import { aroundEachOf, type SnapshotState } from '../internals/worker.ts'
import { type FileRecord, LOADED_KEY, type Meta, type WorkerSettings } from '../settings.ts'
import type { Outcome } from './outcome.ts'
import { dropClearedSnapshots, guardSnapshots } from './snapshots.ts'
import { TestRun } from './test-run.ts'
import type { Try } from './try.ts'

/** What each marked module leaves in the global when it is evaluated. */
type Loaded = Record<string, { mock: string | undefined; sites: ListedSite[] }>

function testsOf(task: RunnerTask): RunnerTestCase[] {
  return task.type === 'test' ? [task] : task.tasks.flatMap(testsOf)
}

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
export class FileRun implements Scope {
  readonly settings: WorkerSettings
  readonly tally = new Tally()
  readonly record: FileRecord = { counts: [], warnings: [], escapes: 0, calm: {} }
  readonly running = new Map<Try, RunnerTestCase>()
  snapshots!: SnapshotState
  hasFired = false
  private readonly tests = new Map<RunnerTask, TestRun>()
  private releaseStrays: (() => void) | undefined

  constructor(settings: WorkerSettings) {
    this.settings = settings
    setAmbientScope(this)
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
    // First in the list is outermost, so the user's own hooks run inside the try.
    aroundEachOf(file).unshift((runTest, { task }) => this.tests.get(task)?.around(runTest) ?? runTest())
  }

  /** Keeps what the report and later tests need of a try that is over. */
  note(attempt: Try, isFirst: boolean): void {
    this.hasFired ||= attempt.isDisturbed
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
  noteOutcome(id: number, { failure, fired }: Outcome): void {
    if (!this.settings.plan) return
    if (fired.length === 0) this.record.calm[id] = { failure, fired }
    if (id === this.settings.plan.test) this.record.planned = { failure, fired }
  }

  /** Hands what was counted to the main process. */
  finish(file: RunnerTestFile): void {
    this.releaseStrays?.()
    if (this.hasFired) dropClearedSnapshots(this.snapshots)
    for (const test of this.tests.values()) this.tally.merge(test.tally.list())
    for (const site of takeLoadedSites()) this.tally.of(site)
    Object.assign(file.meta, { ordeal: { ...this.record, counts: this.tally.list() } } satisfies Meta)
  }
}
