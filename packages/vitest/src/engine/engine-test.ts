import {
  currentScope,
  type ExploreFailure,
  type ExploreOptions,
  exploreIn,
  failureError,
  isBareSetup,
  leakError,
  type Model,
  originKey,
  projectPath,
  replayIn,
  replayLine,
  type SessionSurroundings,
  savedTraces,
  saveTrace,
  type Trace,
  unsavedLines,
} from '@ordeal/core'
import { ordealCommand } from '@ordeal/project'
import type { RunnerTestCase } from 'vitest'
import { fileFilter, seedCommand } from '../command.ts'
import { NOTE_VARIABLE } from '../replay/rerun-note.ts'
import type { Meta, WorkerSettings } from '../settings.ts'
import { currentFile } from '../worker/attach.ts'
import { hooksAround } from './hooks-per-run.ts'
import { savedName } from './test-names.ts'

/** One `chaosTest`, `property` or `simulate`, as it runs. */
export class EngineTest {
  private readonly model: Model
  private readonly options: ExploreOptions
  private readonly task: RunnerTestCase
  private readonly file = currentFile()
  readonly surroundings: SessionSurroundings & { file: string }
  private readonly settings: WorkerSettings

  constructor(model: Model, options: ExploreOptions, task: RunnerTestCase) {
    if (!this.file)
      throw new Error(
        `"${model.name}" needs ordeal's plugin in the Vitest config. To add it: ${ordealCommand('init')}`,
      )
    this.model = { ...model, name: savedName(task) }
    this.task = task
    this.settings = this.file.settings
    this.options = { ...options, seed: options.seed ?? this.settings.seed }
    const { root, tuning, origin } = this.settings.engine
    const buggifyProb = task.tags?.includes('no-chaos') ? 0 : this.settings.buggifyProb
    this.surroundings = {
      root,
      tuning,
      origin,
      aroundRun: hooksAround(task),
      buggifyProb,
      file: projectPath(root, task.file.filepath),
      tally: this.file.tally,
    }
  }

  /** Replays the saved failures, and searches if none of them still fails. */
  async run(signal: AbortSignal): Promise<void> {
    Object.assign(currentScope() ?? {}, { isEngineTest: true })
    let errors = await this.replaySaved()
    if (errors.length === 0) errors = await this.search(signal)
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors)
  }

  private warn(text: string): void {
    this.file?.record.warnings.push(text)
  }

  private shown(path: string): string {
    return projectPath(this.settings.launch.cwd, path)
  }

  private async replaySaved(): Promise<Error[]> {
    const { traces, unreadable } = savedTraces(this.settings.engine.corpusDir, {
      name: this.model.name,
      file: this.surroundings.file,
      root: this.settings.engine.root,
    })
    for (const { path, reason } of unreadable)
      this.warn(`The saved failure ${this.shown(path)} is stale: ${reason}`)
    const errors = new Map<string, Error>()
    const isOwn = (trace: Trace): boolean => originKey(trace) === originKey(this.surroundings)
    for (const { path, trace } of traces) {
      const result = await replayIn(this.surroundings, this.model, trace, { ...this.options, shrink: false })
      // Another project's or config's trace is worth a try, but need not fit.
      if (result.status === 'stale' && (isOwn(trace) || !trace.origin))
        this.warn(`The saved failure ${this.shown(path)} is stale: ${result.reason}.`)
      if (result.status !== 'reproduced') continue
      const news = 'This saved failure still fails. If its values are no longer valid input, delete its file.'
      // Its replay would be made where it came from, and may pass there. So this run gets a copy.
      const closing = isOwn(trace)
        ? [news, trace.confirmed === false ? this.unconfirmed() : this.replayLine(path)]
        : this.save(
            result.trace,
            'This failure was saved under another project or config, and fails here too.',
          )
      errors.set(closing.at(-1) as string, failureError(result.trace, result.error, closing))
    }
    return [...errors.values()]
  }

  private async search(signal: AbortSignal): Promise<Error[]> {
    const { isMutationRun } = this.settings
    let hasFailed = false
    const hooks = {
      shouldStop: () => signal.aborted || (isMutationRun && hasFailed),
      onFailure: () => (hasFailed = true),
    }
    const result = await exploreIn(
      { ...this.surroundings, ...hooks },
      this.model,
      isMutationRun ? { ...this.options, shrink: false } : this.options,
    )
    for (const warning of result.warnings) this.warn(`${this.task.name}: ${warning}`)
    if (result.schedules?.summary && result.status === 'passed')
      await this.task.context.annotate(result.schedules.summary)
    if (result.unmet.length > 0)
      return [new Error(`Coverage is below its thresholds:\n  ${result.unmet.join('\n  ')}\n`)]
    return result.failures.map((failure) => {
      const { trace, error, flaky } = failure
      return flaky?.leak
        ? leakError(trace, error, unsavedLines(flaky), this.seedLine())
        : failureError(trace, error, this.closing(failure))
    })
  }

  private closing({ trace, flaky, originalSteps }: ExploreFailure): string[] {
    if (flaky) return [...unsavedLines(flaky), this.seedLine()]
    const steps = trace.steps.length - 1
    const found = `Found with seed ${trace.seed}${originalSteps > steps ? `, and shrunk from ${originalSteps} steps` : ''}.`
    if (isBareSetup(trace))
      return [
        `${found} The failure needs no step after the setup, so there is nothing to save.`,
        this.seedLine(),
      ]
    return this.save(trace, found)
  }

  /** Saves a trace, and gives the last lines of its error. */
  private save(trace: Trace, news: string): string[] {
    // The replay of another test's failure runs this file too, and must leave nothing behind.
    if (this.settings.isMutationRun || process.env[NOTE_VARIABLE]) return [news]
    try {
      const path = saveTrace(trace, this.settings.engine.corpusDir)
      const replayLine = this.replayLine(path)
      const meta = this.task.meta as Meta
      meta.ordealSaved = [...(meta.ordealSaved ?? []), { path, replayLine, otherwise: this.unconfirmed() }]
      return [`${news} The failure is saved, and is replayed first from now on.`, replayLine]
    } catch (error) {
      return [`${news} The failure could not be saved: ${(error as Error).message}`, this.seedLine()]
    }
  }

  private unconfirmed(): string {
    return `The failing case passes alone in a fresh process, so it depends on state that earlier tests or runs left behind, or on real I/O.\n${this.seedLine()}`
  }

  private replayLine(path: string): string {
    return replayLine(ordealCommand(['replay', this.shown(path)], this.settings.launch.shell))
  }

  private seedLine(): string {
    return replayLine(seedCommand(this.settings, [fileFilter(this.settings.launch, this.task.file.filepath)]))
  }
}
