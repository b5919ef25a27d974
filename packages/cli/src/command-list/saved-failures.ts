import type { CommandGroup } from '../command.ts'
import { asking, config, json } from './common-flags.ts'

export const SAVED_FAILURES: CommandGroup = {
  title: 'Work with saved failures',
  commands: [
    {
      name: 'verify',
      summary: 'Check whether a saved failure is fixed',
      operands: '<id-or-file>',
      flags: {
        index: {
          value: 'FILE',
          summary:
            'The index of scan findings to read and record the verdict in (default: .ordeal/findings/index.json)',
        },
        config,
        json,
      },
      load: () => import('../commands/verify.ts'),
    },
    {
      name: 'explain',
      summary: 'Explain why a saved failure happens',
      operands: '<id-or-file>',
      flags: {
        llm: {
          summary:
            "Also ask a language model, which sends the analysis and the relevant source to Anthropic's API (experimental)",
        },
        'dry-run': { summary: 'Show everything that --llm would send, without sending it' },
        source: {
          value: 'FILE',
          arity: 'repeated',
          summary: 'Also send this file to the model; may be repeated',
        },
        ...asking,
        config,
        json,
      },
      load: () => import('../commands/explain.ts'),
    },
    {
      name: 'seeds',
      summary: 'List the saved failures',
      flags: {
        dir: {
          value: 'DIR',
          summary:
            'Use only the failures in this folder (default: [report] corpus_dir, listed with all other saved failures)',
        },
        'prune-fixed': { summary: "Replay the folder's saved traces, and delete those that are fixed" },
        config,
        json,
      },
      load: () => import('../commands/seeds.ts'),
    },
  ],
}
