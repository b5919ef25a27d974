import { printable, show } from '@ordeal/core'
import type { RecordReplay } from '@ordeal/failures'
import { NO_OTHER_INJECTIONS, siteLabel } from '../injected-sites.ts'
import type { ReplayPlan } from '../settings.ts'
import type { RerunNote } from './rerun-note.ts'

/** The test that was run again. `plan` is undefined if its file was repeated by the seed. */
export interface Expectation {
  readonly title: string
  readonly plan: ReplayPlan | undefined
  /** The sites that fired in the failure. */
  readonly sites: readonly string[]
}

const firstLine = (text: string): string => printable(text.split('\n', 1)[0] ?? '').replace(/\.$/, '')

/** An error's message without the command at its end, which the caller has a shorter form of. */
const reproduced = (message: string): RecordReplay => ({
  status: 'reproduced',
  message: message.replace(/\nReplay: .*\s*$/, ''),
})

/** What a run of Vitest says of a saved failure. A pass counts only if the faults fired. */
export function judgeRerun(
  { files, unhandled }: RerunNote,
  { title, plan, sites }: Expectation,
): RecordReplay {
  const named = files.flatMap(({ tests }) => tests.filter((test) => test.title === title))
  const failed = named.find(({ state }) => state === 'failed')
  const planned = files.flatMap((file) => file.planned ?? [])
  const [finding] = files.flatMap((file) => file.finding ?? [])
  const [error] = files.flatMap((file) => file.error ?? [])
  const inconclusive = (reason: string): RecordReplay => ({ status: 'inconclusive', reason })
  if (finding !== undefined) return reproduced(finding)
  const hasFailed = plan ? !plan.io && planned.some(({ failure }) => failure !== undefined) : true
  if (failed && hasFailed) return reproduced(failed.message)
  if (error !== undefined) return { status: 'stale', reason: `its test file failed: ${firstLine(error)}` }
  if (named.length === 0) return { status: 'stale', reason: `its test ${show(title)} is gone` }
  if (named.every(({ state }) => state !== 'passed' && state !== 'failed'))
    return inconclusive('its test was skipped')
  if (plan?.io) {
    const sweeps = files.flatMap((file) => file.sweep ?? [])
    const open = sweeps.find(({ isConclusive }) => !isConclusive)
    if (open) return inconclusive(firstLine(open.text).replace(/^The replay is inconclusive: /, ''))
    if (sweeps.length > 0) return { status: 'fixed' }
    return inconclusive(
      failed ? `its test fails with no fault: ${firstLine(failed.message)}` : 'its fault was not tried',
    )
  }
  if (plan && planned.length === 0)
    return { status: 'stale', reason: 'the test that its plan names did not run' }
  const fired = plan
    ? planned.flatMap((each) => each.fired.map(({ site }) => site))
    : files.flatMap((file) => file.fired)
  // A run by its seed counts only `buggify` sites.
  const isCounted = (site: string): boolean =>
    plan ? site !== NO_OTHER_INJECTIONS.site : siteLabel(site) === site
  const missed = sites.find((site) => isCounted(site) && !fired.includes(site))
  if (missed !== undefined)
    return inconclusive(
      `${printable(siteLabel(missed))} fired in the saved failure, but never fired in the replay`,
    )
  const [stray] = unhandled
  return stray === undefined
    ? { status: 'fixed' }
    : inconclusive(`its test passes, but there was an unhandled error: ${firstLine(stray)}`)
}
