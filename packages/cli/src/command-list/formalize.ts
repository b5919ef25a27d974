import type { Command } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'

export const FORMALIZE: Command = {
  name: 'formalize',
  summary: 'Translate functions to Lean 4, check the models against them, and prove theorems of the models',
  operands: '<target...> | sample | show <function-or-theorem> | mark <theorem> | stats | export',
  flags: {
    out: { value: 'DIR', summary: 'The Lake project and its results (default formal)' },
    inputs: { value: 'N', summary: 'Distinct inputs for each check, at least 200 (default 500)' },
    'proof-time': { value: 'SECONDS', summary: 'For the automatic proof of each theorem (default 20)' },
    'no-proofs': { summary: 'State the theorems, and try no automatic proof' },
    'time-limit': { short: 't', value: 'SECONDS', summary: 'For each other run of Lean (default 120)' },
    workers: { ...workers, summary: 'Functions at a time; 0 is one for each core (default: up to 4)' },
    'include-private': { summary: 'Also take names that start with an underscore' },
    agent: {
      value: '[JSON]',
      arity: 'optional',
      summary: 'Give holes and open proofs to Claude Code, or to this list of arguments',
    },
    model: { value: 'NAME', summary: "The agent's model (default opus)" },
    'agent-time': { value: 'SECONDS', summary: "For each of the agent's tasks (default 600)" },
    'max-cost': { value: 'USD', summary: "For each of the agent's tasks (default 5)" },
    'max-total-cost': { value: 'USD', summary: "For all of the agent's tasks in this run" },
    'retry-failures': { summary: 'Ask the agent again where it failed in an earlier run' },
    count: { short: 'n', value: 'N', summary: 'With sample: how many statements (default 20)' },
    verdict: { value: 'WORD', summary: 'With mark: correct, incorrect, trivial or unsure' },
    notes: { value: 'TEXT', summary: 'With mark: why' },
    output: { short: 'o', value: 'FILE', summary: 'With export: the corpus (default corpus.jsonl in --out)' },
    all: { summary: 'With export: also the records that are not clean' },
    seed,
    config,
    json,
  },
  load: () => import('../commands/formalize.ts'),
}
