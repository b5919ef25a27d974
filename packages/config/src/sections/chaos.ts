import * as v from 'valibot'
import { boolean, type Field, integer, key, list, oneOf, path, probability, table } from '../fields.ts'

/** `[chaos]`: how ordinary tests run under `--chaos`. */
export interface ChaosConfig {
  /** Left out, each run draws a seed and prints it. */
  seed?: number
  /** The chance that one `buggify` call fires. */
  buggify_prob: number
  /** The most fault plans tried for each test that reaches a site. */
  runs: number
  /** Globs of files whose sites and properties count even if no test loads them. */
  include: string[]
  /** What an injected error that reaches the test does to it. */
  on_escape: 'fail' | 'skip'
  /** Whether an unmet `sometimes` or `reachable` fails the run. */
  fail_on_unmet: boolean
}

const MAX_RUNS = 1_000_000

/** What each setting allows, whether it comes from the file, a flag, a variable or a plugin option. */
export const chaosFields = {
  seed: integer(0, Number.MAX_SAFE_INTEGER),
  buggifyProb: probability(),
  runs: integer(1, MAX_RUNS),
  include: (root: string): Field<string[]> => list(path(root, 'a glob'), 'globs'),
  onEscape: oneOf('fail', 'skip'),
  failOnUnmet: boolean(),
}

/** The schema of `[chaos]`. */
export const chaosSection = (root: string): Field<ChaosConfig> =>
  table({
    seed: v.optional(
      v.pipe(
        chaosFields.seed,
        v.description(
          'The seed that decides which faults fire. By default, each run picks a random seed and prints it.',
        ),
      ),
    ),
    buggify_prob: key(chaosFields.buggifyProb, 0.1, 'The chance that one buggify call fires.'),
    runs: key(
      chaosFields.runs,
      1,
      'The maximum number of times that a test which reaches a buggify call or a fault is run, each time with different faults firing.',
    ),
    include: key(
      chaosFields.include(root),
      [],
      'Globs of files whose buggify calls and properties are reported even if no test loads them.',
    ),
    on_escape: key(
      chaosFields.onEscape,
      'fail',
      'Whether a test fails or is skipped when an injected error reaches it uncaught.',
    ),
    fail_on_unmet: key(
      chaosFields.failOnUnmet,
      true,
      'Whether the run fails if a sometimes() was never true or a reachable() was never reached.',
    ),
  })
