import { createRequire } from 'node:module'
import { join } from 'node:path'
import { addTests, findStryker, type Watching } from '@ordeal/audit'
import { pathFrom } from '@ordeal/files'
import {
  findProject,
  findShell,
  installCommand,
  linkSteps,
  namedConfig,
  ordealCommand,
  PEER_VERSIONS,
  packageManager,
  pluginStep,
  REPEATS,
  type SetupStep,
  tomlStep,
  workflowStep,
} from '@ordeal/project'
import type { Command, Invocation } from '../command.ts'
import { initSettings } from '../init/init-settings.ts'
import { skillSteps } from '../init/skill-steps.ts'
import { StepLog } from '../init/step-log.ts'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'

const PROGRESS_EVERY_MS = 10_000

const SHIPPING = `If your application code imports 'ordeal' and ships unbundled, list ordeal, or the small
@ordeal/runtime, under "dependencies". If you bundle it, the stripOrdeal() plugin removes the calls.`

function resolves(name: string, from: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(`${name}/package.json`))
  } catch {
    return false
  }
}

function installSteps(project: string): SetupStep[] {
  const file = join(project, 'package.json')
  const missing = ['ordeal', 'vitest'].filter((name) => !resolves(name, file))
  const command = installCommand(
    project,
    missing.map((name) => ({ name, version: PEER_VERSIONS[name] })),
  )
  return missing.length > 0
    ? [{ kind: 'by hand', file, what: `run "${command}", then ordeal init again` }]
    : []
}

/** The first run under chaos, from the project's folder and with the config that has the plugin. */
function firstRun(project: string): string {
  const config = namedConfig(project)
  const shell = findShell(project, { INIT_CWD: process.cwd(), ...process.env })
  return ordealCommand(
    ['vitest', 'run', '--chaos', ...(config ? ['--config', pathFrom(project, config)] : [])],
    shell,
  )
}

async function answer(
  invocation: Invocation,
  commands: readonly Command[],
  watching: Watching,
): Promise<Answer> {
  const project = findProject(process.cwd())
  const manager = packageManager(project)
  const log = new StepLog(invocation.flags['dry-run'] === true)
  const settings = initSettings(invocation, project)
  if (settings.close_gaps) findStryker(project)
  const installs = installSteps(project)
  const toml = tomlStep(project)
  log.take([
    pluginStep(project),
    toml,
    ...linkSteps(project, manager),
    ...(settings.ci ? [workflowStep(project, manager, settings.ci_name)] : []),
    ...(settings.install_skill ? skillSteps(project, commands) : []),
    ...installs,
  ])
  const repeats = toml.kind === 'change' ? REPEATS : undefined
  // The set-up is told of at once. What follows takes longer, and Ctrl-C loses none of it.
  const canRun = log.isDryRun || installs.length === 0
  const waits = canRun && !log.isDryRun && settings.tests && settings.scan
  const ahead =
    waits &&
    `The set-up is done. Starter tests take up to ${settings.max_time} s more. Press Ctrl-C to skip them.`
  if (!invocation.flags.json) console.log(`${[log.news(), repeats, ahead].filter(Boolean).join('\n\n')}\n`)
  const { failure, notes = [], findings } = canRun ? await addTests(settings, log, watching) : {}
  const { artifacts } = log
  const changes =
    artifacts.length > 0 ? `${counted(artifacts.length, 'file')} written.` : 'Nothing was changed.'
  const { aborted } = watching.signal
  return {
    status: aborted ? 'error' : failure === undefined ? 'passed' : 'failed',
    target: settings.target ?? '.',
    summary: aborted ? `Interrupted. ${changes}` : (failure ?? changes),
    recommendedAction:
      log.isDryRun || aborted || failure !== undefined ? undefined : `Next: ${firstRun(project)}`,
    findings,
    artifacts,
    text: [log.news(), notes.join('\n'), SHIPPING].filter(Boolean).join('\n\n'),
    details: { dry_run: log.isDryRun, steps: log.entries, notes: [repeats ?? [], notes].flat() },
  }
}

/** `ordeal init`. */
export function run(invocation: Invocation, commands: readonly Command[]): Promise<number> {
  const progress = new Progress(PROGRESS_EVERY_MS)
  const onProgress = (line: string): void => progress.update(line)
  return respond('init', invocation, (signal) =>
    answer(invocation, commands, { signal, onProgress }).finally(() => progress.clear()),
  )
}
