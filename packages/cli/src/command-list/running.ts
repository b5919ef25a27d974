import type { CommandGroup, Flag } from '../command.ts'
import { config, generating, json, searching, seed } from './common-flags.ts'

const suite: Record<string, Flag> = {
  module: {
    value: 'FILE',
    summary:
      'The module under test (default: the one beside the suite, such as math.ts for math.properties.ts)',
  },
  properties: { value: 'FILE', summary: 'The file whose default export is the suite of properties' },
}

export const RUNNING: CommandGroup = {
  title: 'Run your property tests and stateful tests',
  commands: [
    {
      name: 'explore',
      summary: 'Search state machines and properties for failures, for longer than a test would',
      operands: '[file[:name]...]',
      flags: {
        'max-time': {
          value: 'SECONDS',
          summary: 'The time limit for each machine or property (default: 60)',
        },
        'max-runs': {
          value: 'N',
          summary:
            'The maximum number of runs for each machine or property, over all workers and shards (default: no limit)',
        },
        seed,
        workers: {
          short: 'w',
          value: 'N',
          summary: 'The number of processes that search together, or 0 for one per core (default: 1)',
        },
        'no-shrink': { summary: 'Keep failures as they were found, without shrinking them' },
        shard: { value: 'I/N', summary: 'Split the search into N shards, and run shard I' },
        merge: {
          summary: "Merge the shards' JSON reports that are given as arguments, instead of searching",
        },
        verbose: { short: 'v', summary: 'Print progress every second, and the full coverage report' },
        ...generating,
        config,
        json,
      },
      load: () => import('../commands/explore.ts'),
    },
    {
      name: 'run',
      summary: "Check a module against a suite of properties, or run all of the project's suites",
      flags: { ...suite, ...searching, config, json },
      load: () => import('../commands/run.ts'),
    },
    {
      name: 'report',
      summary: 'Run suites and saved failures, and write the results as JSON, Markdown and HTML',
      flags: {
        'out-dir': {
          value: 'DIR',
          summary: 'The folder for the JSON, Markdown and HTML reports (default: .ordeal/report)',
        },
        ...suite,
        example: {
          value: 'ID',
          arity: 'repeated',
          summary: 'Run the built-in example with this id; may be repeated',
        },
        explore: {
          value: 'FILE',
          arity: 'repeated',
          summary: "Search this file's machines, properties and simulations; may be repeated",
        },
        scan: {
          value: 'PATH',
          arity: 'repeated',
          summary: 'Scan this file, folder or package; may be repeated',
        },
        trace: {
          value: 'FILE',
          arity: 'repeated',
          summary: 'Replay the saved failure that has this file or id; may be repeated',
        },
        ...searching,
        force: { summary: 'Replace existing files of the same names, even if they are not earlier reports' },
        config,
        json,
      },
      load: () => import('../commands/report.ts'),
    },
    {
      name: 'ui',
      summary: 'Serve the studio, a local page that runs tests and shows their failures',
      flags: {
        port: {
          value: 'N',
          summary: 'The port to listen on at 127.0.0.1, or 0 for any free port (default: 4173)',
        },
        open: { summary: 'Open the studio in the browser' },
        config,
      },
      load: () => import('../commands/ui.ts'),
    },
  ],
}
