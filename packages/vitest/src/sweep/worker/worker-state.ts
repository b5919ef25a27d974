import type { Order, Question } from '../messages.ts'

/** The parts of Vitest's state in a worker that the sweep uses. */
interface WorkerState {
  readonly filepath?: string
  readonly ctx: { readonly pool: string }
  readonly rpc: { onTaskArtifactRecord(test: string, artifact: unknown): Promise<unknown> }
}

export function workerState(): WorkerState {
  return (globalThis as unknown as { __vitest_worker__: WorkerState }).__vitest_worker__
}

/** Asks the main process for the next try. An artifact of no test is how a visit's worker gets an answer. */
export async function askMain(question: Question): Promise<Order | undefined> {
  return ((await workerState().rpc.onTaskArtifactRecord('', question)) ?? undefined) as Order | undefined
}
