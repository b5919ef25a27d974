import type { CommandGroup } from '../command.ts'
import { config, json } from './common-flags.ts'

export const SETTING_UP: CommandGroup = {
  title: 'Setting up',
  commands: [
    {
      name: 'init',
      summary: 'Set a project up: the plugin, ordeal.toml, and starter tests for untested modules',
      operands: '[source]',
      flags: {
        'output-dir': { short: 'o', value: 'DIR', summary: 'Where starter tests go (default tests)' },
        'no-tests': { summary: 'Only set up: no starter tests and no scan' },
        'max-time': { value: 'SECONDS', summary: 'The time for starter tests and the scan (default 60)' },
        'dry-run': { summary: 'Show what would change. Nothing is imported or written' },
        ci: { summary: 'Write a GitHub Actions workflow with sharded chaos runs' },
        'ci-name': { value: 'NAME', summary: 'Its file name, without .yml (default ordeal)' },
        'install-skill': { summary: 'Install the skill for coding agents' },
        'close-gaps': { summary: 'Mutate the source, and write tests that kill the survivors' },
        config,
        json,
      },
      load: () => import('../commands/init.ts'),
    },
    {
      name: 'vitest',
      summary: "Run the project's Vitest, with --chaos and ordeal's other flags understood",
      operands: '[arguments]',
      flags: 'passed on',
      load: () => import('../commands/vitest.ts'),
    },
    {
      name: 'link',
      summary: "Make the project's own vitest command understand --chaos and ordeal's other flags",
      flags: { undo: { summary: 'Restore the vitest command that the package manager installed' } },
      load: () => import('../commands/link.ts'),
    },
  ],
}
