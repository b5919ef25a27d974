import type { Command } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'

export const FORMALIZE: Command = {
  name: 'formalize',
  summary: 'Translate functions to Lean 4, test each translation, and prove theorems about it',
  operands: '<target...> | sample | show <function-or-theorem> | mark <theorem> | stats | export',
  flags: {
    out: { value: 'DIR', summary: 'The folder for the Lean project and its results (default: formal)' },
    inputs: {
      value: 'N',
      summary:
        'The number of distinct inputs on which each translation is tested, at least 200 (default: 500)',
    },
    'proof-time': {
      value: 'SECONDS',
      summary: 'The time limit for the automatic proof of each theorem (default: 20)',
    },
    'no-proofs': { summary: 'State the theorems without trying to prove them automatically' },
    'time-limit': {
      short: 't',
      value: 'SECONDS',
      summary: 'The time limit for each run of Lean other than an automatic proof (default: 120)',
    },
    workers: {
      ...workers,
      summary:
        'The number of functions to work on at a time, or 0 for one per core (default: one per core, up to 4)',
    },
    'include-private': { summary: 'Also translate exports whose names start with an underscore' },
    agent: {
      value: '[JSON]',
      arity: 'optional',
      summary:
        'Have a coding agent finish translations and proofs: Claude Code, or the command in this JSON list (experimental)',
    },
    model: { value: 'NAME', summary: 'The language model that the agent uses (default: opus)' },
    'agent-time': {
      value: 'SECONDS',
      summary: "The time limit for each of the agent's tasks (default: 600)",
    },
    'max-cost': { value: 'USD', summary: 'The most that the agent may spend on each task (default: 5)' },
    'max-total-cost': {
      value: 'USD',
      summary: 'The most that the agent may spend in this run (default: no limit)',
    },
    'retry-failures': { summary: 'Give the agent again the tasks that it failed in an earlier run' },
    count: {
      short: 'n',
      value: 'N',
      summary: 'With sample, the number of theorem statements to show (default: 20)',
    },
    verdict: {
      value: 'WORD',
      summary: 'With mark, your verdict on the theorem: correct, incorrect, trivial or unsure',
    },
    notes: { value: 'TEXT', summary: 'With mark, the reason for your verdict' },
    output: {
      short: 'o',
      value: 'FILE',
      summary: 'With export, the file to write (default: corpus.jsonl in the --out folder)',
    },
    all: {
      summary:
        'With export, also write unfinished or outdated records, and theorems marked incorrect or trivial',
    },
    seed,
    config,
    json,
  },
  load: () => import('../commands/formalize.ts'),
}
