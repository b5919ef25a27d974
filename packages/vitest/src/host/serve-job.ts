import type { JobMessage, JobType } from './protocol.ts'

const send = (message: JobMessage<unknown, unknown>): void => void process.send?.(message)
const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
  new Promise((done) => stream.write('', done))

/** Sends an event, from anywhere in the process that serves a job of this type. */
export function sendEvent<Event>(_type: JobType<unknown, Event, unknown>, event: NoInfer<Event>): void {
  send({ ordealJob: 'event', event })
}

/** Makes this process the one that does a job for `runJob`, which ends it. */
export function serveJob<Input, Event, Result>(
  type: JobType<Input, Event, Result>,
  work: (input: Input, emit: (event: Event) => void) => Promise<NoInfer<Result>>,
): void {
  process.once('message', async ({ input }: { input: Input }) => {
    try {
      // The output may say why the job failed, and is cut off when the answer arrives.
      const result = await work(input, (event) => sendEvent(type, event)).finally(() =>
        Promise.all([flushed(process.stdout), flushed(process.stderr)]),
      )
      send({ ordealJob: 'done', result })
    } catch (error) {
      send({ ordealJob: 'failed', message: String(Object(error).message ?? error) })
    }
  })
}
