import { existsSync } from 'node:fs'
import { withFileLock, writeFileAtomic } from '@ordeal/files'
import { isUsersToFix } from '../exit.ts'
import type { Answer } from './envelope.ts'

/** What could not be written, as sentences. A process runs one command. */
const problems: string[] = []

function note(path: string, error: unknown): false {
  if (!isUsersToFix(error)) throw error
  // The system's message ends with the name of a draft or a claim, which the user never chose.
  const cause = 'syscall' in error ? `${error.message.split(',')[0]}.` : error.message
  problems.push(`Could not write ${path}: ${cause}`)
  return false
}

/** Saves a result, and tells whether that worked. A read-only or full disk must not cost the command's answer. */
export function tryWriting(path: string, write: () => unknown): boolean {
  try {
    write()
    return true
  } catch (error) {
    return note(path, error)
  }
}

/** As `tryWriting`, for a path that was free when the work began and must not be replaced. */
export function tryCreating(path: string, text: string): boolean {
  if (!existsSync(path)) return tryWriting(path, () => writeFileAtomic(path, text))
  problems.push(`Could not write ${path}: another file was put there meanwhile.`)
  return false
}

/** As `tryWriting`, for a write that is asynchronous. Gives its result, or undefined if it failed. */
export async function trySaving<Result>(
  path: string,
  save: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await save()
  } catch (error) {
    note(path, error)
    return undefined
  }
}

/** As `tryWriting`, for a file that is read and written back, and that another command may be changing too. */
export function tryEditing(path: string, edit: () => unknown): Promise<boolean> {
  return withFileLock(path, edit).then(
    () => true,
    (error) => note(path, error),
  )
}

/** An answer that also names what could not be written. It then does not pass. */
export function withUnwritten(answer: Answer): Answer {
  const unwritten = problems.splice(0)
  if (unwritten.length === 0) return answer
  return {
    ...answer,
    status: answer.status === 'failed' ? 'failed' : 'error',
    text: [answer.text, unwritten.join('\n')].filter(Boolean).join('\n\n'),
    recommendedAction:
      'Not everything was saved. Make those paths writable or name others, and run the command again.',
    details: { ...answer.details, unwritten },
  }
}
