import { ConfigError, didYouMean } from '@ordeal/config'
import { show, TEST_FORMATS, testSource } from '@ordeal/core'
import { writeFileAtomic } from '@ordeal/files'
import { formatted } from '@ordeal/project'
import type { ReplayWishes } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import type { ReplayedFailure } from '../failures/replay-failures.ts'
import type { Answer } from '../output/envelope.ts'
import { tryWriting } from '../output/unwritten.ts'
import type { CommandPlace } from './place.ts'

/** Reads `--generate-tests` and `--format`. */
export function wantedTests({ flags }: Invocation, place: CommandPlace): ReplayWishes['test'] {
  const path = place.output('generate-tests')
  if (path === undefined) {
    if (flags.format)
      throw new ConfigError(
        '--format sets the format of the generated tests, so it needs --generate-tests FILE.',
      )
    return undefined
  }
  const given = flags.format ?? (path.endsWith('.md') ? 'markdown' : 'vitest')
  const format = TEST_FORMATS.find((each) => each === given)
  if (format) return { path, format }
  throw new ConfigError(
    `--format must be one of ${TEST_FORMATS.join(', ')}.${didYouMean(String(given), TEST_FORMATS)}`,
  )
}

/** Writes the tests that the replays drafted, if there are any, and says which failures got none. */
export async function writeTests(
  wanted: ReplayWishes['test'],
  all: readonly { name: string; replayed: ReplayedFailure['replayed'] }[],
  place: CommandPlace,
): Promise<NonNullable<Answer['artifacts']>> {
  if (!wanted) return []
  const { path, format } = wanted
  const drafts = all.flatMap(({ name, replayed }) => {
    const why = replayed.status === 'stale' ? `The failure is stale: ${replayed.reason}.` : replayed.untested
    if (why) console.error(`ordeal: a failure of ${show(name)} got no test. ${why}`)
    return why ? [] : (replayed.draft ?? [])
  })
  if (drafts.length === 0) return []
  let text = testSource(drafts, format)
  // Only a call of the user's own export can be of a type that the checker refuses.
  const typed = drafts.filter(({ callsExports }) => !callsExports)
  if (format === 'vitest' && typed.length < drafts.length) {
    const { satisfyChecker } = await import('@ordeal/scan')
    text = await satisfyChecker(
      path,
      formatted(path, text),
      formatted(path, testSource(typed, format)),
      place.config.root,
    )
  }
  const isWritten = tryWriting(path, () => writeFileAtomic(path, formatted(path, text)))
  return isWritten ? [{ kind: 'tests', path: place.shown(path) }] : []
}
