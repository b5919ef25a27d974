import type { VNode } from 'preact'
import type { CodeCheck } from '../../result.ts'
import { Badge } from './badge.tsx'
import { Panel, Scroller } from './panel.tsx'

/** The `always`, `sometimes` and `buggify` calls that a search reached, each with its place. */
export function CodeChecks({ checks }: { checks: readonly CodeCheck[] }): VNode {
  const isOpen = checks.some(({ status }) => status === 'open')
  return (
    <Panel
      title="Properties and sites"
      hint={isOpen ? 'An open property was not met in this search, which does not fail it' : undefined}
    >
      <Scroller label="Properties and sites">
        <table class="checks">
          <thead>
            <tr>
              <th scope="col">Status</th>
              <th scope="col">Name</th>
              <th scope="col">Seen</th>
              <th scope="col" class="wide-only">
                Place
              </th>
            </tr>
          </thead>
          <tbody>
            {checks.map(({ status, name, kind, account, place }, index) => (
              <tr key={index}>
                <td>
                  <Badge status={status} />
                </td>
                <th scope="row">
                  {name}
                  <code class="narrow-only">{place}</code>
                </th>
                <td>
                  {kind}: {account}
                </td>
                <td class="wide-only">
                  <code>{place}</code>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Panel>
  )
}
