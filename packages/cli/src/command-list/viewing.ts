import type { CommandGroup, Flag } from '../command.ts'
import { config, json, seed } from './common-flags.ts'

const suite: Record<string, Flag> = {
  module: { value: 'FILE', summary: 'The module under test (default: math.ts for math.properties.ts)' },
  properties: { value: 'FILE', summary: 'The file whose default export is the suite' },
}

const searching: Record<string, Flag> = {
  case: { value: 'ID', summary: 'Only this property' },
  seed,
  runs: { value: 'N', summary: 'Inputs for each property (default 200)' },
  path: { value: 'PATH', summary: 'Replay the one counterexample that a failure gave this path' },
}

export const VIEWING: CommandGroup = {
  title: 'Suites and reports',
  commands: [
    {
      name: 'run',
      summary: "Hold a module to a suite of properties, or run all of the project's suites",
      flags: { ...suite, ...searching, config, json },
      load: () => import('../commands/run.ts'),
    },
    {
      name: 'report',
      summary: 'Run suites and saved failures, and write the results as JSON, Markdown and HTML',
      flags: {
        'out-dir': { value: 'DIR', summary: 'The folder for the three files (default .ordeal/report)' },
        ...suite,
        example: { value: 'ID', arity: 'repeated', summary: 'Run this example; may be repeated' },
        explore: {
          value: 'FILE',
          arity: 'repeated',
          summary: "Search this file's machines and simulations; may be repeated",
        },
        scan: {
          value: 'PATH',
          arity: 'repeated',
          summary: 'Scan this file, folder or package; may be repeated',
        },
        trace: {
          value: 'FILE',
          arity: 'repeated',
          summary: 'Replay the failure with this file or id; may be repeated',
        },
        ...searching,
        force: { summary: 'Replace files that are no earlier report' },
        config,
        json,
      },
      load: () => import('../commands/report.ts'),
    },
    {
      name: 'example',
      summary: 'List the examples that ship with ordeal, or run one',
      operands: 'list | run <id>',
      flags: { ...searching, json },
      load: () => import('../commands/example.ts'),
    },
    {
      name: 'ui',
      summary: 'Serve the studio, a local page that runs tests and shows their failures',
      flags: {
        port: { value: 'N', summary: 'The port on 127.0.0.1; 0 is any free one (default 4173)' },
        open: { summary: 'Open it in the browser' },
        config,
      },
      load: () => import('../commands/ui.ts'),
    },
  ],
}
