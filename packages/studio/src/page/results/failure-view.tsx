import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { factsOf } from '../../facts.ts'
import type { Excerpt, ShownFailure, SubjectResult } from '../../result.ts'
import { stageSize } from '../../wording.ts'
import { CopyButton } from './copy-button.tsx'
import { Panel, Scroller } from './panel.tsx'
import { StepsView } from './steps-view.tsx'
import { Swimlanes } from './swimlanes.tsx'
import { Timeline } from './timeline.tsx'

function Summary({ failure }: { failure: ShownFailure }): VNode {
  const { message, place, doubt } = failure
  const [headline, ...lines] = message.split('\n')
  const rest = lines.join('\n').replace(/^\n+/, '')
  const facts = factsOf(failure)
  return (
    <div class={`summary ${doubt ? 'candidate' : 'fail'}`}>
      <p class="message">{headline}</p>
      {rest && <pre>{rest}</pre>}
      {place && (
        <p class="hint">
          at <code>{place}</code>
        </p>
      )}
      {doubt && <p>{doubt}</p>}
      {facts.length > 0 && (
        <dl class="facts">
          {facts.map(([name, text], index) => (
            <div key={index}>
              <dt>{name}</dt>
              <dd>{index === 0 && failure.invariant !== undefined ? text : <code>{text}</code>}</dd>
            </div>
          ))}
        </dl>
      )}
    </div>
  )
}

function ShrinkPath({
  path,
  kind,
}: {
  path: ShownFailure['shrinkPath']
  kind: SubjectResult['kind']
}): VNode {
  const sizeOf = ({ steps, text }: (typeof path)[number]): number =>
    kind === 'property' ? text.length : steps
  const largest = Math.max(1, ...path.map(sizeOf))
  const [isWrapped, setWrapped] = useState(false)
  const tools = (
    <label class="check">
      <input type="checkbox" checked={isWrapped} onChange={() => setWrapped(!isWrapped)} /> Whole lines
    </label>
  )
  return (
    <Panel title="Shrink path" hint="From the first failure to the smallest" tools={tools}>
      <Scroller label="Shrink path">
        <ol class={`shrink-path ${isWrapped ? 'wrapped' : ''}`}>
          {path.map((stage, index) => (
            <li key={index}>
              <span class="bar" aria-hidden="true">
                <span style={{ width: `${(100 * sizeOf(stage)) / largest}%` }} />
              </span>
              {kind !== 'property' && <span class="size">{stageSize(stage.steps, kind)}</span>}
              <code>{stage.text}</code>
            </li>
          ))}
        </ol>
      </Scroller>
    </Panel>
  )
}

function Source({ excerpt: { file, firstLine, markedLine, lines } }: { excerpt: Excerpt }): VNode {
  return (
    <Panel title="Source" hint={`${file}:${markedLine}`}>
      <Scroller label="Source">
        <pre class="source">
          {lines.map((line, index) => (
            <span key={index} class={firstLine + index === markedLine ? 'marked' : undefined}>
              <span class="line-number">{firstLine + index}</span>
              {line}
            </span>
          ))}
        </pre>
      </Scroller>
    </Panel>
  )
}

function Reproduce({ failure: { command, test } }: { failure: ShownFailure }): VNode {
  const tools = (
    <>
      <CopyButton what="command" text={command} />
      {test && <CopyButton what="test" text={test} />}
    </>
  )
  return (
    <Panel title="Reproduce" tools={tools}>
      <pre class="command">{command}</pre>
      {test && (
        <details>
          <summary>Regression test</summary>
          <Scroller label="Regression test">
            <pre class="test">{test}</pre>
          </Scroller>
        </details>
      )}
    </Panel>
  )
}

/** One failure: what broke, how, and the ways to make it happen again. */
export function FailureView({
  failure,
  kind,
}: {
  failure: ShownFailure
  kind: SubjectResult['kind']
}): VNode {
  const { steps, schedule, timeline = [], shrinkPath, source } = failure
  return (
    <>
      <Summary failure={failure} />
      {steps.length > 0 && <StepsView steps={steps} />}
      {schedule && <Swimlanes schedule={schedule} />}
      {timeline.length > 0 && <Timeline operations={timeline} />}
      <div class="pair">
        {shrinkPath.length > 1 && <ShrinkPath path={shrinkPath} kind={kind} />}
        {source && <Source excerpt={source} />}
      </div>
      <Reproduce failure={failure} />
    </>
  )
}
