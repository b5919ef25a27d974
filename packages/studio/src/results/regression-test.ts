import {
  describeFailure,
  type Inspection,
  printable,
  quote,
  type Trace,
  testSource,
  valueSource,
} from '@ordeal/core'
import type { ModelOrigin } from '@ordeal/vitest'

/** Where a regression test belongs, and how it reaches the project's files from there. */
export interface TestPlace {
  /** As the user would type it. */
  readonly file: string
  importOf(file: string): string
}

const VITEST_IMPORT = `import { expect, test } from 'vitest'`

const headed = ({ file }: TestPlace, lines: readonly string[]): string =>
  `// ${printable(file)}\n${lines.join('\n').trimEnd()}\n`

/** A test that calls one property of a suite with its counterexample. */
export function suiteTest(
  place: TestPlace,
  suite: { file: string; module: string; id: string },
  trace: Trace,
  { lines, pragmas }: Inspection & ModelOrigin,
): string | undefined {
  if (!lines) return undefined
  const timeout = trace.failure.kind === 'hang' ? ' { timeout: 0 },' : ''
  return headed(place, [
    ...pragmas,
    `import { runSteps } from 'ordeal/test'`,
    `import { test } from 'vitest'`,
    `import * as subject from ${quote(place.importOf(suite.module))}`,
    `import suite from ${quote(place.importOf(suite.file))}`,
    '',
    `test(${quote(trace.name)},${timeout} async () => {`,
    `  await runSteps(suite.model(subject, ${quote(suite.id)}), (run) => {`,
    ...lines.map((line) => `    ${line}`),
    '  })',
    '})',
  ])
}

/** A schedule cannot be written as plain steps, so its test replays the decisions as data. */
function replayTest(
  from: string,
  trace: Trace,
  { exportName, replayOptions }: Inspection & ModelOrigin,
): string[] {
  const { kind, name, seed, failure } = trace
  const steps = trace.steps.map((step) => valueSource(step, 'ts'))
  if (steps.includes(undefined)) return []
  const options = Object.fromEntries(Object.entries(replayOptions).filter(([, value]) => value !== undefined))
  const brief = { ...failure, message: failure.message.split('\n')[0] }
  const isImported = exportName !== undefined && /^[a-z_$][\w$]*$/i.test(exportName)
  return [
    `import { ${isImported ? '' : 'importModel, '}replay, type Trace } from 'ordeal/test'`,
    VITEST_IMPORT,
    isImported
      ? `import { ${exportName} as model } from ${quote(from)}`
      : `\nconst model = await importModel(() => import(${quote(from)}), ${quote(name)})`,
    '',
    'const trace: Trace = {',
    ...Object.entries({ kind, name, file: undefined, seed, failure: brief }).map(
      ([key, value]) => `  ${key}: ${valueSource(value, 'ts')},`,
    ),
    '  steps: [',
    ...steps.map((step) => `    ${step},`),
    '  ],',
    '  events: [],',
    '}',
    '',
    `test(${quote(name)}, { timeout: 0 }, async () => {`,
    `  const result = await replay(model, trace, ${valueSource(options, 'ts')})`,
    `  if (result.status === 'reproduced') expect.fail(result.trace.failure.message)`,
    `  expect(result).toEqual({ status: 'fixed' })`,
    '})',
  ]
}

/** A test that takes a machine, property or simulation through one failing run. */
export function modelTest(
  place: TestPlace,
  trace: Trace,
  inspection: Inspection & ModelOrigin,
): string | undefined {
  const { lines, exportName, pragmas, replayOptions } = inspection
  if (trace.file === undefined) return undefined
  const from = place.importOf(trace.file)
  if (!lines) {
    const source = replayTest(from, trace, inspection)
    return source.length > 0 ? headed(place, [...pragmas, ...source]) : undefined
  }
  const draft = {
    name: trace.name,
    from,
    exportName,
    failure: describeFailure(trace).split('\n')[0] as string,
    lines,
    stepTimeoutMs: replayOptions.stepTimeoutMs,
    isHang: trace.failure.kind === 'hang',
    pragmas,
    report: '',
  }
  return headed(place, [testSource([draft], 'vitest')])
}
