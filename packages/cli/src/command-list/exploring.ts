import type { CommandGroup, Flag } from '../command.ts'
import { config, json, seed } from './common-flags.ts'

const generating: Record<string, Flag> = {
  'generate-tests': { value: 'FILE', summary: 'Write the failures as regression tests' },
  format: { value: 'NAME', summary: 'Of that file: vitest (default), script, or markdown (default for .md)' },
  force: { summary: 'Replace an output file that exists' },
}

export const EXPLORING: CommandGroup = {
  title: 'Searching and replaying',
  commands: [
    {
      name: 'explore',
      summary: 'Search machines and properties for failures, for longer than a test would',
      operands: '[file[:name]...]',
      flags: {
        'max-time': { value: 'SECONDS', summary: 'The time for each machine (default 60)' },
        'max-runs': { value: 'N', summary: 'The most runs for each machine, over all workers and shards' },
        seed,
        workers: {
          short: 'w',
          value: 'N',
          summary: 'Processes that search together; 0 is one for each core (default 1)',
        },
        'no-shrink': { summary: 'Keep failures as they were found' },
        shard: { value: 'I/N', summary: 'Do the Ith of N parts of the search' },
        merge: { summary: 'Search nothing, and merge the JSON reports that the arguments name' },
        verbose: { short: 'v', summary: 'Print progress every second, and coverage in full' },
        ...generating,
        config,
        json,
      },
      load: () => import('../commands/explore.ts'),
    },
    {
      name: 'replay',
      summary: 'Run saved failures again',
      operands: '<id-or-file...>',
      flags: {
        shrink: { summary: 'Make the failure minimal' },
        output: { short: 'o', value: 'FILE', summary: 'Save the trace as it replayed' },
        explain: { summary: "Find each step's role, and the smallest changes that pass" },
        ...generating,
        config,
        json,
      },
      load: () => import('../commands/replay.ts'),
    },
    {
      name: 'seeds',
      summary: 'List the saved failures',
      flags: {
        dir: { value: 'DIR', summary: 'Their folder (default: [report] corpus_dir)' },
        'prune-fixed': { summary: 'Replay the traces, and delete those that pass' },
        config,
        json,
      },
      load: () => import('../commands/seeds.ts'),
    },
  ],
}
