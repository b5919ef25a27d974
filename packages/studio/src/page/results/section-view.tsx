import type { VNode } from 'preact'
import { useEffect, useMemo, useRef, useState } from 'preact/hooks'
import { resultKey, type Section, type SubjectResult, WHOLE } from '../../result.ts'
import { tally, worstFirst } from '../../tally.ts'
import { duration, grouped } from '../../wording.ts'
import { Badge } from './badge.tsx'
import { IoMap } from './io-map.tsx'
import { ResultView } from './result-view.tsx'
import { Totals } from './totals.tsx'

/** A longer table is folded, so that the chosen result stays near. */
const MAX_ROWS_FOLDED = 8

interface SectionViewProps {
  section: Section
  /** The key of the chosen result and its setter, where the page keeps that itself. */
  selection?: [string | undefined, (key: string) => void]
  /** The id of the result that is being run again. */
  runningId?: string | undefined
  rerun?: ((result: SubjectResult) => void) | undefined
}

function Row({
  result,
  isChosen,
  isRunning,
  choose,
}: {
  result: SubjectResult
  isChosen: boolean
  isRunning: boolean
  choose(): void
}): VNode {
  const { status, label, kind, place, seed, runs, elapsedMs } = result
  return (
    <tr class={isChosen ? 'chosen' : undefined}>
      <td>
        <Badge status={isRunning ? 'running' : status} />
      </td>
      <th scope="row">
        <button type="button" aria-pressed={isChosen} onClick={choose}>
          {label}
        </button>
        <code class="narrow-only">{place}</code>
      </th>
      <td class="wide-only">{kind}</td>
      <td class="wide-only">
        <code>{place}</code>
      </td>
      <td class="number wide-only">{seed}</td>
      <td class="number">{runs === undefined ? '' : grouped(runs)}</td>
      <td class="number wide-only">{elapsedMs === undefined ? '' : duration(elapsedMs)}</td>
    </tr>
  )
}

/** The table of a section's results, the worst first, and the chosen one in full. */
export function SectionView({ section, selection, runningId, rerun }: SectionViewProps): VNode {
  const results = useMemo(() => worstFirst(section.results), [section])
  const own = useState<string | undefined>(undefined)
  const [key, setKey] = selection ?? own
  const [isFolded, setFolded] = useState(true)
  const detail = useRef<HTMLDivElement>(null)
  const hasPicked = useRef(false)
  useEffect(() => {
    if (hasPicked.current) detail.current?.querySelector('h3')?.scrollIntoView({ block: 'nearest' })
    hasPicked.current = false
  }, [key])
  const chosen = results.find((result) => resultKey(result) === key) ?? results[0]
  if (section.ioMap) return <IoMap map={section.ioMap} />
  if (!chosen) return <p class="empty">There is nothing to run here.</p>
  const shown = results.filter((result, at) => !isFolded || at < MAX_ROWS_FOLDED || result === chosen)
  const choose = (result: SubjectResult): void => {
    hasPicked.current = true
    setKey(resultKey(result))
  }
  // The result stays chosen, though its new status may move it in the table.
  const rerunChosen =
    rerun && results.length > 1 && chosen.id !== WHOLE
      ? (): void => {
          setKey(resultKey(chosen))
          rerun(chosen)
        }
      : undefined
  return (
    <>
      {results.length > 1 && (
        <Totals
          text={tally(results)}
          rows={results.length}
          maxFolded={MAX_ROWS_FOLDED}
          folding={[isFolded, setFolded]}
        />
      )}
      <div class="results">
        <table aria-label={`Results of ${section.title}`}>
          <thead>
            <tr>
              <th scope="col">Status</th>
              <th scope="col">Test</th>
              <th scope="col" class="wide-only">
                Kind
              </th>
              <th scope="col" class="wide-only">
                Place
              </th>
              <th scope="col" class="number wide-only">
                Seed
              </th>
              <th scope="col" class="number">
                Runs
              </th>
              <th scope="col" class="number wide-only">
                Time
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map((result) => (
              <Row
                key={resultKey(result)}
                result={result}
                isChosen={result === chosen}
                isRunning={result.id === runningId}
                choose={() => choose(result)}
              />
            ))}
          </tbody>
        </table>
      </div>
      <div ref={detail}>
        <ResultView key={resultKey(chosen)} result={chosen} rerun={rerunChosen} />
      </div>
    </>
  )
}
