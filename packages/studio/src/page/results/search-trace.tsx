import type { VNode } from 'preact'
import type { SubjectResult } from '../../result.ts'
import { grouped } from '../../wording.ts'
import { Badge } from './badge.tsx'
import { Panel, Scroller } from './panel.tsx'

/** The first inputs of a property's search, and of its shrinking. */
export function SearchTrace({ attempts }: { attempts: SubjectResult['searchTrace'] }): VNode {
  return (
    <Panel title="Search trace" hint="The first inputs that were tried, in order">
      <Scroller label="Search trace">
        <ol class="attempts">
          {attempts.map(({ phase, run, input, outcome }, index) => (
            <li key={index}>
              <span class="size">{phase === 'search' ? `run ${grouped(run)}` : 'shrinking'}</span>
              <Badge status={outcome} />
              <code>{input}</code>
            </li>
          ))}
        </ol>
      </Scroller>
    </Panel>
  )
}
