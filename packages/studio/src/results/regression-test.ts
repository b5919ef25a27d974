import { type Inspection, type ModelSource, printable, type Trace, testSource } from '@ordeal/core'
import { modelFailure } from '@ordeal/failures'
import type { ModelOrigin } from '@ordeal/vitest'

/** Where regression tests belong, and how they reach the project's files from there. */
export interface TestPlace {
  /** The path for the test of the failure with this id, as the user would type it. */
  fileFor(id: string): string
  importOf(file: string): string
}

function shown(
  place: TestPlace,
  trace: Trace,
  { draft, pragmas }: Inspection & ModelOrigin,
  model: ModelSource,
): string | undefined {
  const file = printable(place.fileFor(modelFailure(trace).id))
  return (
    draft &&
    `// ${file}\n${testSource([{ ...draft, model, pragmas, ...('module' in model && { title: trace.name }) }], 'vitest')}`
  )
}

/** The test of a suite's counterexample, below a comment with its path. */
export function suiteTest(
  place: TestPlace,
  { file, module, id }: { file: string; module: string; id: string },
  trace: Trace,
  inspection: Inspection & ModelOrigin,
): string | undefined {
  return shown(place, trace, inspection, { from: place.importOf(file), module: place.importOf(module), id })
}

/** The test of a machine's, property's or simulation's failure, below a comment with its path. */
export function modelTest(
  place: TestPlace,
  trace: Trace,
  inspection: Inspection & ModelOrigin,
): string | undefined {
  const { file, name } = trace
  if (file === undefined) return undefined
  return shown(place, trace, inspection, {
    from: place.importOf(file),
    name,
    exportName: inspection.exportName,
  })
}
