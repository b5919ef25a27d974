import type { CommandGroup, Flag } from '../command.ts'
import { config, json } from './common-flags.ts'

const asking: Record<string, Flag> = {
  model: { value: 'NAME', summary: 'The model (default: ORDEAL_LLM_MODEL, or claude-opus-4-7)' },
  effort: { value: 'LEVEL', summary: 'low, medium, high, xhigh or max (medium for the default model)' },
  timeout: { value: 'SECONDS', summary: 'How long to wait for an answer, retries included (default 180)' },
}

export const AGENTS: CommandGroup = {
  title: 'Models and coding agents',
  commands: [
    {
      name: 'explain',
      summary: 'Say why a saved failure happens',
      operands: '<id-or-file>',
      flags: {
        llm: { summary: "Also send the analysis and the relevant source to Anthropic's API" },
        'dry-run': { summary: 'Show all that --llm would send, and send nothing' },
        source: { value: 'FILE', arity: 'repeated', summary: 'Send this file too; may be repeated' },
        ...asking,
        config,
        json,
      },
      load: () => import('../commands/explain.ts'),
    },
    {
      name: 'hunt',
      summary: "Hunt for bugs in many packages, and check each report. It runs the packages' code",
      operands: '<manifest.json>',
      flags: {
        'no-agent': { summary: 'Hunt with ordeal scan alone, and no model' },
        agent: { value: 'JSON', summary: 'Another agent than Claude Code, as a list of arguments' },
        model: { value: 'NAME', summary: "The agent's model (default opus)" },
        'time-limit': {
          short: 't',
          value: 'SECONDS',
          summary: 'For each module (default 900, or 30 for a scan)',
        },
        'max-cost': { value: 'USD', summary: 'For each module (default 5)' },
        'max-total-cost': { value: 'USD', summary: 'For all modules, earlier runs included' },
        'max-workers': { value: 'N', summary: 'Packages at a time (default 1)' },
        shard: { value: 'I/N', summary: 'Take every Nth package, from the Ith' },
        'out-dir': { value: 'DIR', summary: 'The folder of results (default results)' },
        'retry-failures': { summary: 'Try again the modules that failed in an earlier run' },
        json,
      },
      load: () => import('../commands/hunt.ts'),
    },
    {
      name: 'score',
      summary: "Have a model score bug reports by a rubric. It sends them to Anthropic's API",
      operands: '[folder]',
      flags: {
        'csv-path': { value: 'FILE', summary: 'The sheet of scores (default scoring_results.csv)' },
        'retry-failures': { summary: 'Try again the reports that failed in an earlier run' },
        'max-workers': { value: 'N', summary: 'Requests at a time (default 4)' },
        ...asking,
        json,
      },
      load: () => import('../commands/score.ts'),
    },
    {
      name: 'catalog',
      summary: "List ordeal's commands, exports and config keys",
      operands: '[word...]',
      flags: { detail: { summary: 'Show flags, signatures, doc comments and defaults' }, json },
      load: () => import('../commands/catalog.ts'),
    },
    {
      name: 'skill',
      summary: 'Install a guide to ordeal, and a bug-hunting command, for a coding agent',
      flags: {
        'dry-run': { summary: 'Show the files that would be written, and write none' },
        force: { summary: 'Replace a file that you edited' },
        json,
      },
      load: () => import('../commands/skill.ts'),
    },
  ],
}
