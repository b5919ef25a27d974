import { CHAOS_FLAGS } from '@ordeal/config'
import type { Command, CommandGroup } from './command.ts'

/** Rows of a name and its meaning, with the meanings aligned. */
export function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

const spelled = (flag: string, value: string | undefined): string => (value ? `${flag} ${value}` : flag)

/** The text of `ordeal --help`. */
export function overview(groups: readonly CommandGroup[]): string {
  return [
    'ordeal: chaos testing for Vitest',
    'Usage: ordeal <command> [flags]',
    ...groups.map(
      ({ title, commands }) => `${title}:\n${columns(commands.map(({ name, summary }) => [name, summary]))}`,
    ),
    `Flags:\n${columns([
      ['-h, --help', "Show this help. After a command, show that command's flags"],
      ['-v, --version', "Show ordeal's version"],
    ])}`,
  ].join('\n\n')
}

/** The text of `ordeal <command> --help`. */
export function commandHelp({ name, summary, operands, flags }: Command): string {
  const usage = `Usage: ${spelled(`ordeal ${name}`, operands)}`
  if (flags === 'passed on') return [usage, summary, chaosFlagsHelp()].join('\n\n')
  const rows = Object.entries(flags).map(([flag, about]): [string, string] => [
    spelled(`${about.short ? `-${about.short}, ` : ''}--${flag}`, about.value),
    about.summary,
  ])
  return [`${usage} [flags]`, summary, `Flags:\n${columns(rows)}`].join('\n\n')
}

/** What follows Vitest's own help. */
export function chaosFlagsHelp(): string {
  return `Options of ordeal:\n${columns(CHAOS_FLAGS.map(({ flag, value, summary }) => [spelled(flag, value), summary]))}`
}
