import { dirname, resolve } from 'node:path'
import * as v from 'valibot'
import {
  boolean,
  type Field,
  integer,
  key,
  mustBe,
  oneOf,
  optionalKey,
  path,
  probability,
  seconds,
  table,
  text,
} from './fields.ts'
import { loadToml } from './load-config.ts'
import { auditFields } from './sections/audit.ts'
import { explorerFields } from './sections/explorer.ts'
import { initFields } from './sections/init.ts'
import { exampleCount } from './sections/scan.ts'

/** What `ordeal benchmark` allows of its flags, and of the keys that share their names. */
export const benchmarkFields = {
  max_workers: integer(1, 256),
  time: seconds(),
  metric: oneOf('runs', 'edges'),
  tier: oneOf('pr', 'nightly'),
  repeat: integer(1, 1000),
  workers: explorerFields.workers,
  preset: initFields.mutation_preset,
}

type PerfMode = 'fast' | 'deep'

/** What one case runs, and its budgets besides time. */
type Workload =
  | { kind: 'scan'; module: string; max_examples?: number }
  | { kind: 'explore'; target: string; max_runs: number; workers: number }
  | {
      kind: 'mutate'
      target: string
      preset: 'essential' | 'standard' | 'thorough'
      workers: number
      test_filter?: string
      filter_equivalent: boolean
      min_score?: number
    }
  | { kind: 'audit'; module: string; validation_mode: PerfMode; min_score?: number }
  | {
      kind: 'audit_compare'
      module: string
      validation_mode: PerfMode
      compare_validation_mode: PerfMode
      min_score?: number
      max_score_gap?: number
    }

/** One `[[cases]]` entry of a perf contract. */
export type PerfCase = Workload & {
  name: string
  tier: 'pr' | 'nightly'
  repeat: number
  /** The budget for the median time. */
  max_seconds?: number
}

const MAX_CASES = 1000

function caseSchema(root: string): Field<PerfCase> {
  const kinds = ['scan', 'explore', 'mutate', 'audit', 'audit_compare'] as const
  const common = {
    name: text('a name'),
    kind: oneOf(...kinds),
    tier: key(benchmarkFields.tier, 'pr', 'The tier that the case belongs to, which --tier selects.'),
    repeat: key(benchmarkFields.repeat, 3, 'How many fresh processes are timed.'),
    max_seconds: optionalKey(seconds(), 'The budget for the median time.'),
  }
  const workers = key(benchmarkFields.workers, 1, 'The number of processes to use.')
  const min_score = optionalKey(probability(), 'The lowest mutation score that is within budget.')
  const audit = {
    module: path(root),
    validation_mode: key(
      auditFields.validation_mode,
      'fast',
      'The validation_mode of the audit, as in [audit].',
    ),
    min_score,
  }
  const own = {
    scan: {
      module: path(root),
      max_examples: optionalKey(exampleCount(), 'The number of inputs for each export.'),
    },
    explore: { target: path(root), max_runs: explorerFields.max_runs, workers },
    mutate: {
      target: path(root),
      preset: key(benchmarkFields.preset, 'standard', 'Which mutants are tried.'),
      workers,
      test_filter: optionalKey(text('a pattern'), 'A pattern for the names of the tests to run.'),
      filter_equivalent: key(boolean(), true, 'Whether survivors are searched for a difference.'),
      min_score,
    },
    audit,
    audit_compare: {
      ...audit,
      compare_validation_mode: key(
        auditFields.validation_mode,
        'deep',
        'The validation_mode of the audit to compare with.',
      ),
      max_score_gap: optionalKey(
        probability(),
        'How far the score may fall behind that of compare_validation_mode.',
      ),
    },
  }
  return v.lazy((input) => {
    const kind = kinds.find((one) => one === Object(input).kind)
    // Until the kind is right, no other key can be called wrong.
    return kind ? table({ ...common, ...own[kind] }) : v.looseObject({ kind: common.kind }, 'needs a kind.')
  }) as Field<PerfCase>
}

/** Reads and checks a perf contract. Its paths count from its own folder, which is `root`. */
export function loadPerfContract(file: string): { root: string; cases: PerfCase[] } {
  const root = dirname(resolve(file))
  const cases = v.pipe(
    v.array(caseSchema(root), 'is a list: start each entry with [[cases]].'),
    v.nonEmpty(mustBe('at least one entry')),
    v.maxLength(MAX_CASES, `has more than ${MAX_CASES} entries.`),
    v.checkItems(
      ({ name }, index, all) => all.findIndex((one) => one.name === name) === index,
      'has the name of an earlier one.',
    ),
  )
  return { root, ...loadToml(file, table({ cases }, 'section')) }
}
