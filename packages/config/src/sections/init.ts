import * as v from 'valibot'
import {
  boolean,
  type Field,
  key,
  mustBe,
  oneOf,
  optionalKey,
  outputFolder,
  path,
  seconds,
  table,
  text,
} from '../fields.ts'
import { exampleCount } from './scan.ts'

/** `[init]`: the defaults of `ordeal init`. */
export interface InitConfig {
  /** The source: a file, a folder or a glob. Left out, it is looked for. */
  target?: string
  /** Where starter tests go. Left out, a place that the project's Vitest looks in. */
  output_dir?: string
  /** Whether untested modules get starter tests and a short scan. */
  tests: boolean
  /** The seconds that those may take. */
  max_time: number
  ci: boolean
  /** The workflow's file name, without `.yml`. */
  ci_name: string
  install_skill: boolean
  close_gaps: boolean
  /** Where the tests of `close_gaps` go. Left out, beside the starter tests. */
  gap_output_dir?: string
  mutation_preset: 'essential' | 'standard' | 'thorough'
  /** How many inputs each function gets in the closing scan. */
  scan_max_examples: number
}

/** What each setting allows, whether it comes from the file or a flag. */
export const initFields = {
  ci_name: v.pipe(
    text('a name'),
    v.regex(/^\w[\w.-]{0,99}$/, mustBe('a file name of letters, digits, dots and dashes')),
  ) as Field<string>,
  max_time: seconds(),
  mutation_preset: oneOf('essential', 'standard', 'thorough'),
}

/** The schema of `[init]`. */
export const initSection = (root: string): Field<InitConfig> =>
  table({
    target: optionalKey(path(root), 'The source: a file, a folder or a glob.'),
    output_dir: optionalKey(outputFolder(root), 'The folder for starter tests, inside the project.'),
    tests: key(boolean(), true, 'Whether untested modules get starter tests and a short scan.'),
    max_time: key(initFields.max_time, 60, 'The seconds that starter tests and the scan may take.'),
    ci: key(boolean(), false, 'Whether a GitHub Actions workflow is written.'),
    ci_name: key(initFields.ci_name, 'ordeal', "The workflow's file name, without .yml."),
    install_skill: key(boolean(), false, 'Whether the skill for coding agents is installed.'),
    close_gaps: key(boolean(), false, 'Whether tests are written for the mutants that survive.'),
    gap_output_dir: optionalKey(outputFolder(root), 'The folder for those tests, inside the project.'),
    mutation_preset: key(initFields.mutation_preset, 'essential', 'The mutants that close_gaps tries.'),
    scan_max_examples: key(exampleCount(), 10, 'How many inputs each function gets in the closing scan.'),
  })
