import { type Operation, type Recording, replace } from '@ordeal/io'
import type { IoEvent } from './messages.ts'

/** What a relay needs of the child that it is in. */
export interface RelayHost {
  /** Follows any new orders, and gives the recording that is then in force. */
  catchUp(): Recording
  say(event: IoEvent): void
}

let lastId = 0

function onAdded(set: Set<string>, hear: (value: string) => void): void {
  replace(set, 'add', (add) => (value: string) => {
    if (!set.has(value)) hear(value)
    return add.call(set, value)
  })
}

/**
 * Has a child's recording tell the worker of everything as it happens, since a test may kill the child at
 * any moment. Gives a function that says by which number the worker knows an operation.
 */
export function relay(recording: Recording, host: RelayHost): (operation: Operation) => number | undefined {
  const ids = new WeakMap<Operation, number>()
  const announce = (operation: Operation): void => {
    const id = ++lastId
    const { faults, fire, trace: _trace, ...plain } = operation
    ids.set(operation, id)
    // The line of the test that set the work going is in another process.
    const origin = plain.origin && { ...plain.origin, entry: undefined }
    host.say({ kind: 'operation', id, operation: { ...plain, origin }, faults: [...faults] })
    onAdded(faults, (fault) => host.say({ kind: 'could-strike', id, fault }))
    operation.fire = (): void => {
      if (!recording.fired.includes(operation)) host.say({ kind: 'fire', id })
      fire()
    }
  }
  replace(recording, 'begin', (begin): Recording['begin'] => (beginning) => {
    const current = host.catchUp()
    if (current !== recording) return current.begin(beginning)
    const operation = begin.call(recording, beginning)
    if (operation.origin?.isIncluded) announce(operation)
    return operation
  })
  recording.apply = (operation, effect): void => {
    const id = ids.get(operation)
    if (id !== undefined) host.say({ kind: 'apply', id, effect })
  }
  replace(recording, 'noteStatus', (noteStatus) => (status: number) => {
    if (status > recording.highestStatus) host.say({ kind: 'http-status', status })
    noteStatus.call(recording, status)
  })
  for (const list of ['hosts', 'uncovered', 'changedFiles'] as const) {
    onAdded(recording[list], (value) => host.say({ kind: 'note', list, value }))
  }
  return (operation) => ids.get(operation)
}
