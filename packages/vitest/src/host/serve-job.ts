import { type JobMessage, type JobType, TEAR_DOWN } from './protocol.ts'

/** With a callback, a parent that has died causes no uncaught error. */
const send = (message: JobMessage<unknown, unknown>): void => void process.send?.(message, () => {})
const flushed = (stream: NodeJS.WriteStream): Promise<unknown> =>
  new Promise((done) => stream.write('', done))

/** Sends an event, from anywhere in the process that serves a job of this type. */
export function sendEvent<Event>(_type: JobType<unknown, Event, unknown>, event: NoInfer<Event>): void {
  send({ ordealJob: 'event', event })
}

/**
 * Makes this process the one that does a job for `runJob`, which ends it.
 *
 * @param tearDown Called when a job with `teardownMs` is ended, even while `work` is under way. The process then exits.
 */
export function serveJob<Input, Event, Result>(
  type: JobType<Input, Event, Result>,
  work: (input: Input, emit: (event: Event) => void) => Promise<NoInfer<Result>>,
  tearDown?: () => Promise<unknown>,
): void {
  if (type.teardownMs !== undefined) {
    let isEnding = false
    const end = (): void => {
      if (!isEnding) void Promise.resolve(tearDown?.()).finally(() => process.exit())
      isEnding = true
    }
    process.on('message', (message) => message === TEAR_DOWN && end())
    // The reaper sends SIGTERM when the parent has died. On Windows, Ctrl-C reaches every process of the terminal.
    for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, end)
    // Writing to a parent that has died must not cut the teardown short.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
  }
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
