import type { VNode } from 'preact'
import { type Catalog, isActive, keyOf, type RunState } from '../../protocol.ts'
import { Badge } from '../results/badge.tsx'
import { exampleChoice, OTHER_SCAN, OTHER_SUITE, type PickedSubject } from './choice.ts'

interface SidebarProps {
  catalog: Catalog
  runs: ReadonlyMap<string, RunState> | undefined
  /** The key of the picked subject. */
  chosen: string | undefined
  choose(choice: PickedSubject): void
}

const VARIANTS = ['buggy', 'fixed'] as const
const GROUPS = [
  { kinds: ['failure', 'trace'], name: 'Saved failures', none: 'None. A test that fails is saved here.' },
  { kinds: ['io-map'], name: 'I/O sweep', none: 'No run with --chaos-io yet.' },
  { kinds: ['suite'], name: 'Suites', other: OTHER_SUITE },
  {
    kinds: ['models'],
    name: 'Machines and simulations',
    none: 'No file calls chaosTest, property or simulate.',
  },
  { kinds: ['scan'], name: 'Scans', other: OTHER_SCAN },
]

/** Says that a subject is running, or how its last run ended. */
function RunMark({ run }: { run: RunState | undefined }): VNode | null {
  if (!run) return null
  const { status, error, worst = 'blocked' } = run
  return <Badge status={status !== 'done' ? status : error === undefined ? worst : 'blocked'} />
}

/** All that can be picked: what the project has, and the examples. */
export function Sidebar({
  catalog: { entries, examples, problems },
  runs,
  chosen,
  choose,
}: SidebarProps): VNode {
  const picking = (choice: PickedSubject) => ({
    'aria-current': keyOf(choice.subject) === chosen,
    onClick: () => choose(choice),
  })
  return (
    <>
      {GROUPS.map(({ kinds, name, none, other }) => {
        const choices = [
          ...entries.filter(({ subject }) => kinds.includes(subject.kind)),
          ...(other ? [other] : []),
        ]
        return (
          <div key={name} class="group">
            <h2>{name}</h2>
            {choices.length === 0 && <p class="hint">{none}</p>}
            {choices.map((choice) => (
              <button
                key={keyOf(choice.subject)}
                type="button"
                class="pick"
                title={choice.detail}
                {...picking(choice)}
              >
                <span>{choice.title}</span>
                <RunMark run={runs?.get(keyOf(choice.subject))} />
                {choice !== other && choice.detail !== choice.title && <small>{choice.detail}</small>}
              </button>
            ))}
            {kinds.includes('trace') &&
              problems.map((problem) => (
                <p key={problem} class="callout blocked">
                  {problem}
                </p>
              ))}
          </div>
        )
      })}
      <div class="group">
        <h2>Examples</h2>
        {examples.map((example) => (
          <div key={example.family} class="example" title={example.summary}>
            <span>{example.family}</span>
            <RunMark
              run={VARIANTS.map((variant) => runs?.get(keyOf(exampleChoice(example, variant).subject))).find(
                isActive,
              )}
            />
            <div class="joined">
              {VARIANTS.map((variant) => (
                <button
                  key={variant}
                  type="button"
                  aria-label={`${example.family} ${variant}`}
                  {...picking(exampleChoice(example, variant))}
                >
                  {variant}
                </button>
              ))}
            </div>
          </div>
        ))}
      </div>
    </>
  )
}
