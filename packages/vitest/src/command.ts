import { CHAOS_FLAGS, type ChaosFlag } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { encodePlan } from './plan-token.ts'
import type { Launch, ReplayPlan, WorkerSettings } from './settings.ts'

type Flags = Partial<Record<ChaosFlag['setting'], string | number | boolean>>

const DEFAULT_BUGGIFY_PROB = 0.1
const CARRIED_OVER =
  /^(-[cr]|--(config|configLoader|root|dir|mode|environment|globals|dom|pool|(test|hook)(T|-t)imeout))(=|$)/
const SWITCHES = ['--globals', '--dom']

/** Notes how this process was started. */
export function currentLaunch(): Launch {
  const { argv, env } = process
  const args = argv.flatMap((word, index) => {
    if (!CARRIED_OVER.test(word)) return []
    return word.includes('=') || SWITCHES.includes(word) ? word : argv.slice(index, index + 2)
  })
  const flagged = CHAOS_FLAGS.filter(({ variable }) => env[variable]?.trim()).map(({ setting }) => setting)
  return { launcher: env.ORDEAL_LAUNCHER || undefined, args, cwd: process.cwd(), flagged }
}

/** Makes a word stay one word, and stay text, in the shell of this system. */
export function shellQuote(word: string): string {
  if (/^[\p{L}\p{N}_./:=@+-]+$/u.test(word)) return word
  return `'${word.replaceAll("'", process.platform === 'win32' ? "''" : "'\\''")}'`
}

function spelled(flag: string, value: Flags[keyof Flags]): string {
  if (typeof value !== 'boolean') return `${flag} ${value}`
  return value ? flag : flag.replace('--', '--no-')
}

function command({ launcher, args }: Launch, flags: Flags, filters: readonly string[]): string {
  const given = CHAOS_FLAGS.flatMap((flag) =>
    flags[flag.setting] === undefined ? [] : { ...flag, value: flags[flag.setting] },
  )
  const run = ['run', ...args, ...filters].map(shellQuote)
  if (launcher) return [launcher, ...run, ...given.map(({ flag, value }) => spelled(flag, value))].join(' ')
  const variables = given.map(({ variable, value }) => {
    const text = typeof value === 'boolean' ? Number(value) : value
    return process.platform === 'win32' ? `$env:${variable}='${text}';` : `${variable}=${text}`
  })
  return [...variables, 'vitest', ...run].join(' ')
}

/** The command that repeats a run by its seed, narrowed by Vitest's own `filters`. */
export function seedCommand(settings: WorkerSettings, filters: readonly string[] = []): string {
  const { chaos, seed, buggifyProb, runs, io } = settings
  const { flagged } = settings.launch
  const flags: Flags = {
    chaos: chaos || undefined,
    io: flagged.includes('io') ? io.enabled : undefined,
    seed,
    buggifyProb:
      buggifyProb === DEFAULT_BUGGIFY_PROB && !flagged.includes('buggifyProb') ? undefined : buggifyProb,
    runs: runs === 1 && !flagged.includes('runs') ? undefined : runs,
  }
  return command(settings.launch, flags, filters)
}

/** A test file as a filter for Vitest. */
export function fileFilter(launch: Launch, file: string): string {
  const path = projectPath(launch.cwd, file)
  return path.startsWith('-') ? `./${path}` : path
}

/** The command that replays a plan. It runs the whole file, in case the test needs those before it. */
export function planCommand(launch: Launch, file: string, plan: ReplayPlan): string {
  return command(launch, { plan: encodePlan(plan) }, [fileFilter(launch, file)])
}
