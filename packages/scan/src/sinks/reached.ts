/** Something that scanned code asked for, and that was answered in its place. */
export type Reached = { api: string } & (
  | { sink: 'process'; command: string | string[]; env: Record<string, unknown> | undefined }
  | { sink: 'import' | 'code' | 'http' | 'socket'; text: string }
  | { sink: 'path'; text: string; followsLinks: boolean }
)

/** A kind of thing that can be intercepted. */
export type Sink = Reached['sink']

/** Every kind. */
export const SINKS: readonly Sink[] = ['process', 'path', 'import', 'code', 'http', 'socket']

/** The word in every probe. Whatever holds it is intercepted at any time, even with `allow`. */
export const MARK = 'ordealprobe'

const MAX_KEPT = 200

let watched: readonly Sink[] = []
let reached: Reached[] = []

/** Intercepts some sinks while `work` runs. */
export async function intercepting<T>(sinks: readonly Sink[], work: () => Promise<T>): Promise<T> {
  const before = watched
  watched = [...before, ...sinks]
  try {
    return await work()
  } finally {
    watched = before
  }
}

/** Whether a sink is being intercepted, whatever is passed to it. */
export const isWatched = (sink: Sink): boolean => watched.includes(sink)

/** Whether some text comes from a probe. */
export const isMarked = (text: unknown): boolean => String(text).toLowerCase().includes(MARK)

/** Notes that a sink was intercepted. */
export function record(one: Reached): void {
  if (reached.length < MAX_KEPT) reached.push(one)
}

/** What was intercepted since this was last called. */
export function takeReached(): Reached[] {
  const taken = reached
  reached = []
  return taken
}
