import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ShownFailure, SubjectResult } from '../../result.ts'
import { counted } from '../../wording.ts'
import { CodeChecks } from './code-checks.tsx'
import { FailureView } from './failure-view.tsx'
import { GrowthChart } from './growth-chart.tsx'
import { HeatMap } from './heat-map.tsx'
import { SearchTrace } from './search-trace.tsx'

/** A new run may give another failure in the same place of the page, which must not keep the old one's step. */
const identityOf = ({ message, command, steps, schedule }: ShownFailure): string =>
  JSON.stringify([message, command, steps.length, schedule?.entries.length])

/** All that is known of one result. */
export function ResultView({
  result,
  rerun,
}: {
  result: SubjectResult
  rerun: (() => void) | undefined
}): VNode {
  const { label, kind, status, seed, runs, notes, failures, checks = [], coverage, searchTrace } = result
  const [index, setIndex] = useState(0)
  const failure = failures[index] ?? failures[0]
  return (
    <div class="result">
      <div class="result-head">
        <h3>{label}</h3>
        <div class="tools">
          {failures.length > 1 &&
            failures.map((_, at) => (
              <button
                key={at}
                type="button"
                aria-pressed={failures[at] === failure}
                onClick={() => setIndex(at)}
              >
                Failure {at + 1}
              </button>
            ))}
          {rerun && (
            <button type="button" onClick={rerun}>
              Run only this
            </button>
          )}
        </div>
      </div>
      {status === 'pass' && runs !== undefined && !failure && (
        <p class="callout pass">
          No failure in {counted(runs, 'run')} with seed {seed}.
        </p>
      )}
      {status === 'saved' && (
        <p class="callout">
          This is the failure as it was saved. Replay it to see whether it still fails
          {kind === 'machine' && ', and what each step does to the state'}.
        </p>
      )}
      {notes.map((note) => (
        <p key={note} class={`callout ${status === 'fail' && failure ? 'blocked' : status}`}>
          {note}
        </p>
      ))}
      {failure && <FailureView key={identityOf(failure)} failure={failure} kind={kind} />}
      {checks.length > 0 && <CodeChecks checks={checks} />}
      <div class="pair">
        {coverage && coverage.growth.length > 0 && <GrowthChart growth={coverage.growth} />}
        {coverage && coverage.rules.length > 0 && <HeatMap coverage={coverage} />}
        {searchTrace.length > 0 && <SearchTrace attempts={searchTrace} />}
      </div>
    </div>
  )
}
