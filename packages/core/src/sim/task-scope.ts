import type { PropertyViolation } from '@ordeal/runtime'
import type { Scope } from '../sites/scope.ts'
import type { Site } from '../sites/site.ts'
import type { Clock, ClockedScope } from '../world/clock.ts'
import type { Life } from './parts/life.ts'
import type { Store } from './parts/store.ts'
import type { EventOwner, Strand } from './schedule/event.ts'

/** The run, to which every task passes its sites, properties and unhandled errors. */
export interface TaskHost extends Required<Pick<Scope, 'fires' | 'observe' | 'claim'>> {
  /** The store of the code that is on no node. */
  readonly store: Store
  /** Whether an `await` in this file may be slow. */
  slowsAwaitsIn(file: string): boolean
}

/** The async context of one task, which tells whose each timer and call is. */
export class TaskScope implements EventOwner, ClockedScope {
  readonly host: TaskHost
  readonly world: Clock
  readonly name: string
  /** The strand that last ran it. */
  strand: Strand
  /** The node that it runs on, from one start to the next crash. */
  life: Life | undefined
  isKilled = false

  constructor(host: TaskHost, world: Clock, name: string, strand: Strand) {
    this.host = host
    this.world = world
    this.name = name
    this.strand = strand
  }

  /** It was killed or its node crashed, so it never resumes. A task that has returned is not dead: its timers still fire. */
  get isDead(): boolean {
    return this.isKilled || this.life?.isOver === true
  }

  fires(site: Site, probability: number | undefined): boolean {
    return this.host.fires(site, probability)
  }

  observe(site: Site, held: boolean, details: unknown, violation: PropertyViolation | undefined): void {
    this.host.observe(site, held, details, violation)
  }

  claim(error: unknown, event: string): boolean {
    return this.isDead || this.host.claim(error, event)
  }
}
