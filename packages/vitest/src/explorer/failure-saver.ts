import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Config } from '@ordeal/config'
import { isBareSetup, projectPath, saveTrace, type Trace, TraceError, traceStem } from '@ordeal/core'
import { type ExploredFailure, failureKey, type ModelReport } from './exploration.ts'

/** Saves the failures of one model as soon as they are known, and keeps one file for each. */
export class FailureSaver {
  private readonly config: Config
  /** The files that were not there before this search. No other is ever removed. */
  private readonly created = new Set<string>()
  /** The file that this search has added for each failure, which a smaller trace may replace. */
  private readonly added = new Map<string, string>()

  constructor(config: Config) {
    this.config = config
  }

  /** The report, with the file of each failure. One that cannot be saved becomes a warning. */
  keep(report: ModelReport): ModelReport {
    const warnings = [...report.warnings]
    const findings = report.findings.map((finding) => {
      try {
        return { ...finding, path: this.save(finding) }
      } catch (error) {
        if (!(error instanceof TraceError)) throw error
        warnings.push(`A failure could not be saved. ${error.message}`)
        return finding
      }
    })
    return { ...report, findings, warnings }
  }

  private save({ trace, path, flaky }: ExploredFailure): string | undefined {
    const { root, report } = this.config
    if (report.traces) saveTrace(trace, join(root, report.traces_dir))
    if (flaky || (isBareSetup(trace) && path === undefined)) return undefined
    const kept = path ?? this.toCorpus(trace)
    const key = failureKey(trace)
    const superseded = this.added.get(key)
    if (superseded && superseded !== kept) rmSync(superseded, { force: true })
    if (this.created.has(kept)) this.added.set(key, kept)
    return projectPath(root, kept)
  }

  private toCorpus(trace: Trace): string {
    const dir = join(this.config.root, this.config.report.corpus_dir)
    const isNew = !existsSync(join(dir, `${traceStem(trace)}.json`))
    const path = saveTrace(trace, dir)
    if (isNew) this.created.add(path)
    return path
  }
}
