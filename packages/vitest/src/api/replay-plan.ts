import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** A test that failed under faults, and how to make it fail again. `ordeal replay --generate-tests` writes these. */
export interface SavedPlan {
  /** The project's root, from the folder of the calling file. */
  readonly root: string
  /** The test's file, from the root. */
  readonly file: string
  /** The test's full name, as `suite > test`. */
  readonly test: string
  /** A token of `--chaos-plan`, or what repeats the whole file. */
  readonly plan: string | { readonly seed: number; readonly buggifyProb: number; readonly runs: number }
  /** With a seed: the sites that must fire for a pass to count. */
  readonly sites?: readonly string[]
  /** The folder in which to start Vitest, from the root. */
  readonly cwd?: string
  /** Arguments of Vitest, such as `--config`. */
  readonly args?: readonly string[]
}

/**
 * Runs another test under the faults that once failed it, in a Vitest of its own. It throws if that
 * test fails, and also if its pass proves nothing, as when the faults no longer fire.
 *
 * @param from The `import.meta.url` of the calling file.
 */
export async function replayPlan(from: string, saved: SavedPlan): Promise<void> {
  const { NOTE_VARIABLE } = await import('../replay/rerun-note.ts')
  // The replay's filter can match the calling file too, which must not start another.
  if (process.env[NOTE_VARIABLE]) return
  const { rerunTest } = await import('../replay/rerun-test.ts')
  const { root, file, test: title, plan, sites = [], cwd = '', args = [] } = saved
  const home = resolve(dirname(fileURLToPath(from)), root)
  const replayed = await rerunTest(home, { file, title, plan, sites, cwd, args })
  if (replayed.status === 'fixed') return
  throw new Error(
    replayed.status === 'reproduced'
      ? replayed.message
      : `The replay is ${replayed.status}: ${replayed.reason}. If the bug is gone, delete this test.`,
  )
}
