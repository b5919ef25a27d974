import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { type Count, Tally } from '@ordeal/core'
import { type Boundary, followLaunches, isRunning, realNowMs } from '@ordeal/io'
import type { TestProject, Vitest } from 'vitest/node'
import { runGlobalSetup, tearDownGlobalSetup } from '../../internals/global-setup.ts'
import type { ChildEvent } from '../child/messages.ts'
import type { FileSurvey, SweepSettings } from '../messages.ts'
import { Launches } from './launches.ts'
import { Post } from './post.ts'

/** The recording that lasts for a whole run, where test files run side by side. */
const WHOLE_RUN = 'whole run'
const TEARDOWN_MS = 30_000
const EXIT_MS = 2000

const known = new WeakMap<Vitest, GlobalChildren>()

/** What the children of global set-up did in the user's own run, besides what workers have taken. */
export interface GlobalSurvey extends Pick<FileSurvey, 'hosts' | 'uncovered' | 'changedFiles'> {
  /** Included code did I/O in one of them. */
  readonly hasIo: boolean
  /** It is not known for which tests. */
  readonly isUnattributed: boolean
  readonly counts: Count[]
}

/** Adds to what a file's own worker saw. */
export function withGlobal(
  survey: FileSurvey,
  global: GlobalSurvey,
  boundaries: readonly Boundary[],
): FileSurvey {
  // A request is counted only where sockets are watched.
  const mayHaveAsked = global.isUnattributed && (survey.operations > 0 || !boundaries.includes('net'))
  return {
    ...survey,
    tests: survey.tests.map((test) => ({ ...test, hasIo: test.hasIo || mayHaveAsked })),
    hosts: [...survey.hosts, ...global.hosts],
    uncovered: [...survey.uncovered, ...global.uncovered],
    changedFiles: [...survey.changedFiles, ...global.changedFiles],
  }
}

/**
 * The processes and threads that global set-up starts. They outlive every worker, so the only way to get new
 * ones, and with them a clean state and the rules for tries, is to run that set-up again.
 */
export class GlobalChildren {
  private post: Post | undefined
  /** What they go by, where that is not what the user's own run does. */
  private repeating: SweepSettings | undefined
  private isSpoilt = false
  private launches = new Launches()
  private pids: number[] = []
  private readonly projects = new Set<TestProject>()

  static of(vitest: Vitest): GlobalChildren {
    const children = known.get(vitest) ?? new GlobalChildren()
    known.set(vitest, children)
    return children
  }

  /** Runs one project's set-up, and follows what it starts. */
  async follow(
    project: TestProject,
    settings: SweepSettings,
    boundaries: readonly Boundary[],
    setUp: () => Promise<void>,
  ): Promise<void> {
    const watch = this.repeating ?? settings
    const undo = followLaunches({
      root: watch.root,
      isOn: () => true,
      unseen: (work) => work(),
      ticket: (launch) => {
        this.projects.add(project)
        const folder = join(settings.posts, randomUUID())
        // They are still running when the sweep's own scratch folder is removed.
        const repeating = watch.repeating && { ...watch.repeating, scratch: folder }
        this.post ??= new Post(folder, { watch: { ...watch, repeating }, boundaries, pid: process.pid })
        return this.post.ticket(launch, watch.root)
      },
      launched: (launch) => {
        const { post } = this
        this.launches.add(launch)
        if (launch.started instanceof Worker)
          launch.started.once(
            'exit',
            () => post === this.post && post?.say({ kind: 'thread-ended', launch: launch.id }),
          )
      },
    })
    await setUp().finally(undo)
  }

  /**
   * Gets them ready for the user's own run, and gives the folder through which workers may steer them. Where
   * files run side by side nobody can tell whose a request is, so they are only watched.
   */
  async beforeRun(isOneAtATime: boolean): Promise<string | undefined> {
    await this.afterSweep(true)
    if (isOneAtATime) return this.post?.folder
    this.post?.send({ kind: 'record', epoch: WHOLE_RUN, firings: undefined, lockMs: undefined, taken: [] })
    return undefined
  }

  survey(): GlobalSurvey {
    const notes = { hosts: [] as string[], uncovered: [] as string[], changedFiles: [] as string[] }
    const tally = new Tally()
    const epochs = new Set<string>()
    for (const [epoch, event] of this.read()) {
      if (event.kind === 'operation') epochs.add(epoch)
      else if (epoch !== '' && epoch !== WHOLE_RUN) continue
      else if (event.kind === 'note') notes[event.list].push(event.value)
      else if (event.kind === 'counts') tally.merge(event.counts)
    }
    this.launches.noteSurvivors()
    notes.uncovered.push(...this.launches.unfollowed())
    return { ...notes, hasIo: epochs.size > 0, isUnattributed: epochs.has(WHOLE_RUN), counts: tally.list() }
  }

  /** Gives the folder through which a worker steers children that are fit for tries. */
  async beforeVisit(settings: SweepSettings): Promise<string | undefined> {
    if (!this.repeating || this.isSpoilt) await this.renew(settings)
    return this.post?.folder
  }

  /** Says that a try may have left them in a bad state. */
  spoil(): void {
    this.isSpoilt = true
  }

  /** A teardown may wait for an exit that has already happened, so none is left a child that has died. */
  async afterSweep(isNeededAgain: boolean): Promise<void> {
    if (!this.repeating) return
    this.read()
    if (isNeededAgain || !this.pids.every(isRunning)) await this.renew(undefined)
  }

  private read(): (readonly [string, ChildEvent])[] {
    return (this.post?.read() ?? []).map(([, epoch, event]) => {
      if (event.kind === 'hello' && epoch === '' && event.pid !== process.pid) this.pids.push(event.pid)
      if (event.kind === 'hello' || event.kind === 'tool')
        this.launches.hear(event.launch, event.kind === 'tool' ? 'tool' : 'followed')
      return [epoch, event] as const
    })
  }

  private async renew(repeating: SweepSettings | undefined): Promise<void> {
    const projects = [...this.projects]
    const warn = (project: TestProject, error: unknown): void =>
      project.vitest.logger.warn(`ordeal: the sweep ran global set-up again, and it failed: ${String(error)}`)
    this.read()
    for (const project of projects.toReversed()) {
      const ended = tearDownGlobalSetup(project).catch((error) => warn(project, error))
      await Promise.race([
        ended,
        sleep(this.pids.every(isRunning) ? TEARDOWN_MS : EXIT_MS, 0, { ref: false }),
      ])
    }
    this.post?.close()
    // A child that was started for tries ends itself once its folder is gone.
    const endMs = realNowMs() + EXIT_MS
    while (this.pids.some(isRunning) && realNowMs() < endMs) await sleep(5)
    if (this.post) rmSync(this.post.folder, { recursive: true, force: true })
    Object.assign(this, { post: undefined, repeating, isSpoilt: false, pids: [], launches: new Launches() })
    for (const project of projects) await runGlobalSetup(project).catch((error) => warn(project, error))
  }
}
