import type { Ref, VNode } from 'preact'
import { isSavedFailure, keyOf, type RunRequest, type StudioSubject } from '../../protocol.ts'

interface RunFormProps {
  subject: StudioSubject
  /** The subject's last request, from which the fields start. */
  sent: RunRequest | undefined
  formRef: Ref<HTMLFormElement>
  isRunning: boolean
  run(): void
  cancel(): void
}

/** The request that a form's fields make of its subject. */
export function requestOf(form: HTMLFormElement, subject: StudioSubject): RunRequest {
  const { seed, runs, ...paths } = Object.fromEntries(new FormData(form))
  const number = (value: unknown): number | undefined => (value ? Number(value) : undefined)
  return { key: keyOf(subject), subject: { ...subject, ...paths }, seed: number(seed), runs: number(runs) }
}

function PathField({ name, label, value, hint }: Record<'name' | 'label' | 'value' | 'hint', string>): VNode {
  return (
    <label class="path">
      {label}
      <input
        name={name}
        defaultValue={value}
        placeholder={hint}
        required
        spellcheck={false}
        autocapitalize="off"
      />
    </label>
  )
}

/** The paths, seed and budget of a run, and its buttons. */
export function RunForm({ subject, sent, formRef, isRunning, run, cancel }: RunFormProps): VNode {
  const { file = '', module = '' }: { kind: string; file?: string; module?: string } =
    sent?.subject ?? subject
  const submit = (event: Event): void => {
    event.preventDefault()
    run()
  }
  const reseed = ({ currentTarget: { form } }: { currentTarget: HTMLButtonElement }): void => {
    const field = form?.elements.namedItem('seed') as HTMLInputElement
    field.value = String(1 + Math.floor(Math.random() * 999_999))
    form?.requestSubmit()
  }
  return (
    <form ref={formRef} class="run-form" onSubmit={submit}>
      {subject.kind === 'suite' && !subject.file && (
        <PathField name="file" label="Property file" value={file} hint="src/math.properties.ts" />
      )}
      {subject.kind === 'suite' && (
        <PathField name="module" label="Module" value={module} hint="src/math.ts" />
      )}
      {subject.kind === 'scan' && !subject.module && (
        <PathField name="module" label="File or folder" value={module} hint="src/math.ts" />
      )}
      {!isSavedFailure(subject) && (
        <>
          <label>
            Seed
            <input
              name="seed"
              type="number"
              min={0}
              max={Number.MAX_SAFE_INTEGER}
              defaultValue={String(sent?.seed ?? '')}
              placeholder="default"
            />
          </label>
          <label>
            Runs
            <input
              name="runs"
              type="number"
              min={1}
              max={Number.MAX_SAFE_INTEGER}
              defaultValue={String(sent?.runs ?? '')}
              placeholder="default"
            />
          </label>
        </>
      )}
      <div class="tools">
        {!isSavedFailure(subject) && (
          <button type="button" onClick={reseed}>
            New seed
          </button>
        )}
        <button type="submit" class="primary">
          {isSavedFailure(subject) ? 'Replay' : 'Run'}
        </button>
        {/* It is always there, so that Run does not move under a double click, and the focus is not lost. */}
        <button type="button" aria-disabled={!isRunning} onClick={isRunning ? cancel : undefined}>
          Cancel
        </button>
      </div>
    </form>
  )
}
