import { ChildProcess } from 'node:child_process'
import type { ChildLaunch } from '@ordeal/io'

const MAX_LAUNCHES = 1000

/** What has come of a launch. */
interface Entry extends ChildLaunch {
  /** With `tool`, Node has started under it, and so far has run no program of the project. */
  heard: 'nothing' | 'tool' | 'followed'
  hasOutlivedTest: boolean
  hasEnded: boolean
}

/** The spawns and threads of one worker, to tell which of them were not followed. */
export class Launches {
  private readonly entries = new Map<string, Entry>()
  private readonly ids = new WeakMap<object, string>()

  add(launch: ChildLaunch): void {
    const entry: Entry = { ...launch, heard: 'nothing', hasOutlivedTest: false, hasEnded: !launch.started }
    this.entries.set(launch.id, entry)
    if (this.entries.size > MAX_LAUNCHES) this.entries.delete(this.entries.keys().next().value as string)
    if (launch.started) this.ids.set(launch.started, launch.id)
    launch.started?.once('exit', () => {
      entry.hasEnded = true
    })
  }

  idOf(started: object): string | undefined {
    return this.ids.get(started)
  }

  hear(id: string, heard: 'tool' | 'followed'): void {
    const entry = this.entries.get(id)
    if (entry && entry.heard !== 'followed') entry.heard = heard
  }

  /** Whether a thread has been made and has yet to say that it runs. */
  get isThreadStarting(): boolean {
    return [...this.entries.values()].some(
      ({ started, heard, hasEnded }) =>
        !hasEnded && heard === 'nothing' && !(started instanceof ChildProcess),
    )
  }

  /** Is called when a test ends. */
  noteSurvivors(): void {
    for (const entry of this.entries.values()) {
      const isKilled = entry.started instanceof ChildProcess && entry.started.killed
      entry.hasOutlivedTest ||= !entry.hasEnded && !isKilled
    }
  }

  /**
   * Names the runtimes that never loaded our file, and the tools that stayed on as a server would. A tool
   * that does its job and ends is not worth a word.
   */
  unfollowed(): string[] {
    return [...this.entries.values()].flatMap(({ runtime, started, heard, hasOutlivedTest }) => {
      const child = started instanceof ChildProcess ? started : undefined
      if (runtime === undefined || heard === 'followed' || (child && child.pid === undefined)) return []
      const isLost = hasOutlivedTest || (heard === 'nothing' && !child?.killed)
      return isLost ? `a child process that could not be followed (${runtime})` : []
    })
  }
}
