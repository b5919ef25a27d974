import { CHAOS_FLAGS, type ChaosFlag } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import type { Rerun } from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import { encodePlan } from './plan-token.ts'
import type { Launch, ReplayPlan, WorkerSettings } from './settings.ts'

type Flags = Partial<Record<ChaosFlag['setting'], string | number | boolean>>

export { shellQuote } from '@ordeal/project'

const DEFAULT_BUGGIFY_PROB = 0.1

function spelled(flag: string, value: Flags[keyof Flags]): string[] {
  if (typeof value !== 'boolean') return [flag, String(value)]
  return [value ? flag : flag.replace('--', '--no-')]
}

/** Through the launcher, which needs no link. */
function command({ shell, args }: Launch, flags: Flags, filters: readonly string[]): string {
  const given = CHAOS_FLAGS.flatMap(({ flag, setting }) =>
    flags[setting] === undefined ? [] : spelled(flag, flags[setting]),
  )
  return ordealCommand(['vitest', 'run', ...filters, ...args, ...given], shell)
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

/** What a saved failure keeps in place of a command. With no plan, its file is repeated by the seed. */
export function rerunOf(settings: WorkerSettings, plan: ReplayPlan | undefined): Rerun {
  const { launch, engine, seed, buggifyProb, runs } = settings
  return {
    cwd: projectPath(engine.root, launch.cwd),
    args: launch.args,
    plan: plan ? encodePlan(plan) : { seed, buggifyProb, runs },
  }
}
