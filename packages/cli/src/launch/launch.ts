import { pathToFileURL } from 'node:url'
import { CHAOS_FLAGS } from '@ordeal/config'
import { exitWith } from '../exit.ts'
import { chaosFlagsHelp } from '../help.ts'
import { requirePlugin } from './require-plugin.ts'
import { takeFlags } from './take-flags.ts'

/** Moves ordeal's flags into variables and runs Vitest's command line in this process. */
export async function launch(script: string, args: string[]): Promise<void> {
  const { env, rest } = takeFlags(args)
  Object.assign(process.env, env)
  const asks = (...flags: string[]): boolean => flags.some((flag) => rest.includes(flag))
  const wantsChaos = CHAOS_FLAGS.some(
    ({ variable, value }) => variable in env && (value || env[variable] !== '0'),
  )
  if (wantsChaos && !asks('--help', '-h', '--version', '-v')) requirePlugin()
  process.argv.splice(1, Infinity, script, ...rest)
  await import(pathToFileURL(script).href)
  if (asks('--help', '-h')) console.log(`\n${chaosFlagsHelp()}`)
}

/** What a linked `vitest` command calls. Links outlive updates of ordeal, so this signature stays. */
export function launchLinked(script: string): Promise<void> {
  return exitWith(async () => {
    await launch(script, process.argv.slice(2))
    return undefined
  })
}
