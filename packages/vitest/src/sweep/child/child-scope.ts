import { countProperty, Decider, type Plan, type Scope, type Site, show, Tally } from '@ordeal/core'
import type { PropertyViolation } from '@ordeal/runtime'
import type { ChildSteering, SiteEvent } from './messages.ts'

/** What the scope needs of the child that it is in. */
export interface ScopeHost {
  catchUp(): unknown
  say(event: SiteEvent): void
  soon(callback: () => void): void
}

/** So many calls in a try are each told at once. Later ones are told in batches, as a write costs too much. */
const MAX_PROMPT_CALLS = 200
const MAX_DETAILS_LENGTH = 10_000

function plain(details: unknown): unknown {
  try {
    const text = JSON.stringify(details)
    if (text === undefined || text.length < MAX_DETAILS_LENGTH) return text && JSON.parse(text)
  } catch {
    // It has a cycle or a bigint.
  }
  return show(details)
}

/** The sites and properties of a child. They follow the plan of the test that is running. */
export class ChildScope implements Scope {
  /** A site has fired or a property has thrown since the last plan began. */
  isDisturbed = false
  private decider: Decider | undefined
  private unsent: Tally | undefined
  private calls = 0
  private readonly told = new Set<string>()
  private readonly host: ScopeHost

  constructor(host: ScopeHost) {
    this.host = host
  }

  follow(plan: Plan | undefined): void {
    this.flush()
    this.decider = plan && new Decider(plan)
    this.calls = 0
    this.told.clear()
    if (plan) this.isDisturbed = false
  }

  steer(steering: ChildSteering): void {
    if (steering.kind === 'force') this.decider?.force(steering.site, steering.calls)
    else this.decider?.mute(steering.site)
  }

  fires(site: Site, probability: number | undefined): boolean {
    this.host.catchUp()
    const { decider, host } = this
    if (!decider) return false
    const { call, firing, wasDrawn } = decider.next(site.name, probability)
    if (call === 1) host.say({ kind: 'reached', site: site.name, canFire: decider.reached.has(site.name) })
    if (firing) host.say({ kind: 'fired', site, firing })
    this.isDisturbed ||= firing !== undefined
    this.count(site, firing !== undefined, (tally) => {
      const count = tally.of(site)
      count.hits++
      if (wasDrawn) count.drawn++
      if (firing) count.held++
    })
    return firing !== undefined
  }

  observe(site: Site, held: boolean, details: unknown, violation: PropertyViolation | undefined): void {
    this.host.catchUp()
    if (violation && !this.told.has(`${site.kind} ${site.name} ${held}`)) {
      this.host.say({ kind: 'violation', site, details: plain(details), stack: violation.stack ?? '' })
    }
    this.isDisturbed ||= violation !== undefined
    this.count(site, held, (tally) => countProperty(tally, site, held, details))
  }

  flush(): void {
    if (this.unsent) this.host.say({ kind: 'counts', counts: this.unsent.list() })
    this.unsent = undefined
  }

  /** The first call with each outcome decides a property, so it never waits for a batch. */
  private count(site: Site, held: boolean, add: (tally: Tally) => void): void {
    const key = `${site.kind} ${site.name} ${held}`
    const isPrompt = ++this.calls <= MAX_PROMPT_CALLS || (!this.told.has(key) && this.told.size < 10_000)
    if (!isPrompt && !this.unsent) this.host.soon(() => this.flush())
    this.unsent ??= new Tally()
    add(this.unsent)
    if (!isPrompt) return
    this.told.add(key)
    this.flush()
  }
}
