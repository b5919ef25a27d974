import { ConfigError, didYouMean } from '@ordeal/config'
import { show, TEST_FORMATS, type Trace, testSource } from '@ordeal/core'
import { writeFileAtomic } from '@ordeal/files'
import { formatted } from '@ordeal/project'
import type { Replayed, ReplayWishes } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import type { Answer } from '../output/envelope.ts'
import { tryWriting } from '../output/unwritten.ts'
import type { CommandPlace } from './place.ts'

/** Reads `--generate-tests` and `--format`. */
export function wantedTests({ flags }: Invocation, place: CommandPlace): ReplayWishes['test'] {
  const path = place.output('generate-tests')
  if (path === undefined) {
    if (flags.format)
      throw new ConfigError('--format is that of the generated tests, so it needs --generate-tests FILE.')
    return undefined
  }
  const given = flags.format ?? (path.endsWith('.md') ? 'markdown' : 'vitest')
  const format = TEST_FORMATS.find((each) => each === given)
  if (format) return { path, format }
  throw new ConfigError(
    `--format must be one of ${TEST_FORMATS.join(', ')}.${didYouMean(String(given), TEST_FORMATS)}`,
  )
}

/** Writes the tests that the replays drafted, if there are any, and says which traces got none. */
export function writeTests(
  wanted: ReplayWishes['test'],
  traces: readonly Trace[],
  replays: readonly Replayed<Trace>[],
  place: CommandPlace,
): NonNullable<Answer['artifacts']> {
  if (!wanted) return []
  for (const [index, each] of replays.entries()) {
    const why = each.status === 'stale' ? `It is stale: ${each.reason}.` : each.untested
    if (why) console.error(`ordeal: a failure of ${show(traces[index]?.name)} got no test. ${why}`)
  }
  const drafts = replays.flatMap(({ draft }) => draft ?? [])
  if (drafts.length === 0) return []
  const isWritten = tryWriting(wanted.path, () =>
    writeFileAtomic(wanted.path, formatted(wanted.path, testSource(drafts, wanted.format))),
  )
  return isWritten ? [{ kind: 'tests', path: place.shown(wanted.path) }] : []
}
