import { realNowMs } from '@ordeal/io'
import type { TestModule } from 'vitest/node'
import { settingsIn } from '../plugin/settings-in.ts'
import { tieWorkers } from '../pool/tie-workers.ts'
import { visit } from '../repeat/visit.ts'
import type { BlameResult, Doubt, FileRecord, Firing, Meta, WorkerSettings } from '../settings.ts'
import { blame } from './blame.ts'
import { appendParagraph, explain } from './explain.ts'

/** What new workers showed of a failure. `doubt` has the fewest firings that were found to cause it. */
interface Settled {
  readonly finding: BlameResult
  readonly doubt: Doubt
}

/** For all the tests of a run together. Those that are left over stay unchecked. */
const MAX_MS = 60_000

/** Runs one test file again and again, each time in a new worker. */
class FreshRuns {
  private readonly module: TestModule
  private readonly settings: WorkerSettings
  private readonly leftMs: () => number
  /** The last run in which nothing fired. It tells of every test in the file. */
  private clean: FileRecord | undefined

  constructor(module: TestModule, settings: WorkerSettings, leftMs: () => number) {
    this.module = module
    this.settings = settings
    this.leftMs = leftMs
  }

  async settle(doubt: Doubt): Promise<Settled> {
    const clean = this.clean?.calm[doubt.test] ? this.clean : await this.run(doubt.test, [])
    if (!clean?.planned) return { finding: 'unchecked', doubt }
    this.clean = clean
    const calm = { failure: clean.calm[doubt.test]?.failure, fired: [] }
    const reruns = blame(doubt)
    let next = reruns.next()
    while (!next.done) {
      const result = next.value.length > 0 ? (await this.run(doubt.test, next.value))?.planned : calm
      if (!result) return { finding: 'unchecked', doubt }
      next = reruns.next(result)
    }
    const found = next.value
    if (found.kind === 'caused') {
      const smallest = { ...doubt, fired: found.result.fired }
      return { finding: found.isComplete ? 'caused' : 'partly-reduced', doubt: smallest }
    }
    if (found.kind === 'unsteady')
      return { finding: doubt.fired.length > 0 ? 'unsteady' : 'earlier-tests', doubt }
    return { finding: doubt.fired.length > 0 ? 'fails-anyway' : 'nothing-fired', doubt }
  }

  /** Runs the file as `--chaos-plan` would: with these firings in one test, and none in the others. */
  private async run(test: number, firings: readonly Firing[]): Promise<FileRecord | undefined> {
    const { module, settings } = this
    const silenceMs = this.leftMs()
    if (silenceMs <= 0) return undefined
    const plan = { seed: settings.seed, test, firings }
    const file = await visit(module.project.vitest, {
      module,
      settings: { ...settings, io: { ...settings.io, enabled: false }, plan },
      silenceMs,
    })
    return (file?.meta as Meta | undefined)?.ordeal
  }
}

/**
 * Finishes the blame of tests whose reruns in place proved nothing. Only a new worker tells a test
 * that is simply broken from one whose failed try poisoned a module. That has to wait until the
 * user's tests have ended, as the file's hooks run again.
 */
export async function settleDoubts(modules: readonly TestModule[], signal: AbortSignal): Promise<void> {
  tieWorkers()
  const deadlineMs = realNowMs() + MAX_MS
  const leftMs = (): number => (signal.aborted ? 0 : deadlineMs - realNowMs())
  for (const module of modules) {
    const settings = settingsIn(module.project)
    if (!settings) continue
    const runs = new FreshRuns(module, settings, leftMs)
    for (const test of module.children.allTests()) {
      const meta = test.meta() as Meta
      if (!meta.ordealDoubt) continue
      const { finding, doubt } = await runs.settle(meta.ordealDoubt)
      delete meta.ordealDoubt
      meta.ordealBlame = { finding, doubt }
      const error = test.result().errors?.at(-1)
      if (error) appendParagraph(error, explain(finding, doubt, module.moduleId, settings))
    }
  }
}
