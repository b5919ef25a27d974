import type { Watch } from '@ordeal/io'
import type { RunnerTestCase, RunnerTestFile } from 'vitest'
import { aroundEachOf } from '../../internals/worker.ts'
import type { Meta } from '../../settings.ts'
import type { FileRun } from '../../worker/file-run.ts'
import type { Children } from '../children/children.ts'
import type { FileSurvey, TestSurvey } from '../messages.ts'

/** What is kept of a recording. Its operations hold stacks, and through them the test's values. */
interface Summary {
  hasIo: boolean
  count: number
  hosts: string[]
  uncovered: string[]
  changedFiles: string[]
}

function summaryOf({ seen, count, hosts, uncovered, changedFiles }: Watch['recording']): Summary {
  return {
    hasIo: seen.size > 0,
    count,
    hosts: [...hosts],
    uncovered: [...uncovered],
    changedFiles: [...changedFiles],
  }
}

/** Looks on at the user's own run, and notes which tests are worth sweeping and safe to repeat. */
export class Survey {
  private file: FileRun | undefined
  /** Tests that run at the same time share a recording, so each is taken to have done what any did. */
  private recordings = new Map<RunnerTestCase, Summary[]>()
  private readonly together = new Set<RunnerTestCase>()
  private running = 0
  private readonly watch: Watch
  private readonly children: Children

  constructor(watch: Watch, children: Children) {
    this.children = children
    this.watch = watch
  }

  start(task: RunnerTestFile, file: FileRun): void {
    this.file = file
    aroundEachOf(task).unshift(async (runTest, { task: test }) => {
      if (this.running++ === 0) {
        this.children.record()
        this.watch.record()
      }
      this.together.add(test)
      try {
        await runTest()
      } finally {
        if (--this.running === 0) this.stop()
      }
    })
  }

  finish(task: RunnerTestFile): void {
    const { outside } = this.watch
    this.children.listen()
    for (const note of this.children.launches.unfollowed()) outside.uncovered.add(note)
    const all = [summaryOf(outside), ...new Set([...this.recordings.values()].flat())]
    const survey: FileSurvey = {
      tests: [...this.recordings].flatMap(([test, recordings]) => this.surveyOf(test, recordings) ?? []),
      hosts: [...outside.hosts],
      operations: all.reduce((sum, { count }) => sum + count, 0),
      uncovered: [...new Set(all.flatMap(({ uncovered }) => uncovered))],
      changedFiles: [...new Set(all.flatMap(({ changedFiles }) => changedFiles))],
    }
    Object.assign(task.meta, { ordealSurvey: survey } satisfies Meta)
    outside.hosts.clear()
    this.recordings = new Map()
  }

  private stop(): void {
    this.children.stop()
    const summary = summaryOf(this.watch.recording)
    for (const test of this.together)
      this.recordings.set(test, [...(this.recordings.get(test)?.slice(0, 20) ?? []), summary])
    this.together.clear()
    this.watch.stop()
  }

  private surveyOf(test: RunnerTestCase, recordings: readonly Summary[]): TestSurvey | undefined {
    const run = this.file?.tests.get(test)
    const isLeftOut = test.fails || test.tags?.includes('no-chaos') || run?.attempt?.isEngineTest
    const hasFailed = test.result?.state === 'fail'
    if (!run || isLeftOut || (test.result?.state !== 'pass' && !hasFailed)) return undefined
    return {
      task: test.id,
      id: run.id,
      hasFailed,
      hasIo: recordings.some(({ hasIo }) => hasIo),
      hosts: [...new Set(recordings.flatMap(({ hosts }) => hosts))],
    }
  }
}
