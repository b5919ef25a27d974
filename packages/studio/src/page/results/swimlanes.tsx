import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { Schedule } from '../../result.ts'
import { counted, grouped } from '../../wording.ts'
import { Panel, Scroller } from './panel.tsx'
import { Stepper, VirtualList } from './virtual-list.tsx'

type LaneEntry = Schedule['entries'][number]

const MIN_LANE_PX = 130
/** Generous, for a bold heading in a wide font. */
const CHARACTER_PX = 9
const MAX_HEADING_LENGTH = 30
/** With more tasks than this, a schedule opens as its causal slice. */
const MAX_LANES_UNSLICED = 4

/** A long name keeps both its ends, since tasks often differ only in a number at the end. */
const headingOf = (task = ''): string =>
  task.length > MAX_HEADING_LENGTH ? `${task.slice(0, 12)}…${task.slice(13 - MAX_HEADING_LENGTH)}` : task

function EntryDetail({ entry, task }: { entry: LaneEntry; task: string | undefined }): VNode {
  const { text, place, timeMs, preempts, isCausal } = entry
  return (
    <div class="detail" aria-live="polite">
      <p>
        <strong>{task}</strong>: <code>{text}</code>
      </p>
      <p class="hint">
        At {grouped(Math.round(timeMs))} ms{place && `, from ${place}`}.{' '}
        {isCausal
          ? 'This event may lead to the failure.'
          : 'No call, message or shared key connects this event to the failure.'}
        {preempts && ' It interrupted work that could have gone on.'}
      </p>
    </div>
  )
}

function Decisions({ decisions }: Pick<Schedule, 'decisions'>): VNode {
  if (decisions.length === 0)
    return (
      <p class="decisions hint">
        The failure happens in the default order, with no preemption, delay or fault.
      </p>
    )
  return (
    <div class="decisions">
      <p class="hint">It takes {counted(decisions.length, 'decision')}:</p>
      <Scroller label="Decisions">
        <pre>{decisions.join('\n')}</pre>
      </Scroller>
    </div>
  )
}

/** A simulated run, with a lane for each task and time going down. */
export function Swimlanes({ schedule: { tasks, entries, decisions } }: { schedule: Schedule }): VNode {
  const [chosen, choose] = useState(0)
  const slice = useMemo(() => entries.filter(({ isCausal }) => isCausal), [entries])
  const [isSliced, setSliced] = useState(
    tasks.length > MAX_LANES_UNSLICED && slice.length > 0 && slice.length < entries.length,
  )
  const causalTasks = useMemo(() => new Set(slice.map(({ task }) => task)), [slice])
  const shown = isSliced ? slice : entries
  const lanes = useMemo(() => [...new Set(shown.map(({ task }) => task))], [shown])
  const walk = { count: shown.length, chosen, choose }
  const lanePx = Math.max(
    MIN_LANE_PX,
    ...lanes.map((task) => (headingOf(tasks[task]).length + 3) * CHARACTER_PX),
  )
  const lanePercent = 100 / lanes.length
  const row = (index: number): VNode => {
    const { task, text, timeMs, preempts, isCausal } = shown[index] as LaneEntry
    return (
      <div class="lanes" style={{ '--lane': `${lanePercent}%` }}>
        <span class="index">{grouped(Math.round(timeMs))}</span>
        <span class="track">
          <span
            class={`event ${isCausal ? 'causal' : ''}`}
            style={{ marginLeft: `${lanes.indexOf(task) * lanePercent}%` }}
          >
            <span class="unseen">
              {tasks[task]}
              {isCausal && ', causal'}:{' '}
            </span>
            {preempts && <span class="badge blocked">preempts</span>}
            <code>{text}</code>
          </span>
        </span>
      </div>
    )
  }
  const head = (
    <div class="lanes">
      <span class="index">ms</span>
      {lanes.map((task) => (
        <strong key={task} class={causalTasks.has(task) ? undefined : 'bystander'} title={tasks[task]}>
          {headingOf(tasks[task])}
        </strong>
      ))}
    </div>
  )
  const toggle = (): void => {
    choose(Math.max(0, (isSliced ? entries : slice).indexOf(shown[chosen] as LaneEntry)))
    setSliced(!isSliced)
  }
  const tools = entries.length > 0 && (
    <>
      <label class="check">
        <input type="checkbox" checked={isSliced} disabled={slice.length === 0} onChange={toggle} /> Only the
        causal slice
      </label>
      <Stepper {...walk} />
    </>
  )
  const entry = shown[chosen]
  return (
    <Panel
      title="Schedule"
      hint={`${grouped(slice.length)} of ${counted(entries.length, 'event')} may lead to the failure`}
      tools={tools}
    >
      {entry && (
        <VirtualList
          label="Schedule"
          head={head}
          row={row}
          minWidthPx={48 + lanes.length * lanePx}
          {...walk}
        />
      )}
      {entry && <EntryDetail entry={entry} task={tasks[entry.task]} />}
      <Decisions decisions={decisions} />
    </Panel>
  )
}
