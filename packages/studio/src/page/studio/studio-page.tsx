import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { type Catalog, keyOf } from '../../protocol.ts'
import { Masthead } from '../masthead.tsx'
import { fetchCatalog } from './api.ts'
import { exampleChoice, findChoice, type PickedSubject } from './choice.ts'
import { Sidebar } from './sidebar.tsx'
import { useRuns } from './use-runs.ts'
import { useSelection } from './use-selection.ts'
import { Workspace } from './workspace.tsx'

const TOUR = ['chunk', 'cache', 'withdraw']

function Welcome({ catalog, choose }: { catalog: Catalog; choose(choice: PickedSubject): void }): VNode {
  return (
    <div class="welcome">
      <h2>See a failure, step by step</h2>
      <p class="hint">
        Pick one of the project's tests or saved failures from the list, or start with an example.
      </p>
      <div class="tour">
        {catalog.examples
          .filter(({ family }) => TOUR.includes(family))
          .map((example) => (
            <button
              key={example.family}
              type="button"
              onClick={() => choose(exampleChoice(example, 'buggy'))}
            >
              <strong>{example.family}-buggy</strong>
              <span class="hint">{example.summary}</span>
            </button>
          ))}
      </div>
    </div>
  )
}

/** The project's list, which is read again whenever the user comes back from their editor. */
function useCatalog(): { catalog?: Catalog | undefined; error?: string } {
  const [state, setState] = useState<ReturnType<typeof useCatalog>>({})
  useEffect(() => {
    const load = (): void =>
      void fetchCatalog().then(
        (catalog) => setState({ catalog }),
        ({ message }: Error) => setState(({ catalog }) => ({ catalog, error: message })),
      )
    load()
    addEventListener('focus', load)
    return () => removeEventListener('focus', load)
  }, [])
  return state
}

/** The page of `ordeal ui`. */
export function StudioPage(): VNode {
  const { catalog, error: catalogError } = useCatalog()
  const { runs, error = catalogError, refresh } = useRuns()
  const [{ subject: key, result }, select] = useSelection()
  const [isListOpen, setListOpen] = useState(false)
  const chosen = catalog && key !== undefined ? findChoice(catalog, key) : undefined
  const choose = ({ subject }: PickedSubject): void => {
    if (keyOf(subject) !== key) select({ subject: keyOf(subject) })
    setListOpen(false)
  }
  return (
    <>
      <Masthead name="studio">
        <p>{catalog?.project}</p>
        <button
          type="button"
          class="narrow-only"
          aria-expanded={isListOpen}
          onClick={() => setListOpen(!isListOpen)}
        >
          Tests
        </button>
      </Masthead>
      <div class={`studio ${isListOpen ? 'list-open' : ''}`}>
        <nav aria-label="Tests">
          {catalog && <Sidebar catalog={catalog} runs={runs} chosen={key} choose={choose} />}
        </nav>
        <main>
          {error && (
            <p class="callout blocked" role="alert">
              {error}
            </p>
          )}
          {catalog && key !== undefined && !chosen && (
            <p class="callout blocked">The project no longer has {key.replace(/^.*?:/, '')}.</p>
          )}
          {chosen && runs && (
            <Workspace
              key={key}
              choice={chosen}
              run={runs.get(keyOf(chosen.subject))}
              refresh={refresh}
              chosenResult={result}
              chooseResult={(next) => select({ subject: key, result: next })}
            />
          )}
          {!chosen && catalog && <Welcome catalog={catalog} choose={choose} />}
          {!catalog && !error && <p class="empty">Reading the project</p>}
        </main>
      </div>
    </>
  )
}
