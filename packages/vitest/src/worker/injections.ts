import {
  currentScope,
  type Decider,
  type Fault,
  type FaultHost,
  type Firing,
  hashSeed,
  isFault,
  MAX_FIRINGS,
  printable,
  projectPath,
  Rng,
  type Scope,
  shiftDate,
  show,
  userFrames,
} from '@ordeal/core'
import { appendParagraph, type ReportedError } from '../blame/explain.ts'
import { decidesInjections, injectedSite } from '../injected-sites.ts'

/** The faults that one try of a test has asked for through `chaosEnabled.inject`. Each is a site. */
export class Injections {
  /** How often each has fired, by its name. */
  readonly counts = new Map<string, number>()
  /** The calls at which they fired, as a plan lists them. */
  readonly fired: Firing[] = []
  /** Where each was injected, by its site. */
  readonly places = new Map<string, string>()
  /** The plan spares every call that it does not list, so the test is not run as it was written. */
  readonly arePlanned: boolean
  private readonly attempt: Scope
  private readonly decider: Decider
  /** The firings as `chaosEnabled.fired` shows them, each with the number of sites that had fired before it. */
  private readonly firings: (readonly [number, Firing])[] = []
  private readonly undos = new Set<() => void>()
  private offsetMs: number | undefined
  private isOver = false

  constructor(attempt: Scope, decider: Decider) {
    this.attempt = attempt
    this.decider = decider
    this.arePlanned = decidesInjections(decider.plan)
  }

  get hasFired(): boolean {
    return this.firings.length > 0
  }

  /** Switches a fault on, and gives a function that takes it away. */
  add(fault: Fault, seed: number): () => void {
    if (!isFault(fault)) {
      throw new TypeError(
        `inject needs a fault, such as faults.timeout(db, 'query'), and got ${show(fault)}.`,
      )
    }
    // A test that has timed out runs on, and must leave nothing for the next one.
    if (this.isOver) return () => {}
    let name = fault.name
    for (let count = 2; this.counts.has(name); count++) name = `${fault.name} #${count}`
    const host = this.hostFor(name, new Rng(hashSeed(seed, name)))
    const undo = fault.install(host)
    this.counts.set(name, 0)
    const [frame] = userFrames(new Error())
    if (frame) this.places.set(injectedSite(name), `${projectPath(process.cwd(), frame.file)}:${frame.line}`)
    this.undos.add(undo)
    fault.switchedOn?.(host)
    return () => {
      if (this.undos.delete(undo)) undo()
    }
  }

  private hostFor(name: string, rng: Rng): FaultHost {
    const { decider } = this
    const site = injectedSite(name)
    const host: FaultHost = {
      isOn: () => !this.isOver && currentScope() === this.attempt,
      allows: () => {
        const call = decider.count(site)
        return !this.arePlanned || decider.listedAt(site, call) !== undefined
      },
      fired: (call) => {
        const count = (this.counts.get(name) ?? 0) + 1
        this.counts.set(name, count)
        // Past the limit, firings are counted and no longer listed.
        if (this.firings.length >= MAX_FIRINGS) return
        this.firings.push([decider.fired.length, { site: name, call: count }])
        // A torn write fires twice in one call.
        const last = this.fired.at(-1)
        if (call !== undefined && !(last?.site === site && last.call === call))
          this.fired.push({ site, call })
      },
      choose: (min, max) => min + rng.below(max - min + 1),
      // Looked up at each call, so that it is Vitest's fake one where the test has asked for that.
      sleep: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
      shiftClock: (ms) => {
        if (this.isOver) return
        if (this.offsetMs === undefined) this.undos.add(shiftDate(host, () => this.offsetMs ?? 0))
        this.offsetMs = (this.offsetMs ?? 0) + ms
      },
    }
    return host
  }

  /** The firings of sites and of faults, in the order in which they came. */
  allFirings(): Firing[] {
    const sites = this.decider.fired.map((firing, index) => [index + 0.5, firing] as const)
    return [...sites, ...this.firings].sort(([a], [b]) => a - b).map(([, firing]) => firing)
  }

  /** Adds to a failed try's error what was injected. */
  explain(error: ReportedError | undefined): void {
    if (error === undefined || this.counts.size === 0) return
    const lines = [...this.counts].map(([name, count]) => {
      const times = count === 0 ? 'never fired' : count === 1 ? 'fired once' : `fired ${count} times`
      return `  ${printable(name)}: ${times}`
    })
    appendParagraph(error, ['The test injected:', ...lines].join('\n'))
  }

  /** Takes every fault away. */
  end(): void {
    this.isOver = true
    for (const undo of [...this.undos].reverse()) undo()
    this.undos.clear()
  }
}
