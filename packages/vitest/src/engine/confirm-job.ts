import { builtFile } from '../built-file.ts'
import type { JobType } from '../host/protocol.ts'

/** The traces to replay, in the project at `root`. */
interface ConfirmOrder {
  readonly root: string
  readonly paths: readonly string[]
  /** By project, what global set-up has provided. */
  readonly provided: Record<string, Record<string, unknown>>
}

/** Replays each trace alone. The result says whether each failed again, and is undefined for a stale one. */
export const CONFIRM_JOB: JobType<ConfirmOrder, never, (boolean | undefined)[]> = {
  program: builtFile('confirm-program.js'),
}
