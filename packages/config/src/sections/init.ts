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
    target: optionalKey(
      path(root),
      "The project's source, as a file, a folder or a glob. By default, it is src, lib or source, or else the folder of the entry points in package.json.",
    ),
    output_dir: optionalKey(
      outputFolder(root),
      'The folder for starter tests, inside the project. By default, it is tests or test, or they go beside their modules if Vitest would miss them there.',
    ),
    tests: key(boolean(), true, 'Whether untested modules get starter tests and a short scan.'),
    max_time: key(
      initFields.max_time,
      60,
      'The time limit, in seconds, for starter tests and the scan together.',
    ),
    ci: key(
      boolean(),
      false,
      'Whether ordeal init writes a GitHub Actions workflow that runs the tests with --chaos.',
    ),
    ci_name: key(initFields.ci_name, 'ordeal', 'The file name of the GitHub Actions workflow, without .yml.'),
    install_skill: key(
      boolean(),
      false,
      'Whether ordeal init also installs the guide for coding agents, as ordeal skill does.',
    ),
    close_gaps: key(
      boolean(),
      false,
      'Whether ordeal init mutates the source with Stryker, and writes tests for the mutants that survive.',
    ),
    gap_output_dir: optionalKey(
      outputFolder(root),
      'The folder for the tests that close_gaps writes, inside the project. By default, they go with the starter tests.',
    ),
    mutation_preset: key(
      initFields.mutation_preset,
      'essential',
      'The set of mutants that close_gaps tries.',
    ),
    scan_max_examples: key(
      exampleCount(),
      10,
      'The number of inputs for each export in the scan that ends ordeal init.',
    ),
  })
