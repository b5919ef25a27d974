import type { Command } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'

/** `ordeal scan`. It stands apart from its group because `verify` parses saved arguments with it. */
export const SCAN: Command = {
  name: 'scan',
  summary: 'Call exported functions with arguments made from their types, and report what breaks',
  operands: '[path-or-package[:name]...]',
  flags: {
    target: {
      value: 'NAME',
      arity: 'repeated',
      summary: 'Scan only this export or pattern; may be repeated',
    },
    'max-examples': { short: 'n', value: 'N', summary: 'Inputs for each export (default 800)' },
    'time-limit': {
      short: 't',
      value: 'SECONDS',
      summary: 'Search for this long, most where coverage still grows',
    },
    'cpu-per-export': { value: 'SECONDS', summary: 'Search each export for this much processor time' },
    seed,
    workers,
    mode: {
      value: 'NAME',
      summary: 'evidence (default) reports every finding; candidate only the strong ones',
    },
    'include-private': { summary: 'Also scan names that start with an underscore' },
    'security-focus': {
      summary: 'Take text to be untrusted, and follow it to shells, paths, imports and code',
    },
    'no-security-focus': { summary: 'Do not, whatever ordeal.toml says' },
    'no-guidance': { summary: 'Generate from the types alone' },
    'list-targets': { summary: 'List what would be scanned, and run none of it' },
    'report-file': { value: 'FILE', summary: 'Write a Markdown report' },
    'write-regression': {
      value: '[FILE]',
      arity: 'optional',
      summary: 'Add a failing test for each strong finding (default tests/ordeal-regressions.test.ts)',
    },
    'save-artifacts': { summary: 'Write the tests, and a report, bundle and index in .ordeal/findings' },
    verbose: { short: 'v', summary: 'List the weak candidates too' },
    config,
    json,
  },
  load: () => import('../commands/scan.ts'),
}
