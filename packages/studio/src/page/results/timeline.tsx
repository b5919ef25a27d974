import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ShownOperation } from '../../result.ts'
import { grouped } from '../../wording.ts'
import { Panel } from './panel.tsx'
import { Listing } from './steps-view.tsx'
import { Stepper, VirtualList } from './virtual-list.tsx'

const linesOf = (text: string | undefined): string[] => (text ? [text] : [])

/** The I/O operations of a test, with the faults marked. It opens at the first fault. */
export function Timeline({ operations }: { operations: readonly ShownOperation[] }): VNode {
  const [chosen, choose] = useState(
    Math.max(
      0,
      operations.findIndex(({ fault }) => fault),
    ),
  )
  const count = operations.length
  const walk = { count, chosen, choose }
  const row = (index: number): VNode => {
    const { name, fault } = operations[index] as ShownOperation
    return (
      <div class={`step ${fault ? 'fault under-fault' : ''}`}>
        <span class="index" style={{ minWidth: `${String(count).length}ch` }}>
          {index + 1}
        </span>
        <code>{name}</code>
        {fault && <span class="badge blocked">fault: {fault.replace(/:.*/, '')}</span>}
      </div>
    )
  }
  const { name, call, place, boundary, fault } = operations[chosen] as ShownOperation
  return (
    <Panel title="Timeline" hint="The test's I/O, in order" tools={<Stepper {...walk} />}>
      <div class="steps">
        <VirtualList label="Timeline" row={row} {...walk} />
        <div class="detail" aria-live="polite">
          <p class="hint">
            Operation {grouped(chosen + 1)} of {grouped(count)}
            {fault && ', where the fault strikes'}
          </p>
          <p>
            <code class="call">{name}</code> {call > 1 && <span class="hint">(call {grouped(call)})</span>}
          </p>
          <dl>
            <Listing name="Fault" lines={linesOf(fault)} tone="fault" />
            <Listing name="Place" lines={linesOf(place)} />
            <Listing name="Boundary" lines={linesOf(boundary)} />
          </dl>
        </div>
      </div>
    </Panel>
  )
}
