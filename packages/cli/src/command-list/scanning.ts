import type { CommandGroup, Flag } from '../command.ts'
import { config, json, seed, workers } from './common-flags.ts'
import { FORMALIZE } from './formalize.ts'
import { SCAN } from './scan.ts'

const mining = (examples: number): Record<string, Flag> => ({
  'max-examples': { short: 'n', value: 'N', summary: `Inputs for each function (default ${examples})` },
  seed,
  config,
  json,
})

export const SCANNING: CommandGroup = {
  title: 'Finding bugs with no test written',
  commands: [
    SCAN,
    {
      name: 'verify',
      summary: 'Check whether a saved failure is fixed',
      operands: '<id-or-file>',
      flags: {
        index: { value: 'FILE', summary: 'The index (default .ordeal/findings/index.json)' },
        config,
        json,
      },
      load: () => import('../commands/verify.ts'),
    },
    {
      name: 'mine',
      summary: 'Find the properties that functions have, with counts and counterexamples',
      operands: '[path-or-package[:name]...]',
      flags: {
        ...mining(500),
        workers,
        'include-private': { summary: 'Also mine names that start with an underscore' },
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
      summary: 'Hold one function to a property or a contract',
      operands: '<file:name>',
      flags: {
        property: {
          short: 'p',
          value: 'NAME',
          arity: 'repeated',
          summary: 'A property, or a part of its name; may be repeated',
        },
        contract: { value: 'NAME', arity: 'repeated', summary: 'A built-in check or pack; may be repeated' },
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
          summary: 'Where both are programs: the signatures that give the inputs',
        },
        errors: { value: 'WHAT', summary: 'What two errors must share: any, type (default) or message' },
        corpus: { value: 'FILE', summary: 'Write the agreed cases as JSON lines' },
        'max-examples': { short: 'n', value: 'N', summary: 'Inputs for each function (default 2000)' },
        'include-private': { summary: 'Also compare names that start with an underscore' },
        seed,
        config,
        json,
      },
      load: () => import('../commands/diff.ts'),
    },
    FORMALIZE,
  ],
}
