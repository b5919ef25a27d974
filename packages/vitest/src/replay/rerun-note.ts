import { writeFileSync } from 'node:fs'
import type { TestModule } from 'vitest/node'
import type { Meta, TryResult } from '../settings.ts'

/** Names the file in which a Vitest that replays a saved failure says how it went. */
export const NOTE_VARIABLE = 'ORDEAL_RERUN_NOTE'

/** What one test file of such a run showed. */
export interface RerunFile {
  /** Why it could not be loaded. */
  readonly error: string | undefined
  readonly tests: readonly { readonly title: string; readonly state: string; readonly message: string }[]
  /** How the test that the plan names ended, if it is in this file. */
  readonly planned: TryResult | undefined
  /** The `buggify` sites that fired in it. */
  readonly fired: readonly string[]
  /** The finding of the sweep that showed again, or else what its replay came to. */
  readonly finding: string | undefined
  readonly sweep: { readonly isConclusive: boolean; readonly text: string } | undefined
}

/** What such a run showed. */
export interface RerunNote {
  readonly files: readonly RerunFile[]
  readonly unhandled: readonly string[]
}

function fileOf(module: TestModule): RerunFile {
  const { ordeal, ordealIo } = module.meta() as Meta
  const tests = [...module.children.allTests()]
  const errors = tests.flatMap((test) => test.result().errors ?? [])
  return {
    error: module.errors()[0]?.message,
    tests: tests.map((test) => {
      const { state, errors } = test.result()
      return { title: test.fullName, state, message: errors?.[0]?.message ?? '' }
    }),
    planned: ordeal?.planned,
    fired:
      ordeal?.counts.flatMap(({ kind, name, held }) => (kind === 'buggify' && held > 0 ? name : [])) ?? [],
    finding: errors.find(({ name }) => name === 'IoFinding')?.message,
    sweep: ordealIo?.replay,
  }
}

/** Writes the note if this run is such a replay, and tells whether it is. A replay saves no failure of its own. */
export function noteRerun(
  modules: readonly TestModule[],
  unhandled: readonly { message: string }[],
): boolean {
  const path = process.env[NOTE_VARIABLE]
  if (!path) return false
  const note: RerunNote = { files: modules.map(fileOf), unhandled: unhandled.map(({ message }) => message) }
  writeFileSync(path, JSON.stringify(note))
  return true
}
