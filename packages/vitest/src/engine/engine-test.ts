import { ordealCommand } from '@ordeal/config'
import {
  currentScope,
  type ExploreFailure,
  type ExploreOptions,
  exploreIn,
  failureError,
  type Model,
  projectPath,
  replayIn,
  type Surroundings,
  savedTraces,
  saveTrace,
} from '@ordeal/core'
import type { RunnerTestCase } from 'vitest'
import { fileFilter, seedCommand } from '../command.ts'
import type { WorkerSettings } from '../settings.ts'
import { currentFile } from '../worker/attach.ts'
import { savedName } from './declarations.ts'

/** One `chaosTest`, `property` or `simulate`, as it runs. */
export class EngineTest {
  private readonly model: Model
  private readonly options: ExploreOptions
  private readonly task: RunnerTestCase
  private readonly file = currentFile()
  readonly surroundings: Surroundings & { file: string }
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
    const { root, tuning } = this.settings.engine
    const buggifyProb = task.tags?.includes('no-chaos') ? 0 : this.settings.buggifyProb
    this.surroundings = {
      root,
      tuning,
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
    const errors: Error[] = []
    for (const { path, trace } of traces) {
      const result = await replayIn(this.surroundings, this.model, trace, { ...this.options, shrink: false })
      if (result.status === 'stale')
        this.warn(`The saved failure ${this.shown(path)} is stale: ${result.reason}.`)
      if (result.status !== 'reproduced') continue
      const closing = [
        'This saved failure still fails. If its values are no longer valid input, delete its file.',
        `Replay: ${ordealCommand(['replay', this.shown(path)], this.settings.launch.shell)}`,
      ]
      errors.push(failureError(result.trace, result.error, closing))
    }
    return errors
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
    return result.failures.map((failure) => failureError(failure.trace, failure.error, this.closing(failure)))
  }

  private closing({ trace, flaky, originalSteps }: ExploreFailure): string[] {
    const bySeed = `Replay: ${seedCommand(this.settings, [fileFilter(this.settings.launch, this.task.file.filepath)])}`
    if (flaky) {
      return [
        `This failure is flaky, so it was neither shrunk nor saved. Step ${flaky.step} diverged first: ${flaky.reason}.`,
        'Look for state that outlives a run, real I/O, or randomness other than Math.random.',
        bySeed,
      ]
    }
    const steps = trace.steps.length - 1
    const found = `Found with seed ${trace.seed}${originalSteps > steps ? `, and shrunk from ${originalSteps} steps` : ''}.`
    if (this.settings.isMutationRun) return [found]
    try {
      const path = this.shown(saveTrace(trace, this.settings.engine.corpusDir))
      return [
        `${found} It is saved, and runs first from now on.`,
        `Replay: ${ordealCommand(['replay', path], this.settings.launch.shell)}`,
      ]
    } catch (error) {
      return [`${found} It could not be saved: ${(error as Error).message}`, bySeed]
    }
  }
}
