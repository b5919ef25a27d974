import type { CommandGroup } from '../command.ts'
import { json, searching } from './common-flags.ts'

export const SETTING_UP: CommandGroup = {
  title: 'Set up and learn more',
  commands: [
    {
      name: 'link',
      summary: "Make the project's own vitest command accept --chaos and ordeal's other flags",
      flags: { undo: { summary: 'Restore the vitest command that the package manager installed' } },
      load: () => import('../commands/link.ts'),
    },
    {
      name: 'skill',
      summary: 'Install a guide to ordeal, and a bug-hunting command, for a coding agent',
      flags: {
        'dry-run': { summary: 'List the files that would be written, without writing them' },
        force: { summary: 'Replace an installed file even if you have edited it' },
        json,
      },
      load: () => import('../commands/skill.ts'),
    },
    {
      name: 'example',
      summary: 'List the examples that ship with ordeal, or run one',
      operands: 'list | run <id>',
      flags: { ...searching, json },
      load: () => import('../commands/example.ts'),
    },
    {
      name: 'catalog',
      summary: "List ordeal's commands, exports and config keys",
      operands: '[word...]',
      flags: { detail: { summary: 'Also show flags, signatures, doc comments and defaults' }, json },
      load: () => import('../commands/catalog.ts'),
    },
  ],
}
