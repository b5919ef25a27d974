import type { HuntAttempt, ReportRecord } from '../reports/call-map.ts'
import type { Workspace } from './workspace.ts'

/** Where an agent is told to write its reports. */
export const REPORTS = 'bug_reports/*.md'

/** A report that nothing has checked yet. */
export interface Draft {
  /** For its file. */
  readonly name: string
  readonly text: string
  readonly strength: ReportRecord['strength']
  /** A scan's own name for the root cause. */
  readonly findingId?: string
}

/** One module to hunt in. */
export interface Assignment {
  readonly module: string
  readonly workspace: Workspace
  /** A copy of the workspace's project, which the hunter may change. */
  readonly dir: string
  /** The most that it may spend. */
  readonly allowanceUsd: number
  readonly signal: AbortSignal
}

/** What came of an assignment. A hunter that failed may still have drafts. */
export interface Haul {
  readonly status: Exclude<HuntAttempt['status'], 'install_failed' | 'unfinished'>
  readonly note: string
  readonly drafts: readonly Draft[]
  /** By the ending of each file's name. */
  readonly logs: Readonly<Record<string, string>>
  /** Left out, its whole allowance counts against the hunt's limit. */
  readonly costUsd?: number | undefined
  /** What would fail every other module too, and its fix. */
  readonly obstacle?: string | undefined
}

/** A way to find bugs in a module. */
export interface Hunter {
  readonly name: HuntAttempt['hunter']
  /** The most that one module may cost. It is 0 where nothing counts the cost. */
  readonly maxCostUsd: number
  /** By how much it is expected to pass its allowance. */
  readonly overrunUsd?: number
  /** Throws a `ConfigError` for what would fail every module alike. */
  hunt(assignment: Assignment): Promise<Haul>
}
