import { scratchFolder } from '@ordeal/io'
import { runSuite, type SuiteRun } from '@ordeal/vitest'

/** Does some work with a folder outside the project, which is gone afterwards. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = scratchFolder('audit')
  try {
    return await work(folder.path)
  } finally {
    folder.remove()
  }
}

/** The first thing that went wrong in a run, as a sentence. Undefined if all of it passed. */
export function problemOf(run: SuiteRun): string | undefined {
  if (run.kind === 'broken') return run.reason
  const firstLine = (text: string): string => text.split('\n', 1)[0] as string
  const [problem] = run.files.flatMap(({ file, error, tests }) => [
    ...(error === undefined ? [] : [`${file} fails: ${firstLine(error)}`]),
    ...tests.flatMap(({ name, state, message }) =>
      state === 'failed' ? `${file} > ${name} fails: ${firstLine(message)}` : [],
    ),
  ])
  const [unhandled] = run.unhandled
  return problem ?? (unhandled && `An error was not handled: ${firstLine(unhandled)}`)
}

/** Those of some paths, from the root, that the project's Vitest would take for tests. */
export async function includedAmong(
  root: string,
  candidates: readonly string[],
  signal: AbortSignal,
): Promise<readonly string[]> {
  const run = await runSuite({ root, signal, candidates, forced: [] })
  return run.kind === 'ran' ? run.included : []
}
