import { type Chooser, type Operation, replace, Sequencer, type Watch } from '@ordeal/io'
import type { TurnEvent } from './messages.ts'

/**
 * Has a child's operations take turns. A request that would race with those held here may not have been
 * sent yet, so none is let go until the worker has said that it is at rest too.
 */
export class ChildTurns {
  private asked: { id: number; stirs: number; releases: number; isGranted: boolean } | undefined
  private readonly watch: Watch
  private readonly say: (event: TurnEvent) => void

  constructor(watch: Watch, say: (event: TurnEvent) => void) {
    this.watch = watch
    this.say = say
  }

  /** Starts a try. Without a chooser nothing is held, and the worker only learns whether operations overlap. */
  begin(
    chooser: Chooser | undefined,
    lockMs: number,
    idOf: (operation: Operation) => number | undefined,
  ): void {
    const { watch, say } = this
    const surroundings = {
      get stirs(): number {
        return watch.stirs
      },
      hasWork: (held: number): boolean => watch.hasWork(held) || !this.isWorkerAtRest(),
      later: watch.later.bind(watch),
    }
    const sequencer = new Sequencer(surroundings, chooser, lockMs)
    watch.sequencer = sequencer
    if (this.asked) this.asked.stirs = -1
    replace(sequencer, 'submit', (submit): Sequencer['submit'] => (outgoing) => {
      const hadOverlap = sequencer.hasOverlap
      const isHeld = submit.call(sequencer, outgoing)
      if (sequencer.hasOverlap && !hadOverlap) say({ kind: 'overlap' })
      return isHeld
    })
    for (const list of ['releases', 'delayed'] as const) {
      replace(sequencer[list], 'push', (push) => (entry: Sequencer['releases'][number]) => {
        const { operation, ...release } = entry
        const id = idOf(operation)
        if (id !== undefined) say({ kind: 'turn', list, id, release })
        return push.call(sequencer[list], entry)
      })
    }
  }

  grant(id: number): void {
    if (this.asked?.id === id) this.asked.isGranted = true
  }

  private isWorkerAtRest(): boolean {
    const { stirs, sequencer } = this.watch
    const releases = sequencer.releases.length
    if (this.asked?.stirs !== stirs || this.asked.releases !== releases) {
      this.asked = { id: (this.asked?.id ?? 0) + 1, stirs, releases, isGranted: false }
      this.say({ kind: 'at-rest', id: this.asked.id })
    }
    return this.asked.isGranted
  }
}
