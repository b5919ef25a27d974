// Flags that mean the same in several commands.
import type { Flag } from '../command.ts'

export const config: Flag = {
  short: 'c',
  value: 'FILE',
  summary: 'The config file to read (default: ordeal.toml)',
}
export const json: Flag = {
  summary: 'Print the result as one JSON object, and nothing else, on standard output',
}
export const seed: Flag = { value: 'N', summary: 'The seed for random choices (default: 42)' }
export const workers: Flag = {
  short: 'w',
  value: 'N',
  summary: 'The number of processes to use, or 0 for one per core (default: 1)',
}

/** The flags of the commands that write failures as regression tests. */
export const generating: Record<string, Flag> = {
  'generate-tests': { value: 'FILE', summary: 'Write the failures to this file as regression tests' },
  format: {
    value: 'NAME',
    summary:
      'The format of the --generate-tests file: vitest, script or markdown (default: markdown for .md, else vitest)',
  },
  force: { summary: 'Replace an output file that already exists' },
}

/** The flags of the commands that ask a language model through Anthropic's API. */
export const asking: Record<string, Flag> = {
  model: {
    value: 'NAME',
    summary: 'The language model to ask (default: ORDEAL_LLM_MODEL, or claude-opus-4-7)',
  },
  effort: {
    value: 'LEVEL',
    summary:
      "The model's reasoning effort: low, medium, high, xhigh or max (default: medium for the default model)",
  },
  timeout: { value: 'SECONDS', summary: 'How long to wait for an answer, including retries (default: 180)' },
}

/** The flags of the commands that run a suite of properties. */
export const searching: Record<string, Flag> = {
  case: { value: 'ID', summary: 'Run only the property with this id' },
  seed,
  runs: { value: 'N', summary: 'The number of inputs for each property (default: 200)' },
  path: {
    value: 'PATH',
    summary: 'Replay one counterexample without a search, given the path that its failure printed',
  },
}
