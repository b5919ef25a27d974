import { readText } from '@ordeal/files'
import { shippedFile } from '../shipped-file.ts'

/** What the skill says of a command. */
export interface CommandSummary {
  readonly name: string
  readonly summary: string
  readonly operands?: string
}

const SKILL_HEADER = `---
name: ordeal
description: Finds bugs in this project with ordeal, chaos and property testing for Vitest. Use it to test error handling, odd inputs, stateful code or races, to judge how good the tests are, or to replay and explain a failure that ordeal saved.
---

`

const HUNT_HEADER = `---
name: ordeal-hunt
description: Hunts for bugs in a file, a function, a package or the whole project, and writes a report with a failing test for each.
argument-hint: "[file, file:function or package]"
disable-model-invocation: true
---

Run each \`ordeal\` command through the project's package manager, as in \`npx ordeal scan src --json\`. Put test files where the project's Vitest finds them, and delete your drafts at the end.

`

/** The agent's instructions for hunting in a target. Claude Code fills in `$ARGUMENTS` by itself. */
export const huntInstructions = (target = '$ARGUMENTS'): string =>
  readText(shippedFile('skill/hunt.md')).replace('$ARGUMENTS', () => target)

/** The text of each skill, by the name of its folder. */
export function skillTexts(commands: readonly CommandSummary[]): Record<string, string> {
  const list = commands.map(
    ({ name, operands, summary }) => `- \`ordeal ${name}${operands ? ` ${operands}` : ''}\`: ${summary}.\n`,
  )
  return {
    ordeal: SKILL_HEADER + readText(shippedFile('skill/skill.md')) + ['\n', ...list].join(''),
    'ordeal-hunt': HUNT_HEADER + huntInstructions(),
  }
}
