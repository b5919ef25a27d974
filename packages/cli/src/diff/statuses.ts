import { failureLines } from '@ordeal/core'
import { caseLines, type DiffFailure } from '@ordeal/failures'
import type { Diffed, Disagreement } from '@ordeal/scan'
import { describeObstacle, oneLine, type ScanItem } from '@ordeal/vitest'
import { counted } from '../output/counted.ts'

/** What came of comparing one function. */
export interface Compared {
  readonly name: string
  readonly status: 'agree' | 'differ' | 'missing' | 'nondeterministic' | 'incomparable' | 'blocked'
  /** To follow its name. */
  readonly note: string
  readonly tried: number
  readonly agreed: number
  readonly disagreement: Disagreement | undefined
  readonly cases: Diffed['cases']
}

function judge(item: ScanItem, { tally, disagreement, refusal }: Diffed): [Compared['status'], string] {
  const { name, blocked, findings } = item
  const [crash] = findings
  if (disagreement) return ['differ', disagreement.oddity ? `only with ${disagreement.oddity}` : '']
  if (refusal) return ['blocked', oneLine(refusal)]
  if (crash) return ['blocked', `${oneLine(crash.call)} ${crash.what}`]
  if (blocked?.kind === 'not exported' || tally?.isMissing) return ['missing', 'one side does not have it']
  if (blocked) return ['blocked', describeObstacle(name, blocked)]
  if (!tally) return ['incomparable', 'it needs an object, which a program cannot be given']
  const { tried, agreed, returned, opaque, unstable, slow } = tally
  if (unstable > 0)
    return ['nondeterministic', 'one side uses random numbers, or gives different results for the same call']
  if (returned === 0 && opaque > 0)
    return ['incomparable', 'its results have contents that cannot be inspected, or are not JSON']
  if (tried === 0)
    return [
      'incomparable',
      'no input could be given to both sides: a program needs JSON, and a method needs an object',
    ]
  if (agreed === 0) return ['blocked', 'no call finished']
  if (returned === 0)
    return [
      'blocked',
      `both sides rejected all ${counted(agreed, 'input')}. Add fixtures with valid values to ordeal.toml.`,
    ]
  const rest = [opaque > 0 && `${opaque} more could not be compared`, slow > 0 && `${slow} were too slow`]
  return ['agree', [counted(agreed, 'input'), ...rest].filter(Boolean).join('; ')]
}

/** The status of one function. */
export function comparedOf(item: ScanItem): Compared {
  const diffed = (item.details as Diffed | undefined) ?? { cases: [] }
  const [status, note] = judge(item, diffed)
  const { tally, disagreement, cases } = diffed
  const { tried = 0, agreed = 0 } = tally ?? {}
  return {
    name: item.name,
    status,
    note,
    tried,
    agreed,
    disagreement,
    cases: status === 'nondeterministic' ? [] : cases,
  }
}

/** A line for each function, and under one that differs the call, what each side does, and its replay. */
export function statusLines(
  all: readonly Compared[],
  failures: readonly DiffFailure[],
  replays: ReadonlyMap<string, string>,
): string[] {
  const width = Math.max(...all.map(({ status }) => status.length))
  return all.flatMap(({ name, status, note }) => {
    const smallestCase = failures.filter(({ target }) => target === name).flatMap(caseLines)
    const broke = `${oneLine(name)}${note && ` (${note})`}`
    const replay = smallestCase.length > 0 ? replays.get(name) : undefined
    return failureLines({ broke, smallestCase, replay }, 'entry').map(
      (line, at) => `  ${(at === 0 ? status.toUpperCase() : '').padEnd(width)}  ${line}`,
    )
  })
}
