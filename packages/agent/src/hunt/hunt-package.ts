import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { digest } from '../digest.ts'
import { describeEnding } from '../process/run-program.ts'
import { type HuntAttempt, readCalls, recordCall } from '../reports/call-map.ts'
import type { Budget } from './budget.ts'
import { type Hunter, REPORTS } from './hunter.ts'
import { checkDrafts, keepLogs, keepOtherFiles, keepReports, noteOf } from './keep-haul.ts'
import type { HuntedPackage } from './manifest.ts'
import { Workspace } from './workspace.ts'

/** What the packages of one hunt share. */
export interface Hunting {
  readonly hunter: Hunter
  readonly budget: Budget
  readonly signal: AbortSignal
  /** Hears of each call that has ended. */
  onCall(call: HuntAttempt): void
  /** Hears of what would fail every module, and is to abort the signal. */
  onObstacle(reason: string): void
}

/** The hunt in one package: an install, and then a call for each module. */
export class PackageHunt {
  private readonly hunted: HuntedPackage
  private readonly folder: string
  private readonly hunting: Hunting
  private readonly workspace: Workspace

  constructor(hunted: HuntedPackage, folder: string, hunting: Hunting) {
    this.hunted = hunted
    this.folder = folder
    this.hunting = hunting
    this.workspace = new Workspace(folder)
  }

  async run(modules: readonly string[]): Promise<void> {
    const { hunter, budget, signal } = this.hunting
    if (signal.aborted || budget.isSpent) return
    await this.workspace.claim()
    try {
      if (!(await this.install(modules))) return
      for (const module of modules) await budget.spend(hunter.maxCostUsd, (usd) => this.call(module, usd))
    } finally {
      this.workspace.remove()
    }
  }

  private newCall(module: string): HuntAttempt {
    const { source } = this.hunted
    const { name: hunter } = this.hunting.hunter
    const timestamp = new Date().toISOString()
    return {
      schema_version: 1,
      call_id: digest([source, module, hunter, timestamp, readCalls(this.folder).length].join()),
      source,
      version: this.workspace.versionOf(this.hunted),
      module,
      hunter,
      timestamp,
      status: 'unfinished',
      note: '',
      cost_usd: 0,
      bug_reports: [],
      aux_files_dir: null,
    }
  }

  private end(call: HuntAttempt): void {
    recordCall(this.folder, call)
    this.hunting.onCall(call)
  }

  private async install(modules: readonly string[]): Promise<boolean> {
    if (this.hunted.install.length === 0) return true
    const run = await this.workspace.install(this.hunted, this.hunting.signal)
    if (run.ending.kind === 'interrupted') return false
    if (run.ending.kind === 'exited' && run.ending.code === 0) return true
    for (const module of modules) {
      const call = this.newCall(module)
      keepLogs(this.folder, call.call_id, { '.log': run.stdout + run.stderr })
      this.end({ ...call, status: 'install_failed', note: noteOf(`npm ${describeEnding(run)}`) })
    }
    return false
  }

  /** Gives what it cost. */
  private async call(module: string, allowanceUsd: number): Promise<number> {
    const { workspace, folder, hunted } = this
    const { hunter, signal } = this.hunting
    if (signal.aborted) return 0
    const call = this.newCall(module)
    const { call_id: id } = call
    const dir = join(workspace.dir, id)
    cpSync(workspace.project, dir, { recursive: true, verbatimSymlinks: true })
    const unknownCost = { cost_usd: allowanceUsd, ...(allowanceUsd > 0 && { cost_unknown: true }) }
    recordCall(folder, { ...call, ...unknownCost })
    const assignment = { module, workspace, dir, allowanceUsd, signal }
    const haul = await hunter.hunt(assignment).catch((error) => {
      // It never started, and so cost nothing.
      recordCall(folder, call)
      throw error
    })
    const paid = { ...call, ...(haul.costUsd === undefined ? unknownCost : { cost_usd: haul.costUsd }) }
    keepLogs(folder, id, haul.logs)
    recordCall(folder, paid)
    const reports = await checkDrafts(haul.drafts, call, hunted, assignment)
    // A module that met an obstacle and has no report stays to do, so that the same command goes on with it.
    if (signal.aborted || (haul.obstacle && reports.length === 0))
      recordCall(folder, { ...paid, aux_files_dir: keepOtherFiles(folder, id, dir) })
    else {
      const bug_reports = keepReports(folder, reports)
      const aux_files_dir = keepOtherFiles(folder, id, dir, REPORTS)
      this.end({ ...paid, status: haul.status, note: noteOf(haul.note), bug_reports, aux_files_dir })
    }
    if (haul.obstacle) this.hunting.onObstacle(noteOf(haul.obstacle))
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 })
    return paid.cost_usd
  }
}
