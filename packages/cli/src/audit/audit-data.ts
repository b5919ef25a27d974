import {
  type Audit,
  type AuditedModule,
  type AuditSettings,
  type Figure,
  functionGaps,
  isGap,
  scoreOf,
} from '@ordeal/audit'
import { type Suggestion, tomlText } from '@ordeal/vitest'
import { unblocking } from '../mining/mined-answer.ts'
import type { EnvelopeFinding } from '../output/envelope.ts'

/** A figure in JSON: its status beside its fields or its reason, or null if it was not measured. */
function flat<Value>(figure: Figure<Value> | undefined, fields: (value: Value) => object): object | null {
  if (figure?.status !== 'verified') return figure ?? null
  return { status: figure.status, ...fields(figure.value) }
}

/** One module in `raw_details`. */
export function moduleData({ module, figures, mutants, functions, generated }: AuditedModule): object {
  return {
    module,
    current: flat(figures, Object),
    generated: flat(generated?.figures, Object),
    current_mutation: flat(mutants, scoreOf),
    generated_mutation: flat(generated?.score, Object),
    functions: functions.map(({ name, reach }) => {
      const { mined = [], note = null } = generated?.exports.find((one) => one.name === name) ?? {}
      return { name, reach, mined, unpinned: note }
    }),
    generated_test: generated?.text ?? null,
  }
}

/** All that is amiss with one module's tests, as the envelope's findings. */
export function moduleFindings(audited: AuditedModule, settings: AuditSettings): EnvelopeFinding[] {
  const { module, figures, mutants, generated, uncovered, io } = audited
  const all = {
    current: figures,
    generated: generated?.figures,
    current_mutation: mutants,
    generated_mutation: generated?.score,
    io,
  }
  const findings: EnvelopeFinding[] = [
    ...Object.entries(all).flatMap(([figure, one]) =>
      one?.status === 'failed' ? { kind: 'failed_figure', summary: one.reason, figure } : [],
    ),
    ...functionGaps(audited, settings).map(({ name, reach }) => ({
      kind: 'function_gap',
      summary: `${name} is ${reach === 'uncovered' ? 'never called' : 'reached only through other code'}`,
      function: name,
      reach,
    })),
    ...uncovered.map(({ suggestion, ...place }) => ({ kind: 'uncovered', summary: suggestion, ...place })),
    ...(io?.status === 'verified' ? io.value : []).map(({ kind, suggestion, isReached, ...place }) => ({
      kind: 'io',
      summary: `${place.callee}() never fails in any test; ${suggestion}`,
      ...place,
      talks_to: kind,
      reached: isReached,
    })),
    ...(mutants?.status === 'verified' ? mutants.value.filter(isGap) : []).map((mutant) => {
      const { line, column, mutator, original, replacement } = mutant
      const summary = `No test notices this change on line ${line}: ${original} -> ${replacement}`
      return {
        kind: 'mutation_gap',
        summary,
        line,
        column,
        function: mutant.function,
        mutator,
        original,
        replacement,
      }
    }),
  ]
  return findings.map((finding) => ({ ...finding, module }))
}

/** The TOML that keeps this audit, and that lets blocked exports be called. */
export function auditSuggestions({ blocked }: Audit, { scan, modules }: AuditSettings): Suggestion[] {
  const keeping = {
    title: 'Audit these modules by default',
    toml: `[audit]\nmodules = [${modules.map(tomlText).join(', ')}]`,
  }
  const classes = new Set(
    blocked.flatMap((one) => (one.blocked?.kind === 'no object' ? one.blocked.target : [])),
  )
  const factories = [...classes].map((target) => ({
    title: `Tell ordeal how to make a ${target} object`,
    toml: `# Write a function that makes the object, and name it as the factory:\n# [[audit.targets]]\n# target = ${tomlText(target)}\n# factory = "path/to/file.ts:make"`,
  }))
  const others = blocked.filter((one) => one.blocked?.kind !== 'no object')
  return [
    ...(scan.config.audit.modules.length > 0 ? [] : [keeping]),
    ...factories,
    ...unblocking(scan, others),
  ]
}
