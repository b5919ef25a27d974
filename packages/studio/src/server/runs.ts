import { isDeepStrictEqual } from 'node:util'
import { withoutColours } from '@ordeal/core'
import {
  isActive,
  keyOf,
  type RunEvent,
  type RunProgress,
  type RunRequest,
  type RunState,
} from '../protocol.ts'
import { resultKey, type Section, type SubjectResult } from '../result.ts'
import { worstFirst } from '../tally.ts'

/** Does one run, and settles once its process has ended. After the signal it stops early, and may still report. */
export type Runner = (
  request: RunRequest,
  tell: (event: RunEvent) => void,
  signal: AbortSignal,
) => Promise<void>

/** How many subjects keep their results. */
const MAX_KEPT = 100

let lastRevision = 0

/** One run, and the results that it has reported so far. */
class Run {
  readonly key: string
  readonly request: RunRequest
  status: RunState['status'] = 'waiting'
  isOver = false
  private progress: RunProgress = { text: 'Waiting for the previous run to end', share: 0 }
  private error: string | undefined
  private revision = ++lastRevision
  private title: string
  /** The results of the subject's earlier run, which a run of only one test keeps. */
  private readonly earlier: readonly SubjectResult[]
  private ended: SubjectResult[] = []
  private partial: SubjectResult | undefined
  private readonly controller = new AbortController()

  constructor(key: string, request: RunRequest, earlier: Section | undefined) {
    this.key = key
    this.request = request
    this.title = earlier?.title ?? key
    this.earlier = request.only === undefined ? [] : (earlier?.results ?? [])
  }

  get isActive(): boolean {
    return isActive(this)
  }

  get section(): Section {
    const { status, earlier, ended, partial } = this
    const fresh = partial && !this.isActive ? [...ended, partial] : ended
    // A cancelled test that has found nothing says less than its earlier result.
    const isNews = ({ status: own }: SubjectResult): boolean =>
      status !== 'cancelled' || earlier.length === 0 || own !== 'blocked'
    const byKey = new Map([...earlier, ...fresh.filter(isNews)].map((result) => [resultKey(result), result]))
    return { title: this.title, results: [...byKey.values()] }
  }

  get state(): RunState {
    const { key, request, status, isOver, progress, error, revision } = this
    const worst = worstFirst(this.section.results)[0]?.status
    return { key, request, status, isOver, progress, error, worst, revision }
  }

  /** Takes effect at once. The process may take longer to end. */
  cancel(): void {
    if (!this.isActive) return
    this.status = 'cancelled'
    this.revision = ++lastRevision
    this.controller.abort()
  }

  async perform(runner: Runner, listen: (event: RunEvent) => void): Promise<void> {
    const tell = (event: RunEvent): void => {
      this.take(event)
      listen(event)
    }
    if (this.isActive) {
      this.status = 'running'
      this.progress = { text: 'Starting Vitest', share: 0 }
      await runner(this.request, tell, this.controller.signal).catch((error) =>
        tell({ type: 'error', message: String(Object(error).message) }),
      )
    } else tell({ type: 'error', message: 'The run was cancelled before it began.' })
    this.isOver = true
  }

  private take(event: RunEvent): void {
    if (event.type === 'progress') this.progress = { text: event.text, share: event.share }
    else if (event.type === 'partial') this.partial = event.result
    else {
      if (event.type === 'error' && this.isActive) this.error = withoutColours(event.message)
      if (event.type === 'result') this.ended.push(event.result)
      if (event.type === 'done') [this.title, this.ended] = [event.section.title, [...event.section.results]]
      if (event.type !== 'error') this.partial = undefined
      if (event.type !== 'result' && this.isActive) this.status = 'done'
      this.revision = ++lastRevision
    }
  }
}

/**
 * The last run of each subject. Runs belong to the server, so they outlive the page that started them.
 * The project's runs take turns, since their tests may share a database or a port. Examples have a queue of their own.
 */
export class Runs {
  private readonly runner: Runner
  private readonly runs = new Map<string, { run: Run; over: Promise<void> }>()
  private readonly queues = { project: Promise.resolve(), examples: Promise.resolve() }

  constructor(runner: Runner) {
    this.runner = runner
  }

  /**
   * Starts a run in place of its subject's last, and settles when it is over. A request that is
   * already under way, as after a double click, is not started again.
   */
  start(request: RunRequest, listen: (event: RunEvent) => void): Promise<void> {
    const key = request.key ?? keyOf(request.subject)
    const last = this.runs.get(key)
    if (last?.run.isActive && isDeepStrictEqual(last.run.request, request))
      return last.over.then(() => listen({ type: 'done', section: last.run.section }))
    last?.run.cancel()
    const isSameSubject = isDeepStrictEqual(last?.run.request.subject, request.subject)
    const run = new Run(key, request, isSameSubject ? last?.run.section : undefined)
    const queue = request.subject.kind === 'example' ? 'examples' : 'project'
    const over = this.queues[queue].then(() => run.perform(this.runner, listen))
    this.queues[queue] = over
    this.runs.delete(key)
    this.runs.set(key, { run, over })
    for (const [oldKey, old] of this.runs)
      if (this.runs.size > MAX_KEPT && old.run.isOver) this.runs.delete(oldKey)
    return over
  }

  /** Cancels the run with this key, or without a key every run. */
  cancel(key?: string): void {
    for (const { run } of this.runs.values()) if (key === undefined || run.key === key) run.cancel()
  }

  states(): RunState[] {
    return [...this.runs.values()].map(({ run }) => run.state)
  }

  section(key: string): Section | undefined {
    return this.runs.get(key)?.run.section
  }

  /** Cancels every run, and waits for their processes to end. */
  async close(): Promise<void> {
    this.cancel()
    await Promise.all(Object.values(this.queues))
  }
}
