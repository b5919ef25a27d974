import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { IoSites } from '../../result.ts'
import { grouped } from '../../wording.ts'
import { Totals } from './totals.tsx'

const MAX_ROWS_FOLDED = 50

function Row({ site: { place, operation, boundary, outcomes } }: { site: IoSites['sites'][number] }): VNode {
  return (
    <tr>
      <th scope="row">
        <code>{operation}</code>
        <code class="narrow-only place">{place}</code>
      </th>
      <td class="wide-only">
        <code>{place}</code>
      </td>
      <td class="wide-only">{boundary}</td>
      <td>
        <div class="outcomes">
          {outcomes.length === 0 && 'not tried'}
          {outcomes.map(({ name, count, isSymptom }) => (
            <span key={name} class={`badge ${isSymptom ? 'fail' : name === 'survived' ? 'pass' : 'plain'}`}>
              {grouped(count)} {name}
            </span>
          ))}
        </div>
      </td>
    </tr>
  )
}

/** Each I/O site of the last sweep, with how the faults there ended. */
export function IoMap({ map: { summary, sites } }: { map: IoSites }): VNode {
  const [isFolded, setFolded] = useState(true)
  return (
    <>
      <Totals
        text={summary}
        rows={sites.length}
        maxFolded={MAX_ROWS_FOLDED}
        folding={[isFolded, setFolded]}
      />
      <div class="results io-map">
        <table aria-label="I/O sites">
          <thead>
            <tr>
              <th scope="col">Operation</th>
              <th scope="col" class="wide-only">
                Place
              </th>
              <th scope="col" class="wide-only">
                Boundary
              </th>
              <th scope="col">Outcomes</th>
            </tr>
          </thead>
          <tbody>
            {(isFolded ? sites.slice(0, MAX_ROWS_FOLDED) : sites).map((site, index) => (
              <Row key={index} site={site} />
            ))}
          </tbody>
        </table>
      </div>
    </>
  )
}
