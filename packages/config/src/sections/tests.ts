import * as v from 'valibot'
import { boolean, type Field, mustBe, optionalKey, path, table } from '../fields.ts'
import { explorerFields } from './explorer.ts'

/** One `[[tests]]` entry: a machine that `ordeal explore` searches. */
export interface TestsConfig {
  /** `path/to/file.ts:name`, where the name is that of an export, or of a machine or property in the file. */
  class: string
  /** In place of `[explorer] steps_per_run`. */
  steps_per_run?: number
  /** In place of `[explorer] rule_swarm`. */
  swarm?: boolean
}

/** Splits `path/to/file.ts:name` after the file's extension, as both halves may hold a colon. */
export function splitTarget(target: string): { file: string; name: string | undefined } {
  const [, file = target, name] = /^(.+?\.[cm]?[jt]sx?):(.+)$/s.exec(target) ?? []
  return { file, name }
}

/** The schema of one `[[tests]]` entry. */
export const testsSection = (root: string): Field<TestsConfig> =>
  table({
    class: v.pipe(
      path(root, 'a file and an export'),
      v.check((value) => splitTarget(value).name !== undefined, mustBe('like "test/cache.test.ts:cache"')),
      v.description(
        'The machine or property that ordeal explore searches, as file.ts:name, where the name is that of an export or of the model. Required.',
      ),
    ),
    steps_per_run: optionalKey(
      explorerFields.steps_per_run,
      'The maximum number of steps in one run of this machine. The default is [explorer] steps_per_run.',
    ),
    swarm: optionalKey(
      boolean(),
      'Whether each run of this machine uses a random subset of its rules and faults. The default is [explorer] rule_swarm.',
    ),
  })
