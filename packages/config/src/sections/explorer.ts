import {
  boolean,
  type Field,
  integer,
  key,
  list,
  oneOf,
  optionalKey,
  path,
  probability,
  seconds,
  table,
} from '../fields.ts'
import { chaosFields } from './chaos.ts'

/** `[explorer]`: how machines are searched. A tuning key that is left out takes the engine's default. */
export interface ExplorerConfig {
  /** The code whose coverage guides the search: files, folders, globs or installed packages. */
  target_modules: string[]
  /** The seconds that `ordeal explore` gives each machine. */
  max_time: number
  /** The most runs that `ordeal explore` gives each machine. */
  max_runs?: number
  /** The seed of `ordeal explore`. */
  seed: number
  /** The processes of `ordeal explore`. 0 is one for each core. */
  workers: number
  max_checkpoints?: number
  checkpoint_prob?: number
  checkpoint_strategy?: 'energy' | 'uniform' | 'recent'
  steps_per_run?: number
  fault_toggle_prob?: number
  ngram?: number
  rule_swarm?: boolean
}

/** What each setting allows, whether it comes from the file or a flag. */
export const explorerFields = {
  max_time: seconds(),
  max_runs: integer(1, Number.MAX_SAFE_INTEGER),
  seed: chaosFields.seed,
  workers: integer(0, 256),
  steps_per_run: integer(1, 100_000),
}

/** The schema of `[explorer]`. */
export const explorerSection = (root: string): Field<ExplorerConfig> =>
  table({
    target_modules: key(
      list(path(root, 'a path or a package name'), 'paths or package names'),
      [],
      "The files, folders, globs or installed packages whose coverage guides the search. If empty, the project's own source that the test imports is used.",
    ),
    max_time: key(
      explorerFields.max_time,
      60,
      'The time limit, in seconds, that ordeal explore gives each machine or property.',
    ),
    max_runs: optionalKey(
      explorerFields.max_runs,
      'The maximum number of runs that ordeal explore gives each machine or property, over all workers and shards. By default, there is no limit.',
    ),
    seed: key(explorerFields.seed, 42, 'The seed for the random choices of ordeal explore.'),
    workers: key(
      explorerFields.workers,
      1,
      'The number of processes that ordeal explore uses, or 0 for one per core.',
    ),
    max_checkpoints: optionalKey(
      integer(1, 100_000),
      'The maximum number of checkpoints, which are earlier runs that a search keeps to start new runs from. The default is 256.',
    ),
    checkpoint_prob: optionalKey(
      probability(),
      'The chance that a run starts from a checkpoint. The default is 0.2 for a machine, and 0.4 otherwise.',
    ),
    checkpoint_strategy: optionalKey(
      oneOf('energy', 'uniform', 'recent'),
      'How a search picks the checkpoint to start a run from. The default is "energy".',
    ),
    steps_per_run: optionalKey(
      explorerFields.steps_per_run,
      'The maximum number of steps in one run of a machine. By default, runs get longer for as long as that helps the search.',
    ),
    fault_toggle_prob: optionalKey(
      probability(),
      'The chance that a step of a machine switches a fault on or off. The default is 0.3.',
    ),
    ngram: optionalKey(
      integer(1, 8),
      'The number of consecutive branches that count as one unit of coverage. The default is 2.',
    ),
    rule_swarm: optionalKey(
      boolean(),
      "Whether each run uses a random subset of the machine's rules and faults. The default is true.",
    ),
  })
