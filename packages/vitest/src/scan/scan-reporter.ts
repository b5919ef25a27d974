import { keepRecords, type ScanFailure } from '@ordeal/failures'
import { listModules, mergeFindings } from '@ordeal/scan'
import type { Reporter, TestModule } from 'vitest/node'
import type { ScanItem, ScanRun } from './messages.ts'
import { scanFailure } from './scan-failure.ts'
import { noteLines, totalLine } from './summary.ts'

/** Sums up the scans, saves their evidence, and shows the notes and reasons that most reporters keep quiet about. */
export class ScanReporter implements Reporter {
  private readonly run: ScanRun
  private readonly origin: ScanFailure['origin']
  private readonly print: (text: string) => void

  constructor(run: ScanRun, origin: ScanFailure['origin'], print: (text: string) => void) {
    this.run = run
    this.origin = origin
    this.print = print
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const items = modules
      .flatMap((module) => [...module.children.allTests()])
      .flatMap((test) => test.meta().ordealScan ?? [])
      .sort((a, b) => a.module.localeCompare(b.module))
    if (items.length === 0) return
    const unsaved = this.save(items)
    const lines = [...noteLines(items), ...(unsaved ? [`  warning: ${unsaved}`] : [])]
    this.print(
      [
        '--- Ordeal Scan Results ---',
        ...lines,
        ...(lines.length > 0 ? [''] : []),
        `  ${totalLine(items)}`,
        '',
      ].join('\n'),
    )
  }

  /** Gives a warning if the evidence could not be saved. */
  private save(items: readonly ScanItem[]): string | undefined {
    const { config, seed } = this.run
    const evidence = items
      .flatMap(({ findings }) => findings)
      .filter(({ strength }) => strength === 'evidence')
      // Each failed item has printed its own id, so each is saved, even where several have one cause.
      .map((finding) => ({ ...finding, cause: undefined }))
    const modules = evidence.length > 0 ? listModules(config) : []
    const scan = { root: config.root, seed, flags: [] }
    const failures = mergeFindings(evidence).map((finding) => ({
      ...scanFailure(finding, scan, modules),
      origin: this.origin,
    }))
    return keepRecords(config.root, failures).warning
  }
}
