import type { CommandGroup } from '../command.ts'
import { config, generating, json } from './common-flags.ts'
import { SCAN } from './scan.ts'

export const START_HERE: CommandGroup = {
  title: 'Start here',
  commands: [
    {
      name: 'init',
      summary: 'Add ordeal to a project, and write starter tests for its untested modules',
      operands: '[source]',
      flags: {
        'output-dir': {
          short: 'o',
          value: 'DIR',
          summary:
            'The folder for starter tests (default: tests or test, or beside each module if Vitest would miss them there)',
        },
        'no-tests': { summary: 'Set the project up without writing starter tests or scanning' },
        'max-time': {
          value: 'SECONDS',
          summary: 'The time limit for starter tests and the scan together (default: 60)',
        },
        'dry-run': { summary: 'Show what would change, without importing or writing anything' },
        ci: { summary: 'Write a GitHub Actions workflow that runs the tests with --chaos in four shards' },
        'ci-name': {
          value: 'NAME',
          summary: 'The file name of the --ci workflow, without .yml (default: ordeal)',
        },
        'install-skill': { summary: 'Also install the guide for coding agents, as ordeal skill does' },
        'close-gaps': {
          summary: 'Mutate the source with Stryker, and write tests for the mutants that survive',
        },
        config,
        json,
      },
      load: () => import('../commands/init.ts'),
    },
    {
      name: 'vitest',
      summary: "Run the project's Vitest. Add --chaos to inject faults into your tests",
      operands: '[arguments]',
      flags: 'passed on',
      load: () => import('../commands/vitest.ts'),
    },
    SCAN,
    {
      name: 'replay',
      summary: 'Run saved failures again',
      operands: '<id-or-file...>',
      flags: {
        shrink: { summary: 'Shrink the failure to the smallest case that still fails' },
        output: {
          short: 'o',
          value: 'FILE',
          summary: 'Save the replayed trace to this file, if it still fails',
        },
        explain: {
          summary: 'Show which steps the failure needs, and the smallest changes that make the run pass',
        },
        ...generating,
        config,
        json,
      },
      load: () => import('../commands/replay.ts'),
    },
  ],
}
