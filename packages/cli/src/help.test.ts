import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { COMMAND_GROUPS, COMMANDS } from './command-list/index.ts'
import { overview } from './help.ts'

const [, , ...groups] = overview(COMMAND_GROUPS)
  .split('\n\n')
  .map((block) => block.split('\n').map((line, index) => (index ? line.trim().split(' ')[0] : line)))

test('the help starts with the four commands that most users need, and then those for saved failures', () => {
  expect(groups.slice(0, 2)).toEqual([
    ['Start here:', 'init', 'vitest', 'scan', 'replay'],
    ['Work with saved failures:', 'verify', 'explain', 'seeds'],
  ])
})

test('the help lists each command once', () => {
  const files = readdirSync(new URL('commands', import.meta.url)).filter((file) => !file.includes('.test.'))
  const listed = groups.slice(0, -1).flatMap(([, ...names]) => names)
  expect(listed.sort()).toEqual(files.map((file) => file.replace('.ts', '')).sort())
})

test('a command that can ask a language model is marked as experimental, or the flag that asks is', () => {
  const isMarked = ({ summary }) => summary.endsWith('(experimental)')
  const marked = COMMANDS.filter(({ flags }) => flags !== 'passed on' && flags.model).map((command) =>
    isMarked(command)
      ? command.name
      : `${command.name} --${Object.entries(command.flags).find(([, flag]) => isMarked(flag))?.[0]}`,
  )
  expect(marked).toEqual(['explain --llm', 'formalize --agent', 'hunt', 'score'])
})
