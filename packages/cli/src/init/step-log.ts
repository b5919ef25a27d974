import type { StepTaker } from '@ordeal/audit'
import { pathFrom } from '@ordeal/files'
import type { SetupStep } from '@ordeal/project'
import colors from 'picocolors'

const LABELS = {
  done: colors.green('done '),
  would: colors.green('would'),
  ok: colors.dim('ok   '),
  'to do': colors.yellow('to do'),
}

/** Applies the steps of `init`, unless it is a dry run, and remembers them. Paths are from the working directory. */
export class StepLog implements StepTaker {
  readonly isDryRun: boolean
  readonly entries: { status: keyof typeof LABELS; path: string; what: string }[] = []
  private told = 0

  constructor(isDryRun: boolean) {
    this.isDryRun = isDryRun
  }

  /** The files that were written. */
  get artifacts(): { kind: string; path: string }[] {
    return this.entries.flatMap(({ status, path }) => (status === 'done' ? { kind: 'file', path } : []))
  }

  take(steps: readonly SetupStep[]): void {
    const statuses = { change: this.isDryRun ? 'would' : 'done', done: 'ok', 'by hand': 'to do' } as const
    for (const step of steps) {
      if (step.kind === 'change' && !this.isDryRun) step.apply()
      this.entries.push({ status: statuses[step.kind], path: pathFrom('.', step.file), what: step.what })
    }
  }

  plan(file: string, what: string): void {
    this.entries.push({ status: 'would', path: pathFrom('.', file), what })
  }

  /** The lines of the steps since the last call. */
  news(): string {
    const from = this.told
    this.told = this.entries.length
    return this.entries
      .slice(from)
      .map(({ status, path, what }) => `${LABELS[status]}  ${colors.bold(path)}: ${what}`)
      .join('\n')
  }
}
