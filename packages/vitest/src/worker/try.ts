import {
  countProperty,
  Decider,
  type Firing,
  type Plan,
  type Scope,
  type Site,
  show,
  Tally,
} from '@ordeal/core'
import type { PropertyViolation } from '@ordeal/runtime'
import type { ChaosControl } from '../api/chaos-control.ts'
import { appendParagraph, firingLines } from '../blame/explain.ts'
import { Injections } from './injections.ts'

/** What a try starts from. */
export interface TryOptions {
  readonly plan: Plan
  readonly live: boolean
  /** No site fires unless it is forced. */
  readonly muted: boolean
  /** The user did not ask for it, so what it logs or annotates is dropped. */
  readonly isQuiet: boolean
  /** Hears of the properties that work started by this try evaluates after it is over. */
  readonly afterwards: Scope | undefined
}

/** One attempt of a test, hooks included, under one fault plan. */
export class Try implements Scope {
  live: boolean
  readonly tally = new Tally()
  readonly decider: Decider
  readonly firedSites = new Map<string, Site>()
  readonly violations: PropertyViolation[] = []
  /** Errors that nobody handled. */
  readonly strays: unknown[] = []
  readonly injections: Injections
  isOver = false
  /** Chaos was on by the time that it ended. */
  wasLive = false
  /** The test is a search of the engine's, which explains its own failures. */
  isEngineTest = false
  /** A site has fired, or a property has been violated, in a child process or thread. */
  hasChildren = false
  /** It met a snapshot that should be written, after a site had fired. */
  wantsSnapshot = false
  readonly options: TryOptions

  constructor(options: TryOptions) {
    this.options = options
    this.live = options.live
    this.decider = new Decider(options.plan)
    this.injections = new Injections(this, this.decider)
    if (options.muted) this.decider.mute()
  }

  /** What has fired, in order. */
  get fired(): readonly Firing[] {
    return this.decider.fired
  }

  /** A site or an injected fault has fired. */
  get hasFired(): boolean {
    return this.fired.length > 0 || this.injections.hasFired
  }

  /** The plan has made it differ from the test as written, so what it leaves must not be kept. */
  get isDisturbed(): boolean {
    return this.fired.length > 0 || this.injections.arePlanned
  }

  fires(site: Site, probability: number | undefined): boolean {
    if (this.isOver || this.isEngineTest || site.atImport) return false
    if (!this.live) {
      this.decider.count(site.name)
      return false
    }
    const { firing, wasDrawn } = this.decider.next(site.name, probability)
    const count = this.tally.of(site)
    count.hits++
    if (wasDrawn) count.drawn++
    if (!firing) return false
    count.held++
    this.firedSites.set(site.name, site)
    return true
  }

  observe(site: Site, held: boolean, details: unknown, violation: PropertyViolation | undefined): void {
    if (this.isOver) {
      this.options.afterwards?.observe(site, held, details, violation)
      return
    }
    countProperty(this.tally, site, held, details)
    if (violation && !this.violations.some(({ property }) => property === violation.property)) {
      this.violations.push(violation)
    }
  }

  /**
   * Takes an unhandled error that this try's faults led to, so that it can be blamed. Left to Vitest
   * it would fail the run and no test, once for every rerun.
   */
  claim(error: unknown, event: string): boolean {
    // A listener beside Vitest's own means that the user handles these, and Vitest then keeps quiet too.
    if (!this.hasFired || process.listenerCount(event) > 1) return false
    if (!this.isOver) this.strays.push(error)
    else if (this.options.afterwards) {
      const note = [
        'This error came after its test had ended. These faults fired in that test:',
        ...firingLines([...this.fired, ...this.injections.fired], this.places()),
      ]
      if (error instanceof Error && !Object.isFrozen(error)) appendParagraph(error, note.join('\n  '))
      return false
    }
    return true
  }

  /** Where each site that fired stands, and where each fault was injected. */
  places(): Record<string, string> {
    return Object.fromEntries([
      ...[...this.firedSites].map(([name, site]) => [name, site.place]),
      ...this.injections.places,
    ])
  }

  end(): void {
    this.isOver = true
    this.injections.end()
    this.wasLive = this.live
    this.live = this.options.live
  }

  /** Turns chaos on, and gives the means to steer it. */
  control(seed: number): ChaosControl {
    if (!this.isOver) this.live = true
    const { injections } = this
    return {
      seed,
      get fired() {
        return injections.allFirings()
      },
      inject: (fault) => injections.add(fault, seed),
      force: (site, { calls } = {}) => {
        if (typeof site !== 'string')
          throw new TypeError(`force needs the name of a site, and got ${show(site)}.`)
        if (calls && !(Array.isArray(calls) && calls.every((call) => Number.isInteger(call) && call >= 1))) {
          throw new RangeError(
            `force got the calls ${show(calls)}. Give a list of whole numbers, counted from 1.`,
          )
        }
        this.decider.force(site, calls)
      },
      mute: (site) => this.decider.mute(site),
    }
  }
}
