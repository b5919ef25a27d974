import type { Command } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'

/** `ordeal scan`. It stands apart from its group because `verify` parses saved arguments with it. */
export const SCAN: Command = {
  name: 'scan',
  summary: 'Call exported functions with arguments generated from their types, and report what breaks',
  operands: '[path-or-package[:name]...]',
  flags: {
    target: {
      value: 'NAME',
      arity: 'repeated',
      summary: 'Scan only the exports that match this name or pattern; may be repeated (default: all)',
    },
    'max-examples': {
      short: 'n',
      value: 'N',
      summary: 'The number of inputs for each export (default: 800)',
    },
    'time-limit': {
      short: 't',
      value: 'SECONDS',
      summary: 'Search for this long in all, giving the most time to exports whose coverage still grows',
    },
    'cpu-per-export': {
      value: 'SECONDS',
      summary: 'Search each export for this much processor time, instead of by -n or -t',
    },
    seed,
    workers,
    mode: {
      value: 'NAME',
      summary:
        'evidence reports every finding, and candidate leaves out weak and expected ones (default: evidence)',
    },
    'include-private': { summary: 'Also scan exports whose names start with an underscore' },
    'security-focus': {
      summary:
        'Treat string arguments as untrusted, and report those that reach a shell, a path, an import or eval',
    },
    'no-security-focus': { summary: 'Turn --security-focus off, even if ordeal.toml turns it on' },
    'no-guidance': {
      summary: 'Generate inputs from the types alone, without coverage or hints from the source',
    },
    'list-targets': { summary: 'List the exports that would be scanned, without calling them' },
    'report-file': { value: 'FILE', summary: 'Write a Markdown report to this file' },
    'write-regression': {
      value: '[FILE]',
      arity: 'optional',
      summary:
        'Add a failing test for each strong finding to this file (default: tests/ordeal-regressions.test.ts)',
    },
    'save-artifacts': {
      summary:
        'Write the regression tests, and save a report, a JSON bundle and an index in .ordeal/findings',
    },
    verbose: { short: 'v', summary: 'List every finding, including the weak candidates' },
    config,
    json,
  },
  load: () => import('../commands/scan.ts'),
}
