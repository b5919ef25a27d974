/**
 * Work that is done in a process of its own. `runJob` sends the input, the program answers through `serveJob`
 * with any number of events and then one result, and its process is ended. All three must be cloneable.
 */
export interface JobType<Input, Event, Result> {
  /** The absolute path of the built script that calls `serveJob`. */
  readonly program: string
  /** How long a cancelled job has for the `tearDown` that it gave `serveJob`. By default it is killed at once. */
  readonly teardownMs?: number
  /** Never set. It ties both sides to the same types. */
  readonly types?: { input: Input; event: Event; result: Result }
}

/** What `runJob` sends to a job that has `teardownMs`, when it ends that job. */
export const TEAR_DOWN = 'ordeal: tear down'

/** What a job's process says. The key's name tells it from what the user's code may send on the same channel. */
export type JobMessage<Event, Result> =
  | { readonly ordealJob: 'event'; readonly event: Event }
  | { readonly ordealJob: 'done'; readonly result: Result }
  | { readonly ordealJob: 'failed'; readonly message: string }

/** How a job ended. It has `failed` if it threw, and has `crashed` if its process ended with no answer. */
export type JobEnding<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'crashed'; readonly lastOutput: string }
  | { readonly kind: 'interrupted' }
  | { readonly kind: 'timed out' }
