import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import { isActive, isSavedFailure, keyOf, type RunState, type StudioSubject } from '../../protocol.ts'
import type { Section } from '../../result.ts'
import { tally } from '../../tally.ts'
import { SectionView } from '../results/section-view.tsx'
import { cancelRun, fetchResults, openSaved, startRun } from './api.ts'
import type { PickedSubject } from './choice.ts'
import { RunForm, requestOf } from './run-form.tsx'

interface WorkspaceProps {
  choice: PickedSubject
  /** The subject's last run. */
  run: RunState | undefined
  /** Asks the server for its runs again. */
  refresh(): Promise<void>
  chosenResult: string | undefined
  chooseResult(key: string): void
}

const HINTS: Partial<Record<StudioSubject['kind'], string>> = {
  suite: "Press Run to try each property of the suite on the module. Paths are from the project's root.",
  models:
    "Press Run to import the file and search each of its machines, properties and simulations. The file's other tests do not run.",
  scan: 'Press Run to call each exported function with arguments made from its types, as ordeal scan does.',
}

/** The results of the subject's last run, or else what its file holds. */
function useSection(
  subject: StudioSubject,
  run: RunState | undefined,
  onError: (error: Error) => void,
): Section | undefined {
  const [section, setSection] = useState<Section | undefined>(undefined)
  useEffect(() => {
    let isWanted = true
    const load = async (): Promise<Section | undefined> => {
      const ran = (run && (await fetchResults(run.key))) ?? undefined
      const isSaved = isSavedFailure(subject) || subject.kind === 'io-map'
      return isSaved && !ran?.results.length ? openSaved(subject) : ran
    }
    load().then((loaded) => isWanted && setSection(loaded), onError)
    return () => {
      isWanted = false
    }
  }, [run?.revision])
  return section
}

function Progress({ run: { progress } }: { run: RunState }): VNode {
  return (
    <div class="progress">
      <progress aria-label="Progress" {...(progress.share > 0 && { value: progress.share })} />
      <p class="hint">{progress.text}</p>
    </div>
  )
}

/** The picked subject: its form, and what came of its last run. */
export function Workspace({ choice, run, refresh, chosenResult, chooseResult }: WorkspaceProps): VNode {
  const { subject, title, detail } = choice
  const form = useRef<HTMLFormElement>(null)
  const heading = useRef<HTMLHeadingElement>(null)
  const [refusal, setRefusal] = useState<string | undefined>(undefined)
  const refused = ({ message }: Error): void => setRefusal(message)
  const section = useSection(subject, run, refused)
  const act = (call: Promise<unknown>): void => {
    setRefusal(undefined)
    call.then(refresh, refused)
  }
  const submit = (only?: string): void =>
    act(startRun({ ...requestOf(form.current as HTMLFormElement, subject), only }))
  useEffect(() => {
    // So that the next Tab is in the form, and not in the rest of the list.
    heading.current?.focus()
    // An example runs as soon as it is picked. The project's own code waits for a button.
    if (subject.kind === 'example' && !run) submit()
  }, [])
  const error = refusal ?? run?.error
  const isRunning = isActive(run)
  const hasResults = section !== undefined && (section.results.length > 0 || section.ioMap !== undefined)
  return (
    <>
      <div class="subject">
        <div>
          <h2 ref={heading} tabIndex={-1}>
            {title}
          </h2>
          <p class="hint">
            {subject.kind === 'trace' ? subject.file : subject.kind === 'failure' ? subject.id : detail}
          </p>
        </div>
        {subject.kind !== 'io-map' && (
          <RunForm
            subject={subject}
            sent={run?.request}
            formRef={form}
            isRunning={isRunning}
            run={() => submit()}
            cancel={() => act(cancelRun(keyOf(subject)))}
          />
        )}
      </div>
      <p class="unseen" role="status">
        {isRunning ? run?.status : section && (section.ioMap?.summary ?? tally(section.results))}
      </p>
      {error !== undefined && (
        <p class="callout blocked" role="alert">
          {error}
        </p>
      )}
      {run && isRunning && <Progress run={run} />}
      {run?.status === 'cancelled' && (
        <p class="callout blocked">
          The run was cancelled
          {hasResults ? ', so these results may not be complete.' : ' before it had a result.'}
        </p>
      )}
      {!run && error === undefined && HINTS[subject.kind] && <p class="empty">{HINTS[subject.kind]}</p>}
      {run?.status === 'done' && error === undefined && section?.results.length === 0 && (
        <p class="empty">There is nothing to run here.</p>
      )}
      {hasResults && (
        <SectionView
          section={section}
          selection={[chosenResult, chooseResult]}
          runningId={isRunning ? run?.request.only : undefined}
          rerun={({ id }) => submit(id)}
        />
      )}
    </>
  )
}
