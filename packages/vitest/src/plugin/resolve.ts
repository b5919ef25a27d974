import { randomInt } from 'node:crypto'
import { join } from 'node:path'
import { type ChaosOptions, type ChaosSettings, type Config, resolveChaos } from '@ordeal/config'
import { IN_CHILDREN } from '../injected-sites.ts'
import { decodePlan } from '../plan-token.ts'
import { type EngineSettings, FIXED_SEED, type Launch, type WorkerSettings } from '../settings.ts'
import { targetPackages } from './target-packages.ts'

/** All that a run, or one project of it, goes by. */
export interface Resolved {
  readonly config: Config
  readonly settings: ChaosSettings
  readonly worker: WorkerSettings
}

/** Short enough to read out, and drawn once, so that all projects and watch reruns share it. */
const RANDOM_SEED = randomInt(1, 1e9)

function engineSettings(config: Config): EngineSettings {
  const { root, explorer, report } = config
  const tuning = {
    maxCheckpoints: explorer.max_checkpoints,
    checkpointProb: explorer.checkpoint_prob,
    checkpointStrategy: explorer.checkpoint_strategy,
    maxSteps: explorer.steps_per_run,
    faultToggleProb: explorer.fault_toggle_prob,
    ngram: explorer.ngram,
    swarm: explorer.rule_swarm,
  }
  return { root, corpusDir: join(root, report.corpus_dir), tuning, packages: targetPackages(config) }
}

/** Settles the settings from the environment, the plugin's options and `ordeal.toml`. */
export function resolveRun(config: Config, options: ChaosOptions, launch: Launch): Resolved {
  const settings = resolveChaos({ env: process.env, options, config })
  const { chaos, buggifyProb, runs, onEscape } = settings
  const plan = settings.plan === undefined ? undefined : decodePlan(settings.plan)
  const seed = plan?.seed ?? settings.seed ?? (chaos ? RANDOM_SEED : FIXED_SEED)
  const isMutationRun = process.env.STRYKER_MUTATOR_WORKER !== undefined
  // A replay does what its plan says and no more, whatever the config asks for.
  const enabled = chaos && !isMutationRun && (plan ? plan.io !== undefined : settings.io.enabled)
  const io = { ...settings.io, enabled }
  return {
    config,
    settings,
    worker: {
      chaos,
      seed,
      buggifyProb,
      runs,
      onEscape,
      io,
      followsChildren: enabled || plan?.firings.some(({ site }) => site === IN_CHILDREN.site),
      plan,
      isMutationRun,
      launch,
      engine: engineSettings(config),
    },
  }
}
