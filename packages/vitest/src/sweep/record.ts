import type { IoSite, TestFailure } from '@ordeal/failures'

/** A finding, with the command that replays it from the shell of this run. */
export type IoFinding = TestFailure & { readonly replay: string }

export interface SiteRecord extends IoSite {
  /** How many of its symptoms are evidence. The rest are candidates. */
  evidence: number
}

/** What the sweep says of one test file. Blob reports keep it, so shards can be merged. */
export interface IoRecord {
  /** How many of its tests made included code do I/O. */
  tests: number
  /** How many operations its tests made, whoever's they were. */
  operations: number
  tries: number
  /** How many of those were other orders, in search of a race. */
  orders: number
  untried: number
  sites: SiteRecord[]
  findings: (IoFinding & { readonly isExpected: boolean })[]
  /** For each reason, the tests that were left out or swept only in part. */
  skipped: Record<string, string[]>
  uncovered: string[]
  /** How long the sweep of the whole run took, confirmations aside, and which run that was. */
  timing: { readonly run: string; readonly ms: number }
  /** What a replay came to, where it did not fail its test. */
  replay?: { readonly isConclusive: boolean; readonly text: string }
}

const keyOf = ({ place, operation }: Pick<SiteRecord, 'place' | 'operation'>): string =>
  `${place}\n${operation}`

/** Sites with their counts, which add up over tests, files and shards in any order. */
export class SiteMap {
  private readonly sites = new Map<string, SiteRecord>()

  of({ place, boundary, operation }: Omit<SiteRecord, 'outcomes' | 'evidence'>): SiteRecord {
    const site = this.sites.get(keyOf({ place, operation })) ?? {
      place,
      boundary,
      operation,
      outcomes: {},
      evidence: 0,
    }
    this.sites.set(keyOf(site), site)
    return site
  }

  merge(sites: readonly SiteRecord[]): void {
    for (const site of sites) {
      const own = this.of(site)
      own.evidence += site.evidence
      for (const [outcome, count] of Object.entries(site.outcomes)) addOutcome(own, outcome, count)
    }
  }

  list(): SiteRecord[] {
    return [...this.sites.values()].sort((a, b) => keyOf(a).localeCompare(keyOf(b), 'en', { numeric: true }))
  }
}

export function addOutcome({ outcomes }: SiteRecord, outcome: string, count = 1): void {
  outcomes[outcome] = (outcomes[outcome] ?? 0) + count
}
