import type { CommandGroup, Flag } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'
import { FORMALIZE } from './formalize.ts'

const maxExamples = (examples: number): Flag => ({
  short: 'n',
  value: 'N',
  summary: `The number of inputs for each function (default: ${examples})`,
})

const mining = (examples: number): Record<string, Flag> => ({
  'max-examples': maxExamples(examples),
  seed,
  config,
  json,
})

export const FUNCTIONS: CommandGroup = {
  title: 'Check functions without writing tests',
  commands: [
    {
      name: 'mine',
      summary: 'Find which properties functions have, and show counterexamples to the others',
      operands: '[path-or-package[:name]...]',
      flags: {
        ...mining(500),
        workers,
        'include-private': { summary: 'Also mine exports whose names start with an underscore' },
      },
      load: () => import('../commands/mine.ts'),
    },
    {
      name: 'mine-pair',
      summary: 'Find whether two functions undo each other, commute or agree',
      operands: '<file:name> <file:name>',
      flags: mining(200),
      load: () => import('../commands/mine-pair.ts'),
    },
    {
      name: 'check',
      summary: 'Check that one function has a property or keeps a contract',
      operands: '<file:name>',
      flags: {
        property: {
          short: 'p',
          value: 'NAME',
          arity: 'repeated',
          summary: 'The property to check, by its name or a part of it; may be repeated',
        },
        contract: {
          value: 'NAME',
          arity: 'repeated',
          summary: 'The built-in contract check, or pack of checks, to run; may be repeated',
        },
        ...mining(200),
      },
      load: () => import('../commands/check.ts'),
    },
    {
      name: 'diff',
      summary: 'Give two implementations the same inputs, and find where they disagree',
      operands: '<path-or-package[:name] | run:command> <path-or-package[:name] | run:command>',
      flags: {
        types: {
          value: 'FILE[:NAME]',
          summary: 'The TypeScript signatures to generate inputs from, when both sides are run: commands',
        },
        errors: {
          value: 'WHAT',
          summary:
            'What two errors must share to agree: any for nothing, type, or message for both (default: type)',
        },
        corpus: {
          value: 'FILE',
          summary: 'Write the cases on which both sides agree to this file, as JSON lines',
        },
        'max-examples': maxExamples(2000),
        'include-private': { summary: 'Also compare exports whose names start with an underscore' },
        seed,
        config,
        json,
      },
      load: () => import('../commands/diff.ts'),
    },
    FORMALIZE,
  ],
}
