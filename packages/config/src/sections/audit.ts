import * as v from 'valibot'
import {
  boolean,
  type Field,
  integer,
  key,
  list,
  oneOf,
  optionalKey,
  outputFolder,
  outputPath,
  path,
  probability,
  table,
} from '../fields.ts'
import { explorerFields } from './explorer.ts'
import { type ObjectsConfig, objectsSection } from './objects.ts'

/** `[audit]`: the defaults of `ordeal audit`. */
export interface AuditConfig {
  /** Files, folders or globs, for when the command names none. */
  modules: string[]
  /** Only the tests below this folder count. Left out, all that Vitest finds do. */
  test_dir?: string
  /** The most calls that the generated tests pin for each function. */
  max_examples: number
  /** The processes that generate tests and try mutants. 0 is one for each core. */
  workers: number
  /** With `deep`, each mutant that the generated tests miss gets a search of its own. */
  validation_mode: 'fast' | 'deep'
  /** The least share of a module's exports that must be callable. */
  min_fixture_completeness: number
  show_generated: boolean
  /** A test file for one module, or a folder for several. */
  save_generated?: string
  write_gaps_dir?: string
  /** Whether a function that tests only reach through others counts as a gap. */
  include_exploratory_function_gaps: boolean
  require_direct_tests: boolean
  /** As `[[objects]]`, for audits alone. */
  targets: ObjectsConfig[]
}

/** What each setting allows, whether it comes from the file or a flag. */
export const auditFields = {
  max_examples: integer(1, 1000),
  workers: explorerFields.workers,
  validation_mode: oneOf('fast', 'deep'),
}

/** The schema of `[audit]`. */
export const auditSection = (root: string): Field<AuditConfig> =>
  table({
    modules: key(
      list(path(root), 'paths'),
      [],
      'The files, folders or globs to audit when the command names none. If empty, ordeal looks for the source as ordeal init does.',
    ),
    test_dir: optionalKey(
      path(root),
      'The folder whose tests are counted. By default, all tests that Vitest finds are counted.',
    ),
    max_examples: key(
      auditFields.max_examples,
      20,
      'The maximum number of calls that the generated tests check for each function. A method gets a third as many.',
    ),
    workers: key(
      auditFields.workers,
      1,
      'The number of processes that generate tests and try mutants, or 0 for one per core.',
    ),
    validation_mode: key(
      auditFields.validation_mode,
      'fast',
      'With "deep", each mutant that the generated tests miss is also compared with the original, and counts as caught if an input tells them apart.',
    ),
    min_fixture_completeness: key(
      probability(),
      0,
      "The share of a module's exports, from 0 to 1, that ordeal must be able to call. Below it, the figures for the generated tests are reported as FAILED.",
    ),
    show_generated: key(boolean(), false, 'Whether the generated tests are printed.'),
    save_generated: optionalKey(
      outputPath(root),
      'Where the generated tests are saved: a test file for one module, or a folder for several. By default, they are not saved.',
    ),
    write_gaps_dir: optionalKey(
      outputFolder(root),
      'The folder in which tests for surviving mutants and untested functions are written. By default, none are written.',
    ),
    include_exploratory_function_gaps: key(
      boolean(),
      false,
      'Whether an export counts as a gap if tests reach it only through other code.',
    ),
    require_direct_tests: key(
      boolean(),
      false,
      'Whether the audit exits with 1 if any export is not called directly by a test.',
    ),
    targets: v.optional(
      v.array(objectsSection(root), 'is a list: start each entry with [[audit.targets]].'),
      [],
    ),
  })
