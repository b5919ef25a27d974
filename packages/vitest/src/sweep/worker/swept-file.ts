import { seededPlan, withScope } from '@ordeal/core'
import { Pacer, type Watch } from '@ordeal/io'
import type { RunnerTask, RunnerTestCase, RunnerTestFile } from 'vitest'
import { aroundEachOf, askMain } from '../../internals/worker.ts'
import type { FileRun } from '../../worker/file-run.ts'
import { prepareRerun } from '../../worker/quiet.ts'
import type { TestRun } from '../../worker/test-run.ts'
import { Try } from '../../worker/try.ts'
import type { Children } from '../children/children.ts'
import type { Order, Question } from '../messages.ts'
import { IoTry } from './io-try.ts'

const MAX_STRAYS = 100

/** A fault belongs to one test, so the tests of a visit take turns. */
function oneAtATime(task: RunnerTask): void {
  task.concurrent = false
  if (task.type === 'suite') task.tasks.forEach(oneAtATime)
}

/**
 * Makes the tries that the main process orders, inside Vitest's retry loop, which is the only place where
 * a test can be run again with its hooks and fixtures. The results that Vitest keeps here mean nothing.
 */
export class SweptFile {
  private current: IoTry | undefined
  private order: Order | undefined
  private pacer: Pacer | undefined
  private readonly watch: Watch
  private readonly children: Children

  constructor(watch: Watch, children: Children) {
    this.children = children
    this.watch = watch
    this.claimStrays()
  }

  start(task: RunnerTestFile, file: FileRun): void {
    const runs = new Map(file.tests)
    file.tests.clear()
    oneAtATime(task)
    for (const test of runs.keys()) {
      const condition = (): boolean => {
        Object.assign(test.result ?? {}, { errors: undefined, attempts: [] })
        return this.order !== undefined
      }
      Object.assign(test, { repeats: 0, retry: { count: Number.MAX_SAFE_INTEGER, condition } })
    }
    aroundEachOf(task).unshift(async (runTest, { task: test }) => {
      const run = runs.get(test)
      this.order ??= run && (await askMain<Order>({ test: run.id } satisfies Question))
      if (run && this.order) await this.makeTry(this.order, test, run, file, runTest)
      // Vitest asks `retry.condition` only after a failure.
      throw new Error('This try is over.')
    })
  }

  async endBody(): Promise<void> {
    await this.current?.endBody()
  }

  finish(): void {
    this.pacer?.stop()
  }

  private async makeTry(
    order: Order,
    test: RunnerTestCase,
    run: TestRun,
    file: FileRun,
    runTest: () => Promise<void>,
  ): Promise<void> {
    this.pacer?.stop()
    prepareRerun(test)
    // No `buggify` site fires by chance. What the test itself forces or injects stays as it was written.
    const attempt = new Try({
      plan: seededPlan(0, 0),
      live: true,
      muted: false,
      isQuiet: true,
      afterwards: undefined,
    })
    run.attempt = attempt
    file.running.set(attempt, test)
    const current = new IoTry(this.watch, this.children, test, order)
    this.current = current
    await withScope(attempt, runTest)
    const report = await current.finish(attempt.violations)
    this.current = undefined
    file.running.delete(attempt)
    attempt.end()
    this.order = await askMain<Order>({ test: run.id, report } satisfies Question)
    if (!this.order && (report.stall || report.kept.length > 0 || report.childCrashes?.length))
      this.hurryTeardown()
  }

  /** After a leak or a hang, an `afterAll` that closes a pool would wait for its whole time limit. */
  private hurryTeardown(): void {
    const [yes, no] = [(): boolean => true, (): boolean => false]
    const pace = {
      isFast: true,
      limitMs: 5000,
      hasFired: yes,
      isDecided: no,
      advanceFakeClock: no,
      onStall: no,
    }
    this.pacer = new Pacer(this.watch, pace)
    this.pacer.start()
  }

  /**
   * An unhandled error belongs to the try that is running, whatever its async context says. Our listeners
   * replace Vitest's, since packages such as signal-exit go round a patch on `process.emit`.
   */
  private claimStrays(): void {
    for (const event of ['uncaughtException', 'unhandledRejection']) {
      process.removeAllListeners(event).on(event, (error: unknown, promise: unknown) => {
        // Another listener means that the code handles these.
        if (process.listenerCount(event) > 1 || !this.current || this.current.strays.length >= MAX_STRAYS)
          return
        const rejected = event === 'unhandledRejection' ? (promise as object) : undefined
        this.current.strays.push({ error, promise: rejected, trace: this.watch.origins.inherited() })
      })
    }
    process.on('rejectionHandled', (promise) => {
      const strays = this.current?.strays ?? []
      const index = strays.findIndex((stray) => stray.promise === promise)
      if (index >= 0) strays.splice(index, 1)
    })
  }
}
