import { type Catalog, keyOf, type StudioSubject } from '../../protocol.ts'

/** Something that the user has picked. Its subject's paths may still be edited before a run. */
export interface PickedSubject {
  readonly subject: StudioSubject
  readonly title: string
  readonly detail: string
}

/** A suite in files that the list does not have. */
export const OTHER_SUITE: PickedSubject = {
  subject: { kind: 'suite', file: '', module: '' },
  title: 'Other files…',
  detail: 'Any module and property file',
}

/** A scan of something that `ordeal.toml` does not name. */
export const OTHER_SCAN: PickedSubject = {
  subject: { kind: 'scan', module: '' },
  title: 'Other code…',
  detail: 'Any file or folder',
}

/** One half of a pair of examples. */
export function exampleChoice(
  { family, summary }: { family: string; summary: string },
  variant: 'buggy' | 'fixed',
): PickedSubject {
  const id = `${family}-${variant}`
  return {
    subject: { kind: 'example', id },
    title: id,
    detail: variant === 'buggy' ? summary : 'The same test, with the bug fixed',
  }
}

/** The choice with this key, unless the project no longer has it. */
export function findChoice({ entries, examples }: Catalog, key: string): PickedSubject | undefined {
  const pairs = examples.flatMap((example) => [
    exampleChoice(example, 'buggy'),
    exampleChoice(example, 'fixed'),
  ])
  return [...entries, OTHER_SUITE, OTHER_SCAN, ...pairs].find(({ subject }) => keyOf(subject) === key)
}
