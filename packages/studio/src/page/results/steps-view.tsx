import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ShownStep } from '../../result.ts'
import { grouped } from '../../wording.ts'
import { Panel } from './panel.tsx'
import { Stepper, VirtualList } from './virtual-list.tsx'

function Changes({ changes }: Pick<ShownStep, 'changes'>): VNode {
  if (changes === null) return <span class="hint">not recorded</span>
  if (changes.length === 0) return <span class="hint">none seen</span>
  return (
    <ul class="changes">
      {changes.map(({ path, before, after }, index) => (
        <li key={index}>
          <code>{path}</code> {before === undefined ? <span class="hint">added</span> : <del>{before}</del>}
          {' → '}
          {after === undefined ? <span class="hint">removed</span> : <ins>{after}</ins>}
        </li>
      ))}
    </ul>
  )
}

/** One named entry of a step's details. With no lines it is left out. */
export function Listing({
  name,
  lines,
  tone,
}: {
  name: string
  lines: readonly string[]
  tone?: string
}): VNode | null {
  return lines.length === 0 ? null : (
    <div>
      <dt>{name}</dt>
      <dd>
        {lines.map((line, index) => (
          <code key={index} class={tone}>
            {line}
          </code>
        ))}
      </dd>
    </div>
  )
}

function StepDetail({ step, index, last }: { step: ShownStep; index: number; last: number }): VNode {
  const { call, notes, faults, fired, events, changes, changeNote, fails } = step
  return (
    <div class="detail" aria-live="polite">
      <p class="hint">
        Step {grouped(index)} of {grouped(last)}
        {fails && ', where it fails'}
      </p>
      <p>
        <code class="call">{call}</code>
      </p>
      <dl>
        <Listing name="Outcome" lines={notes} />
        <Listing name="Faults on" lines={faults} tone="fault" />
        <Listing name="Fired" lines={fired} tone="fault" />
        <Listing name="Events" lines={events} />
        <div>
          <dt>State changes</dt>
          <dd>
            <Changes changes={changes} />
            {changeNote && <p class="hint">{changeNote}</p>}
          </dd>
        </div>
      </dl>
    </div>
  )
}

/** A machine's run, one step at a time. It opens at the step that fails. */
export function StepsView({ steps }: { steps: readonly ShownStep[] }): VNode {
  const last = steps.length - 1
  const failed = steps.findIndex(({ fails }) => fails)
  const [chosen, choose] = useState(failed < 0 ? last : failed)
  const walk = { count: steps.length, chosen, choose }
  const row = (index: number): VNode => {
    const { kind, call, faults, fired, fails } = steps[index] as ShownStep
    return (
      <div class={`step ${kind} ${faults.length > 0 ? 'under-fault' : ''}`}>
        <span class="index" style={{ minWidth: `${String(last).length}ch` }}>
          {index}
        </span>
        <code>{call}</code>
        {fired.length > 0 && <span class="badge blocked">fault fired</span>}
        {fails && <span class="badge fail">fails</span>}
      </div>
    )
  }
  return (
    <Panel
      title="Steps"
      hint={failed < 0 ? 'The teardown fails after the last step' : undefined}
      tools={<Stepper {...walk} />}
    >
      <div class="steps">
        <VirtualList label="Steps" row={row} {...walk} />
        <StepDetail step={steps[chosen] as ShownStep} index={chosen} last={last} />
      </div>
    </Panel>
  )
}
