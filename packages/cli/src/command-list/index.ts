import type { Command, CommandGroup } from '../command.ts'
import { FUNCTIONS } from './functions.ts'
import { HUNTING } from './hunting.ts'
import { MEASURING } from './measuring.ts'
import { RUNNING } from './running.ts'
import { SAVED_FAILURES } from './saved-failures.ts'
import { SETTING_UP } from './setting-up.ts'
import { START_HERE } from './start-here.ts'

/** The commands by what they are for, in the order of the help text. */
export const COMMAND_GROUPS: readonly CommandGroup[] = [
  START_HERE,
  SAVED_FAILURES,
  FUNCTIONS,
  RUNNING,
  MEASURING,
  SETTING_UP,
  HUNTING,
]

/** Every command. */
export const COMMANDS: readonly Command[] = COMMAND_GROUPS.flatMap(({ commands }) => commands)
