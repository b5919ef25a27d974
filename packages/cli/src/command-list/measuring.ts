import type { CommandGroup } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'

export const MEASURING: CommandGroup = {
  title: 'Measure your tests',
  commands: [
    {
      name: 'mutate',
      summary: 'Make small changes to the code (mutants), and score the tests by how many they catch',
      operands: '<path[:name]...>',
      flags: {
        preset: {
          value: 'NAME',
          summary: 'The set of mutants to make: essential, standard or thorough (default: standard)',
        },
        threshold: {
          value: 'SHARE',
          summary: 'Exit with 1 if the score is below this number from 0 to 1 (default: no score fails)',
        },
        'generate-stubs': {
          value: 'PATH',
          summary:
            'Write tests that kill the surviving mutants, to a new test file for one module or to a folder',
        },
        'no-filter': {
          summary: 'Stop at the score, without searching for inputs on which a surviving mutant differs',
        },
        'equivalence-samples': {
          value: 'N',
          summary:
            'The number of inputs on which each surviving mutant is compared with the original (default: 2000)',
        },
        'test-filter': { value: 'PATTERN', summary: 'Run only the tests whose names match this pattern' },
        html: { value: 'FILE', summary: "Write Stryker's HTML report to this file" },
        workers: {
          short: 'w',
          value: 'N',
          summary: "The number of processes to use, or 0 for one per core (default: Stryker's own)",
        },
        seed: { value: 'N', summary: 'The seed for injected faults and generated inputs (default: 42)' },
        config,
        json,
      },
      load: () => import('../commands/mutate.ts'),
    },
    {
      name: 'audit',
      summary: 'Compare your tests with generated ones, and report what yours miss',
      operands: '[path...]',
      flags: {
        'test-dir': {
          short: 't',
          value: 'DIR',
          summary: 'Count only the tests in this folder (default: all that Vitest finds)',
        },
        'max-examples': {
          short: 'n',
          value: 'N',
          summary:
            'The maximum number of calls that the generated tests check for each function (default: 20)',
        },
        'validation-mode': {
          value: 'NAME',
          summary:
            'fast, or deep to also search for an input that exposes each mutant that the generated tests miss (default: fast)',
        },
        'no-mutation': { summary: 'Skip the mutation scores, which need Stryker and take most of the time' },
        'write-gaps': {
          value: 'DIR',
          summary: 'Write tests for surviving mutants and untested functions to this folder',
        },
        'include-exploratory-function-gaps': {
          summary: 'Report an export as a gap if tests reach it only through other code',
        },
        'require-direct-tests': { summary: 'Exit with 1 if any export is not called directly by a test' },
        'list-targets': { summary: 'List the exports that would be audited, without running anything' },
        'show-generated': { summary: 'Print the generated tests' },
        'save-generated': {
          value: 'PATH',
          summary: 'Save the generated tests, to a test file for one module or to a folder',
        },
        workers,
        seed,
        config,
        json,
      },
      load: () => import('../commands/audit.ts'),
    },
    {
      name: 'benchmark',
      summary: 'Time a search with more and more workers, time mutation, or check time budgets',
      operands: '[file[:name]]',
      flags: {
        'max-workers': {
          value: 'N',
          summary: 'The largest number of workers to try (default: one per core)',
        },
        time: { value: 'SECONDS', summary: 'How long to search with each number of workers (default: 10)' },
        metric: {
          value: 'NAME',
          summary: 'What to count per second: runs, or edges of coverage (default: runs)',
        },
        mutate: {
          value: 'TARGET',
          arity: 'repeated',
          summary: 'Time ordeal mutate on this target; may be repeated',
        },
        repeat: { value: 'N', summary: 'With --mutate, how many times each target is timed (default: 5)' },
        workers: {
          value: 'N',
          summary: 'With --mutate, the number of processes that mutation uses (default: 1)',
        },
        preset: {
          value: 'NAME',
          summary: 'With --mutate, the set of mutants: essential, standard or thorough (default: standard)',
        },
        'test-filter': {
          value: 'PATTERN',
          summary: 'With --mutate, run only the tests whose names match this pattern',
        },
        'no-filter-equivalent': {
          summary: 'With --mutate, skip the search for inputs on which a surviving mutant differs',
        },
        'perf-contract': {
          value: 'FILE',
          summary: 'Time the cases in this performance contract, a TOML file of time budgets',
        },
        tier: {
          value: 'NAME',
          summary: 'With --perf-contract, run only the pr or the nightly cases (default: all)',
        },
        check: { summary: 'With --perf-contract, exit with 1 if a case is over its budget' },
        'output-json': { value: 'FILE', summary: 'Also save the result to this file, as --json prints it' },
        config,
        json,
      },
      load: () => import('../commands/benchmark.ts'),
    },
  ],
}
