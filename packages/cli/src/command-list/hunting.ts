import type { CommandGroup } from '../command.ts'
import { asking, json } from './common-flags.ts'

export const HUNTING: CommandGroup = {
  title: 'Hunt for bugs with a language model',
  commands: [
    {
      name: 'hunt',
      summary:
        "Have a coding agent look for bugs in many packages. This runs the packages' code (experimental)",
      operands: '<manifest.json>',
      flags: {
        'no-agent': { summary: 'Hunt with ordeal scan alone, without a language model' },
        agent: {
          value: 'JSON',
          summary: 'The command that starts the agent, as a JSON list of arguments (default: Claude Code)',
        },
        model: { value: 'NAME', summary: 'The language model that the agent uses (default: opus)' },
        'time-limit': {
          short: 't',
          value: 'SECONDS',
          summary: 'The time limit for each module (default: 900, or 30 with --no-agent)',
        },
        'max-cost': {
          value: 'USD',
          summary: 'The most that the agent may spend on each module (default: 5)',
        },
        'max-total-cost': {
          value: 'USD',
          summary:
            'The most that the agent may spend on all modules, including earlier runs (default: no limit)',
        },
        'max-workers': { value: 'N', summary: 'The number of packages to hunt in at a time (default: 1)' },
        shard: { value: 'I/N', summary: 'Hunt in every Nth package only, starting with the Ith' },
        'out-dir': { value: 'DIR', summary: 'The folder for the results (default: results)' },
        'retry-failures': {
          summary: 'Retry the modules that did not install, timed out or crashed in an earlier run',
        },
        json,
      },
      load: () => import('../commands/hunt.ts'),
    },
    {
      name: 'score',
      summary: "Have a language model score bug reports. This sends them to Anthropic's API (experimental)",
      operands: '[folder]',
      flags: {
        'csv-path': {
          value: 'FILE',
          summary: 'The CSV file that holds the scores (default: scoring_results.csv)',
        },
        'retry-failures': { summary: 'Retry the reports that could not be scored in an earlier run' },
        'max-workers': { value: 'N', summary: 'The number of requests to send at a time (default: 4)' },
        ...asking,
        json,
      },
      load: () => import('../commands/score.ts'),
    },
  ],
}
