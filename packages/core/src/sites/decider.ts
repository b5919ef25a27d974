import { type Firing, luck, type Plan } from './plan.ts'

/** What becomes of one call of a site. */
export interface SiteDecision {
  /** The number of the call, counted from 1 for each site. */
  readonly call: number
  /** The firing that covers this call, if it fires. */
  readonly firing: Firing | undefined
  /** The outcome was left to chance. */
  readonly wasDrawn: boolean
}

/** The firings that an exact plan lists for one site. */
interface Listed {
  readonly at: Map<number, Firing>
  /** Latest first, so that the first one that has begun is the one in force. */
  readonly onward: Firing[]
}

/** Once this many have fired, the rest of a try is left in peace, so that blame stays bounded. */
export const MAX_FIRINGS = 10_000

/**
 * Decides which calls fire in one try. A `buggify` call, an injected fault and an I/O operation are
 * all sites to it. It needs nothing of Node, so it can run in a child process or a browser.
 */
export class Decider {
  readonly plan: Plan
  /** What has fired, in order. As an exact plan it repeats this try, so an `onward` firing is listed once. */
  readonly fired: Firing[] = []
  /** How often each site has been called. */
  readonly calls = new Map<string, number>()
  /** Each site that the plan could have fired, and how many firings came before its first call. */
  readonly reached = new Map<string, number>()
  /** The calls at which the test has asked each site to fire. */
  readonly forced = new Map<string, ReadonlySet<number> | 'always'>()
  private readonly muted = new Set<string>()
  private isAllMuted = false
  private readonly listed = new Map<string, Listed>()
  private readonly begun = new Set<Firing>()
  private readonly spared: ReadonlySet<string> | undefined

  constructor(plan: Plan) {
    this.plan = plan
    this.spared = plan.kind === 'seeded' && plan.spared ? new Set(plan.spared) : undefined
    for (const firing of plan.kind === 'exact' ? plan.firings : []) {
      const listed: Listed = this.listed.get(firing.site) ?? { at: new Map(), onward: [] }
      this.listed.set(firing.site, listed)
      if (firing.onward) listed.onward.push(firing)
      else listed.at.set(firing.call, firing)
    }
    for (const { onward } of this.listed.values()) onward.sort((a, b) => b.call - a.call)
  }

  /** The plan alone decides, whatever the test forces or mutes. */
  get isStrict(): boolean {
    return this.plan.kind === 'exact' && !this.plan.yieldsToTest
  }

  /** Counts a call that may not fire, and gives its number. */
  count(site: string): number {
    const call = (this.calls.get(site) ?? 0) + 1
    this.calls.set(site, call)
    return call
  }

  /** Counts a call and decides it. `own` is the probability that the call itself gives. */
  next(site: string, own?: number): SiteDecision {
    const call = this.count(site)
    const { plan, isStrict } = this
    const forced = isStrict ? undefined : this.forced.get(site)
    if (forced)
      return this.decided(call, forced === 'always' || forced.has(call) ? { site, call } : undefined)
    if (!isStrict && (this.isAllMuted || this.muted.has(site))) return this.decided(call, undefined)
    if (own !== 0 && !this.reached.has(site)) this.reached.set(site, this.fired.length)
    if (!isStrict && this.fired.length >= MAX_FIRINGS) return this.decided(call, undefined)
    if (plan.kind === 'exact') return this.decided(call, this.listedAt(site, call))

    let chance = plan.rate === 0 ? 0 : (own ?? plan.rate)
    if (this.spared) chance = own === 0 || this.spared.has(site) ? 0 : plan.rate
    const fires = chance > 0 && luck(plan.seed, site, call) < chance
    return this.decided(call, fires ? { site, call } : undefined, chance > 0 && chance < 1)
  }

  /** Notes that another process, which follows the same plan and counts its own calls, has reached a site. */
  noteElsewhere(site: string, canFire: boolean): void {
    if (!this.calls.has(site)) this.calls.set(site, 0)
    if (canFire && !this.reached.has(site)) this.reached.set(site, this.fired.length)
  }

  /** Notes a firing in such a process. */
  noteFiredElsewhere(firing: Firing): void {
    const isListed = this.fired.some(({ site, call }) => site === firing.site && call === firing.call)
    if (!isListed && this.fired.length < MAX_FIRINGS) this.fired.push(firing)
  }

  /** Makes a site fire at exactly these calls, or else at every call. */
  force(site: string, calls?: readonly number[]): void {
    this.forced.set(site, calls ? new Set(calls) : 'always')
  }

  /** Keeps a site from firing, or with no argument all of them. A later `force` still fires. */
  mute(site?: string): void {
    if (site === undefined) {
      this.isAllMuted = true
      this.forced.clear()
    } else {
      this.muted.add(site)
      this.forced.delete(site)
    }
  }

  /** The firing that an exact plan lists for this call, for a site that decides for itself unless told. */
  listedAt(site: string, call: number): Firing | undefined {
    const listed = this.listed.get(site)
    return listed?.at.get(call) ?? listed?.onward.find((firing) => firing.call <= call)
  }

  private decided(call: number, firing: Firing | undefined, wasDrawn = false): SiteDecision {
    if (firing && !this.begun.has(firing)) {
      this.fired.push(firing)
      if (firing.onward) this.begun.add(firing)
    }
    return { call, firing, wasDrawn }
  }
}
